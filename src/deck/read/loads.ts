import { folded } from '../../mesh/import/abaqus-keywords'
import { isElement, type PlacedElement, type SurfaceMember } from '../../mesh/import/abaqus-scope'
import { sideNumber } from '../../mesh/import/abaqus-surfaces'
import { excerpt } from '../../mesh/import/source'
import { times, unitAxis } from '../../mesh/vec3'
import { setOf } from './boundaries'
import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'
import type { ElementLoad, Load } from './state'
import type { Row, Statement } from './statement'

/** A load, with the key by which a later step replaces it. */
export type Keyed = readonly [key: string, load: Load]

/** *CLOAD. */
export function pointLoads({ structure, transforms, findings }: Conversion, statement: Statement): Keyed[] {
  return statement.filled.flatMap((row) => {
    const [dof, size, set] = [row.integer(1), row.real(2, 0), setOf(row)]
    if (dof < 1 || dof > 6) return findings.omit(row, 'only the degrees of freedom 1 to 6 are converted.') ?? []
    return row.nodes(0).map((given): Keyed => {
      const [node, component] = structure.motionOf(given, dof)
      const vector = transforms.at(given).toGlobal(times(unitAxis(component % 3), size), structure.pointOf(given))
      const values = component < 3 ? [...vector, 0, 0, 0] : [0, 0, 0, ...vector]
      return [`CLOAD ${node} ${component}`, { kind: 'force', node, values, set, source: row }]
    })
  })
}

/** *TEMPERATURE, or the initial one. The values are not yet differences from that. */
export function temperatures({ findings }: Conversion, statement: Statement): Keyed[] {
  return statement.filled.flatMap((row) => {
    const [values, set] = [[row.real(1, 0), row.real(2, 0)], setOf(row)]
    if (row.fields.slice(3).some((_, k) => row.real(3 + k, 0) !== 0))
      findings.omit(row, "only a gradient through a shell, or along a beam's axis 2, is converted.")
    return row
      .nodes(0)
      .map((node): Keyed => [`TEMPERATURE ${node}`, { kind: 'temperature', node, values, set, source: row }])
  })
}

export function surfaceNamed(line: Row | Statement, name: string): SurfaceMember[] {
  const members = line.names.scope.surface(name)
  if (members.length === 0)
    throw line.error(`needs a *SURFACE of nodes or elements named ${excerpt(name)}, and there is none.`)
  return members
}

/** *DLOAD and *DSLOAD. Tractions turn with the surface unless they are told not to, which matters if `turnsFar`. */
export function distributedLoads(conversion: Conversion, statement: Statement, turnsFar: boolean): Keyed[] {
  const { deck, findings } = conversion
  const follows = statement.flag('FOLLOWER') ?? true
  const isDead = statement.flag('CONSTANT RESULTANT') === true && !follows
  return statement.filled.flatMap((row) => {
    const [set, type] = [row.fields[0], folded(row.text(1))]
    const members: readonly SurfaceMember[] =
      statement.keyword === 'DSLOAD'
        ? surfaceNamed(row, set)
        : (set ? row.elementsNamed(set) : deck.elements).map((member) => ({ member, side: '' }))
    if (/^(TRVEC|EDLD)/.test(type) && turnsFar && !isDead)
      findings.omit(row, 'a traction keeps its direction and its total, and does not follow the surface.')
    // CalculiX knows one keyword under both names.
    const keyword = deck.dialect === 'Abaqus' ? statement.keyword : 'DLOAD'
    const shapes = new Map<string, ReturnType<typeof shapeOfLoad>>()
    return members.flatMap(({ member: element, side }): Keyed[] => {
      if (!isElement(element)) throw row.error('needs a surface of elements, not of nodes.')
      const kin = `${element.typeName} ${side}`
      if (!shapes.has(kin)) shapes.set(kin, shapeOfLoad(row, type, element, folded(side)))
      const shape = shapes.get(kin)
      if (!shape)
        return findings.omit(row, `the load ${excerpt(type)} on ${element.typeName} has no counterpart.`) ?? []
      const key = `${keyword} ${type.replace(/\d$/, '')} ${shape.side} ${element.label} ${element.scope.instance.name}`
      return [[key, { ...shape, element, set: set ?? '', source: row }]]
    })
  })
}

type Shape = Pick<ElementLoad, 'kind' | 'side' | 'values' | 'about'>

/** `face` is the side that a surface names. */
function shapeOfLoad(row: Row, type: string, element: PlacedElement, face: string): Shape | undefined {
  const family = familyOf(element)
  const [, stem, digit] = /^(.*?)([1-6]?)$/.exec(type) ?? []
  const side = Number(digit) || sideNumber(face)
  const along = (axis: number): readonly number[] => times(unitAxis(axis), row.real(2, 0))
  const directed = (): readonly number[] => times(row.unit(row.vector(3)), row.real(2, 0))
  if (type === 'GRAV') return { kind: 'gravity', side: 0, values: directed() }
  if (type === 'CENTRIF')
    return {
      kind: 'spin',
      side: 0,
      values: [row.real(2, 0)],
      about: { origin: row.vector(3), axis: row.unit(row.vector(6)) },
    }
  if (/^B[XYZ]$/.test(type) && family !== 'beam')
    return { kind: 'body', side: 0, values: along('XYZ'.indexOf(type[1])) }
  if (family === 'beam') {
    if (/^P[XYZ]$/.test(type)) return { kind: 'line', side: 0, values: along('XYZ'.indexOf(type[1])) }
    return /^P[12]$/.test(type) ? { kind: 'flank', side, values: along(side - 1) } : undefined
  }
  if (family === 'shell' && /^ED(NOR|LD)$/.test(stem)) {
    // CalculiX counts a shell's two faces before its edges.
    const edge = side - (face.startsWith('S') ? 2 : 0)
    if (edge < 1) return undefined
    return stem === 'EDLD'
      ? { kind: 'line', side: edge, values: directed() }
      : { kind: 'rim', side: edge, values: [row.real(2, 0)] }
  }
  if (!(family === 'solid' ? side > 0 : family === 'shell' && !/^E/.test(face) && !digit)) return undefined
  // CalculiX's S1 and S2 of a shell are its two faces.
  const own = family === 'shell' ? 0 : side
  if (family === 'shell' && side > 2) return undefined
  if (stem === 'TRVEC') return { kind: 'traction', side: own, values: directed() }
  const sign = family === 'shell' && (face === 'SPOS' || face === 'S2') ? -1 : 1
  return stem === 'P' ? { kind: 'pressure', side: own, values: [sign * row.real(2, 0)] } : undefined
}
