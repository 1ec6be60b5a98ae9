import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { add, cross, dot3, length3, normalize, subtract, times, unitAxis, vec3, type Vec3 } from '../../mesh/vec3'
import { fibrousRectangle, generalProfile, profileOf, rectangle } from './beam-profiles'
import { IF_ABAQUS } from './dialect'
import { isCubic } from './element-kinds'
import { groupsBy } from './graph-builder'
import type { Material } from './materials'
import { nodalThickness } from './nodal-thickness'
import type { Sections } from './sections'
import type { Statement } from './statement'

/** In a larger section, the deck's own elements are fine enough. */
const MANY = 2000
/** The cosine of the angle within which a material's axis counts as the beam's. */
const ALIGNED = 0.999

/** *BEAM SECTION and *BEAM GENERAL SECTION. */
export function addBeamSection(sections: Sections, statement: Statement): void {
  const { conversion } = sections
  const { deck, structure, findings } = conversion
  const all = sections.claim(statement, 'beam')
  const material = all.length > 0 && materialOf(sections, statement, all)
  if (!material) return void statement.dismiss()
  const shape = statement.word('SECTION', 'GENERAL')
  const [young, poisson] = [Number(material.params.young), Number(material.params.poisson)]
  const sizes = shape === 'RECT' ? nodalThickness(conversion, statement, all) : undefined
  const outline =
    shape === 'GENERAL' && material.type === 'elastic'
      ? generalProfile(statement.row(0), young, material.shear ?? young / (2 + 2 * poisson), isCubic(all[0].typeName))
      : sizes
        ? rectangle(sizes[0], sizes[1])
        : profileOf(shape, statement.row(0), deck.dialect)
  if (!outline) return findings.omit(statement.dismiss(), `this section of the shape ${shape} has no counterpart.`)
  const isFibrous = material.type === 'orthotropic'
  if (isFibrous && !(shape === 'RECT' && all.every((element) => followsBeam(sections, statement, element))))
    return findings.omit(
      statement.dismiss(),
      'an orthotropic beam must be a rectangle, with the material’s axis 1 along it.',
    )
  const isOffset = [1, 2].some((k) => statement.number(`OFFSET${k}`, 0) !== 0)
  const profile = isFibrous
    ? { ...outline, params: fibrousRectangle(outline.size, material.params, isOffset) }
    : outline
  if (shape === 'CIRC' && deck.dialect === 'CalculiX' && statement.row(0).fields.length === 1)
    findings.note(`The size of a CIRC section was read as its diameter. ${IF_ABAQUS}`)
  statement.ignore('POISSON', 'LUMPED', 'ROTARY INERTIA', 'CONTROLS')
  if (statement.word('TEMPERATURE').startsWith('VAL'))
    findings.omit(statement, 'temperatures at points of a section are not read.')
  if (shape !== 'GENERAL' && isCubic(all[0].typeName))
    findings.note('Cubic beams become rods, which also deform in shear.')

  const [width, height] = profile.size
  // CalculiX gives the place of the nodes in the section, as a share of its size.
  const centroid = profile.size.map(
    (size, k) => (profile.centroid?.[k] ?? 0) - size * statement.number(`OFFSET${k + 1}`, 0),
  )
  const placed = all.map((element) => {
    const [start, end] = structure.cornersOf(element).map((node) => structure.pointOf(node))
    const axis = firstAxisOf(sections, statement, element, start)
    const second = cross(subtract(end, start), axis)
    if (!centroid.some(Boolean) || length3(second) === 0) return { element, axis }
    const first = normalize(cross(second, subtract(end, start)))
    return { element, axis, offset: add(times(first, centroid[0]), times(normalize(second), centroid[1])) }
  })
  const keyOf = (vector: Vec3 = [0, 0, 0], unit: number = 1): string =>
    vector.map((x) => Math.round((1e3 * x) / unit)).join()
  for (const members of groupsBy(placed, ({ axis, offset }) => `${keyOf(axis)} ${keyOf(offset, height)}`)) {
    const [{ axis, offset }] = members
    const params = {
      ...profile.params,
      orientation: 'projected',
      axis: times(axis, profile.isInverted ? -1 : 1),
      offset,
      cellsPerMember: all.length > MANY || statement.hint ? 1 : undefined,
    }
    sections.addPart(statement, {
      type: statement.hint === 'element.segment-rod' ? statement.hint : 'element.rod',
      params,
      material: material.id,
      elements: members.map(({ element }) => element),
      properties: {
        hasMass: material.hasMass,
        expands: material.expands,
        depth: isFibrous ? 2 * Number(profile.params.radius) : height,
        across: { axis, width },
        isPromoted: members.every(({ element }) => element.nodes.length === 2 && !isCubic(element.typeName)),
      },
    })
  }
}

