import { valuesAt, type SpatialFunction } from '../../../fem/constraints/flow'
import { pliesOf } from '../../../fem/materials/material'
import { HEXAHEDRON, QUADRILATERAL } from '../../../mesh/shapes'
import { add, cross, normalize, times, vec3 } from '../../../mesh/vec3'
import { row } from '../cards'
import type { Draft } from '../draft'
import { atSmallStrain, type DeckMaterial } from '../materials'
import type { StandInBlock } from '../stand-in'
import { addSections, centreOf, materialOf, type SectionWriter } from './sections'

interface SolidParams {
  readonly plane: keyof typeof PLANES
  readonly thickness: number
  readonly order: 'quadratic' | 'linear' | 'incompatible'
  readonly integration: 'full' | 'reduced'
  readonly dilatation: 'auto' | 'projected' | 'pointwise'
  readonly direction1: readonly SpatialFunction[]
  readonly direction2: readonly SpatialFunction[]
}

const PLANES = { stress: 'CPS', strain: 'CPE', axisymmetric: 'CAX' }

export const writeSolids: SectionWriter = (draft, batch) => {
  const [{ graph, materials, remarks }, { block, isHeated }] = [draft, batch]
  const { source, shape, degree, interpolation } = block
  const params = graph.params<SolidParams>(source)
  const { id, material: given } = materialOf(draft, block)
  if (given.kind === 'fluid') return
  const material = inPlaneStress(draft, block, params, given.kind === 'layered' ? given.plies[0] : given)
  const angle = given.kind === 'layered' ? given.plies[0].angle : 0

  // CalculiX has no mixed elements. Fewer points are its remedy for a material that keeps its volume.
  const keepsVolume = given.kind === 'plastic' || given.kind === 'rubber' || ('poisson' in given && given.poisson > 0.4)
  const wouldLock =
    keepsVolume && params.dilatation !== 'pointwise' && (shape.dimension === 3 || params.plane !== 'stress')
  const isReduced =
    degree === 2 && (shape === HEXAHEDRON || shape === QUADRILATERAL) && (wouldLock || params.integration === 'reduced')
  const isIncompatible = params.order === 'incompatible' && shape === HEXAHEDRON
  const family = shape.dimension === 3 ? 'C3D' : PLANES[params.plane]
  const type = `${family}${interpolation.nodes.length}${isReduced ? 'R' : isIncompatible ? 'I' : ''}`
  if (params.order === 'incompatible' && shape === QUADRILATERAL)
    remarks.say('warning', source, `CalculiX’s ${type} has no incompatible modes, so it is stiffer. Use a fine mesh.`)
  else if (wouldLock && !isReduced && !isIncompatible)
    remarks.say('warning', source, `CalculiX’s ${type} may lock in this material, so it is stiffer. Use a fine mesh.`)

  const keyword = `*SOLID SECTION, ELSET=SET, MATERIAL=${materials.nameOf(id, material, isHeated)}`
  const thickness = shape.dimension === 2 && !block.isAxisymmetric ? [row(params.thickness)] : []
  addSections(draft, batch, type, (element) => {
    if (given.kind !== 'layered' && given.kind !== 'anisotropic') return [keyword, ...thickness]
    const centre = centreOf(draft, block, element)
    const [x, towards] = [params.direction1, params.direction2].map((each) => normalize(vec3(valuesAt(each, centre))))
    const z = normalize(cross(x, towards))
    const first = add(times(x, Math.cos(angle)), times(cross(z, x), Math.sin(angle)))
    return [`${keyword}, ORIENTATION=${materials.orientationOf(first, cross(z, first))}`, ...thickness]
  })
}

/**
 * CalculiX makes a plane element a brick as thick as the section, which is in plane stress only while it is thin. A
 * material that does not contract through the thickness is so at any thickness.
 */
function inPlaneStress(draft: Draft, block: StandInBlock, params: SolidParams, material: DeckMaterial): DeckMaterial {
  if (block.shape.dimension === 3 || params.plane !== 'stress' || params.thickness < draft.standIn.cellLength / 2)
    return material
  if (!material.kind) return { ...material, poisson13: 0, poisson23: 0 }
  if (material.kind === 'rubber' && !draft.isNonlinear)
    return inPlaneStress(draft, block, params, atSmallStrain(material))
  if (material.kind === 'elastic' || (material.kind === 'plastic' && !draft.isNonlinear))
    return { ...pliesOf(material)[0], poisson13: 0, poisson23: 0 }
  draft.remarks.say(
    'warning',
    block.source,
    'CalculiX takes so thick a section as a slab, which is nearer to plane strain.',
  )
  return material
}
