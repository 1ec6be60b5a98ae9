import * as types from './element-types'
import { excerpt, type Source } from './source'

const FLAT = '(S|STRI|DS|M3D|SFM3D|R3D|CPS|CPE|CPEG|CG?AX|DC2D|AC2D)'
const TYPES: readonly [RegExp, types.ElementType][] = [
  [new RegExp(`^${FLAT}3`), types.TRI3],
  [new RegExp(`^${FLAT}4`), types.QUAD4],
  [new RegExp(`^${FLAT}6`), types.TRI6],
  [new RegExp(`^${FLAT}8`), types.QUAD8],
  [new RegExp(`^${FLAT}9`), types.QUAD9],
  [/^([ADF]?C3D|F3D)4/, types.TET4],
  [/^[AD]?C3D10/, types.ABAQUS_TET10],
  [/^([ADF]?C3D|F3D|SC)6/, types.WEDGE6],
  [/^[AD]?C3D15(?!V)/, types.ABAQUS_WEDGE15],
  [/^([ADF]?C3D|F3D|SC|CSS)8/, types.HEX8],
  [/^[AD]?C3D20/, types.ABAQUS_HEX20],
  [/^C3D27/, types.ABAQUS_HEX27],
  [/^((B|PIPE)[23][13]|T[23]D2|FRAME)/, types.LINE2],
  [/^((B|PIPE)[23]2|T[23]D3)/, types.ABAQUS_LINE3],
]

/** The shape of the elements of this name. Springs, masses and the like have none. */
export function elementTypeOf(name: string, source: Source): types.ElementType | undefined {
  if (name === '') throw source.error('*ELEMENT needs a type, as in TYPE=S4.')
  const [, type] = TYPES.find(([pattern]) => pattern.test(name)) ?? []
  if (type) return type
  if (/[CF]3D(5|13)/.test(name)) throw source.error(types.NO_PYRAMIDS)
  if (/[CF]3D/.test(name))
    throw source.error(`volumes of type ${excerpt(name)} cannot be read. Use C3D4, 6, 8, 10, 15, 20 or 27.`)
  return undefined
}

/** A beam may name one more node, for the direction of its section. */
export const isBeam = (name: string): boolean => /^(B|PIPE|FRAME)/.test(name)

/** Rigid elements, and surface elements without stiffness. */
export const isUndeformable = (name: string): boolean => /^(R3D|SFM)/.test(name)

/** Meshers mark edges and faces with trusses and plane elements, but never with these. */
export const bearsLoad = (name: string): boolean => isBeam(name) || /^S(TRI)?\d/.test(name)

export const isAxisymmetric = (name: string): boolean => /^CG?AX/.test(name)