/** Whether the material's axes 1 and 2 are the beam's own axis and its section's first. Abaqus has them so by default. */
function followsBeam(sections: Sections, statement: Statement, element: PlacedElement): boolean {
  const { structure, deck } = sections.conversion
  const [start, end] = structure.cornersOf(element).map((node) => structure.pointOf(node))
  const orientation = sections.orientation(statement, statement.option('ORIENTATION'))
  if (!orientation && deck.dialect === 'Abaqus') return true
  const [x, , z] = orientation?.axes.map((axis) => orientation.system.toGlobal(axis, start)) ?? [0, 1, 2].map(unitAxis)
  const tangent = normalize(subtract(end, start))
  const second = normalize(cross(tangent, firstAxisOf(sections, statement, element, start)))
  return Math.abs(dot3(x, tangent)) > ALIGNED && Math.abs(dot3(z, second)) > ALIGNED
}

/** Abaqus's general section has its own moduli, on its third line. */
function materialOf(
  { conversion, materials }: Sections,
  statement: Statement,
  elements: readonly PlacedElement[],
): (Material & { readonly shear?: number }) | undefined {
  const name = statement.keyword === 'BEAM SECTION' ? statement.required('MATERIAL') : statement.option('MATERIAL')
  if (name) {
    const material = materials.named(name, statement, elements, true)
    const fits = !material || ['elastic', 'plastic', 'orthotropic'].includes(material.type)
    return fits ? material : conversion.findings.omit(statement, 'a rod needs an isotropic or orthotropic material.')
  }
  if (statement.rows.length > 3 || statement.word('SECTION').startsWith('NONLIN'))
    return conversion.findings.omit(
      statement,
      'only a linear section that does not depend on the temperature is converted.',
    )
  const row = statement.row(Math.max(1, statement.rows.length - 1))
  const [young, shear, expansion, density] = [
    row.positive(0),
    row.positive(1),
    row.real(2, 0),
    statement.number('DENSITY', 0),
  ]
  const poisson = young / (2 * shear) - 1
  statement.ignore('ZERO')
  if (poisson >= 0.5 && statement.word('SECTION', 'GENERAL') !== 'GENERAL')
    conversion.findings.omit(statement, 'its shear modulus is too low for an isotropic material.')
  const params = { young, poisson: poisson < 0.5 ? poisson : 0.49, density, expansion }
  const id = conversion.graph.share('material.elastic', params)
  return { type: 'elastic', params, id, shear, hasMass: density > 0, expands: expansion !== 0 }
}

/** An extra node of the element comes before the section's own line. */
function firstAxisOf({ conversion }: Sections, statement: Statement, element: PlacedElement, start: Vec3): Vec3 {
  const [{ further = [], scope, place }, { move }] = [element, statement.names.scope.instance]
  if (further[0])
    return statement.row(0).unit(subtract(conversion.structure.pointOf(scope.nodeAt(further[0], place)), start))
  const hasLine = statement.rows.length > (statement.option('MATERIAL') ? 1 : 2)
  const given = hasLine ? statement.row(1).vector(0) : vec3([0, 0, 0])
  return normalize(subtract(move(length3(given) > 0 ? given : [0, 0, -1]), move([0, 0, 0])))
}
