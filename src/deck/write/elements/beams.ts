import { requireIsotropic, type Isotropic } from '../../../fem/materials/material'
import { add, cross, dot3, times, vec3, type Vec3 } from '../../../mesh/vec3'
import { figure, row } from '../cards'
import type { Draft } from '../draft'
import type { StandInBlock } from '../stand-in'
import { equivalentRectangle, mayTwist, type Section } from './equivalent-rectangle'
import { addSections, materialOf, type SectionWriter } from './sections'

export interface RodParams extends Readonly<Record<'radius' | 'width' | 'height' | 'wall' | 'prestress', number>> {
  readonly section: string
  readonly natural: string
  readonly offset: readonly number[]
}

export const writeBeams: SectionWriter = (draft, batch) => {
  const [{ graph, materials, remarks }, { block, isHeated }] = [draft, batch]
  const params = graph.params<RodParams>(block.source)
  const { id, material } = materialOf(draft, block)
  if (params.prestress !== 0) remarks.unconverted(block.source, 'A beam of CalculiX has no prestress.')
  if (params.natural === 'curvature')
    remarks.unconverted(block.source, 'A beam of CalculiX has no natural curvature.', 'It is free of stress as drawn.')

  if (graph.typeOf(block.source) === 'element.segment-rod')
    remarks.say('warning', block.source, 'A beam of CalculiX stretches and shears, which a segment rod does not.')

  // A held rotation keeps CalculiX's section from contracting. All along a beam, that would stiffen it by a fifth.
  const isGuided = batch.loadings.some(({ rotations }) =>
    block.nodes.some((node, k) => k % 3 === 1 && rotations.byNode.has(node)),
  )
  const isKnotted =
    params.offset.some((value) => value !== 0) ||
    batch.elements.every((element) => draft.standIn.junctions.runsAlongSurface(block, element))
  const given = requireIsotropic(material, 'A rod')
  const section =
    (isGuided || isKnotted) && (given.kind === 'elastic' || !draft.isNonlinear)
      ? equivalentRectangle(draft, block, given, isKnotted ? 'knotted' : 'shear')
      : sectionOf(draft, block, params, given)
  const { kind, data, sizes, angle = 0 } = section
  const yields = draft.isNonlinear && section.material.kind === 'plastic'
  if (yields)
    remarks.say('warning', block.source, 'CalculiX has few points in a section, so its plastic moment may be 15 % off.')
  const name = materials.nameOf(id, section.material, isHeated)

  // CalculiX projects the direction on each section, so one serves until the beam twists away from it.
  let direction: Vec3 = [0, 0, 0]
  addSections(draft, batch, kind === 'CIRC' || (yields && kind === 'RECT') ? 'B32' : 'B32R', (element) => {
    const [x, y, tangent] = block.original.axesAt?.(element, 0) ?? []
    const first = add(times(x, Math.cos(angle)), times(y, Math.sin(angle)))
    const axes = [first, cross(tangent, first)]
    if (dot3(direction, first) < 0.5 || Math.abs(dot3(direction, axes[1])) > 1e-7) direction = first
    if (Math.abs(dot3(vec3(params.offset), tangent)) > 0.05 * Math.hypot(...params.offset))
      remarks.unconverted(block.source, 'A beam of CalculiX has no offset along its own axis.')
    const shares = axes.map((axis, a) => Number((-dot3(vec3(params.offset), axis) / sizes[a]).toFixed(3)))
    const offsets = shares.flatMap((share, a) => (share === 0 ? [] : `OFFSET${a + 1}=${figure(share)}`))
    const vector = axes.map((axis, a) => times(axis, -shares[a] * sizes[a])).reduce(add)
    if (offsets.length > 0) draft.offsets.set(block.cells[element], { key: row(...data, ...offsets), vector })
    // A material with axes of its own has the first along the beam.
    const turned = section.material.kind ? [] : [`ORIENTATION=${materials.orientationOf(tangent, first)}`]
    const keyword = row(`*BEAM SECTION, ELSET=SET, MATERIAL=${name}, SECTION=${kind}`, ...turned, ...offsets)
    return [keyword, row(...data), row(...direction.map((c) => Number(c.toFixed(12))))]
  })
}

function sectionOf(draft: Draft, block: StandInBlock, params: RodParams, material: Isotropic): Section {
  const { section, radius, width, height, wall } = params
  const [round, square] = [
    { material, sizes: [2 * radius, 2 * radius] },
    { material, sizes: [width, height] },
  ]
  if ((section === 'rectangle' || section === 'box') && mayTwist(draft, block.source)) {
    if (section === 'rectangle' && (material.kind === 'elastic' || !draft.isNonlinear))
      return equivalentRectangle(draft, block, material, 'torsion')
    draft.remarks.say(
      'warning',
      block.source,
      'CalculiX’s section warps less, so it is up to a third stiffer in torsion.',
    )
  }
  if (section === 'rectangle') return { ...square, kind: 'RECT', data: square.sizes }
  if (section === 'box') return { ...square, kind: 'BOX', data: [width, height, wall, wall, wall, wall] }
  if (section === 'tube') return { ...round, kind: 'PIPE', data: [radius, wall] }
  if (section !== 'circle')
    return equivalentRectangle(draft, block, material, section === 'direct' ? 'torsion' : 'shear')
  // CIRC is 2.4 % too soft. A full pipe is exact, but has all its points on one ring.
  const yields = draft.isNonlinear && material.kind === 'plastic'
  return yields ? { ...round, kind: 'CIRC', data: round.sizes } : { ...round, kind: 'PIPE', data: [radius, radius] }
}
