import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { realOf } from '../../mesh/import/source'
import { surfaceAxes } from '../../fem/materials/section'
import { dot3, normalize, unitAxis, type Vec3 } from '../../mesh/vec3'
import { LocalAxes, type Orientation } from './axes'
import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'
import { groupsBy, tidied } from './graph-builder'
import type { Material } from './materials'
import { nodalThickness } from './nodal-thickness'
import type { Sections } from './sections'
import type { Statement } from './statement'

interface Ply {
  readonly material: Material
  readonly thickness: number
  /** Its own axes, or its angle in degrees from the section's. */
  readonly turn: Orientation | number
}

const GLOBAL: Orientation = { system: LocalAxes.GLOBAL, axes: [0, 1, 2].map(unitAxis), normal: 2 }

/**
 * Beyond this many elements of first order, the eight-node shell is too slow. It splits each triangle in three, which
 * pays only on a coarse mesh, or where flat triangles will not do.
 */
const MANY = { quadrilaterals: 50_000, triangles: 5000, plainTriangles: 1000 }

/**
 * Whether the shells of first order become flat triangles. All do or none, since the two elements join poorly on a
 * curved surface. Flat triangles keep to the deck's nodes, which equations need, but turn by only about 20°.
 */
export function prefersFacets({ deck }: Conversion, turnsFar: boolean): boolean {
  const shells = deck.elements.filter((element) => familyOf(element) === 'shell' && element.nodes.length <= 4)
  const triangles = shells.filter(({ nodes }) => nodes.length === 3).length
  if (!turnsFar && deck.statements.some(({ keyword }) => keyword === 'EQUATION')) return true
  if (triangles === 0) return shells.length > MANY.quadrilaterals
  return shells.length > (triangles === shells.length && !turnsFar ? MANY.plainTriangles : MANY.triangles)
}

/** *SHELL SECTION, and *SHELL GENERAL SECTION with materials. */
export function addShellSection(sections: Sections, statement: Statement, facets: boolean): void {
  const { findings, turned, graph } = sections.conversion
  const all = sections.claim(statement, 'shell')
  const plies = all.length > 0 && pliesOf(sections, statement, all)
  if (!plies) return void statement.dismiss()
  statement.ignore('CONTROLS', 'SECTION INTEGRATION', 'POISSON', 'LAYUP')
  const thickness = plies.reduce((sum, ply) => sum + ply.thickness, 0)
  const given = statement.word('OFFSET')
  const offset = -thickness * (given === 'SPOS' ? 0.5 : given === 'SNEG' ? -0.5 : statement.number('OFFSET', 0))
  if (offset !== 0 && sections.conversion.deck.dialect === 'CalculiX')
    findings.note(
      'Loads and supports act at the nodes of an offset shell. CalculiX mostly puts them in the middle of its wall.',
    )
  const isIsotropic = plies.every(({ material }) => !material.type.endsWith('tropic'))
  const own = plies.map(({ turn }) => turn).find((turn) => typeof turn === 'object')
  const axes =
    sections.orientation(statement, statement.option('ORIENTATION')) ??
    (plies.every(({ turn }) => turn) ? own : undefined)
  const direction =
    axes && !isIsotropic ? axes.system.formulasOf(firstAxisOf(sections.conversion, all[0], axes)) : undefined
  const anglesOf = (element: PlacedElement): number[] =>
    plies.map(({ turn }) =>
      isIsotropic ? 0 : typeof turn === 'number' ? turn : angleOn(sections.conversion, element, axes ?? GLOBAL, turn),
    )
  const isSided = offset !== 0 || plies.length > 1 || anglesOf(all[0])[0] !== 0
  const [hasMass, expands] = (['hasMass', 'expands'] as const).map((key) => plies.some(({ material }) => material[key]))

  const keyOf = (element: PlacedElement): string =>
    `${element.nodes.length > 4} ${isSided && turned.has(element)} ${anglesOf(element)}`
  for (const elements of groupsBy(all, keyOf)) {
    const [first] = elements
    const [isLinear, sign] = [first.nodes.length <= 4, isSided && turned.has(first) ? -1 : 1]
    const layers = anglesOf(first).map((angle, k) => ({ ...plies[k], angle: sign * angle }))
    if (sign < 0) layers.reverse()
    const isMirrored = layers.every(({ material, thickness, angle }, k) => {
      const other = layers[layers.length - 1 - k]
      return material.id === other.material.id && thickness === other.thickness && angle === other.angle
    })
    const canBeFlat = offset === 0 && isMirrored && !direction
    const isFlat = canBeFlat && (statement.hint ? statement.hint === 'element.dkt' : isLinear && facets)
    const ids = [...new Set(layers.map(({ material }) => material.id))]
    const isPlain = layers.length === 1 ? layers[0].angle === 0 : ids.length === 1 && isIsotropic
    if (!isPlain && layers.some(({ material }) => material.type === 'plastic'))
      findings.omit(statement, 'layers of different materials cannot yield.')
    const layup = {
      angles: layers.map(({ angle }) => tidied(angle)).join(', '),
      thicknesses: layers.map((layer) => layer.thickness).join(', '),
      order: layers.map(({ material }) => ids.indexOf(material.id) + 1).join(', '),
      symmetric: false,
    }
    sections.addPart(statement, {
      type: isFlat ? 'element.dkt' : 'element.shell',
      params: { thickness, offset: sign * offset || undefined, direction },
      material: isPlain ? ids[0] : graph.share('material.laminate', layup, { inputs: { materials: ids } }),
      elements,
      properties: { hasMass, expands, depth: thickness, offset, isPromoted: isLinear && !isFlat },
    })
  }
}

function pliesOf(sections: Sections, statement: Statement, elements: readonly PlacedElement[]): Ply[] | undefined {
  const { conversion, materials } = sections
  if (!statement.flag('COMPOSITE')) {
    if (statement.option('MATERIAL') === undefined && statement.keyword === 'SHELL GENERAL SECTION')
      return conversion.findings.omit(statement, 'a section that is given by its stiffness has no counterpart.')
    const thickness = nodalThickness(conversion, statement, elements)?.[0] ?? statement.row(0).positive(0)
    const material = materials.named(statement.required('MATERIAL'), statement, elements)
    return material && [{ material, thickness, turn: 0 }]
  }
  statement.row(0)
  const plies = statement.filled.flatMap((row): Ply | [] => {
    const [material, angle] = [materials.named(row.text(2), row, elements), realOf(row.fields[3] || '0')]
    const turn = Number.isNaN(angle) ? (sections.orientation(row, row.fields[3]) ?? 0) : row.real(3, 0)
    return material ? { material, thickness: row.positive(0), turn } : []
  })
  if (plies.length === 0 || plies.length < statement.filled.length) return undefined
  return statement.flag('SYMMETRIC') ? [...plies, ...plies.toReversed()] : plies
}

const normalOf = ({ structure }: Conversion, element: PlacedElement): Vec3 =>
  normalize(structure.areaOf(structure.cornersOf(element)))

/** It follows the axis that stands for the normal. If it is itself normal to the shell, that one takes its place. */
function firstAxisOf(conversion: Conversion, element: PlacedElement, { system, axes, normal }: Orientation): Vec3 {
  const first = axes[(normal + 1) % 3]
  const rise = dot3(system.toGlobal(first, conversion.structure.centreOf(element)), normalOf(conversion, element))
  return Math.abs(rise) > 0.999 ? axes[normal] : first
}

/** In degrees, to a tenth, about the deck's normal. A layer has the same fibres after half a turn. */
function angleOn(conversion: Conversion, element: PlacedElement, from: Orientation, to: Orientation): number {
  const [centre, normal] = [conversion.structure.centreOf(element), normalOf(conversion, element)]
  const [[x, y], [fibre]] = [from, to].map((each) =>
    surfaceAxes(normal, each.system.toGlobal(firstAxisOf(conversion, element, each), centre)),
  )
  const tenths = Math.round((1800 * Math.atan2(dot3(fibre, y), dot3(fibre, x))) / Math.PI) || 0
  return (900 - ((2700 - tenths) % 1800)) / 10
}
