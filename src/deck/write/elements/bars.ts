import { requireIsotropic } from '../../../fem/materials/material'
import { pointOf } from '../../../mesh/mesh'
import { distance } from '../../../mesh/vec3'
import { real, row } from '../cards'
import { hasMotion, type Draft } from '../draft'
import { addSections, materialOf, refusedBesideLayers, type SectionWriter } from './sections'

interface BarParams {
  readonly area: number
  readonly prestress: number
  readonly cable: boolean
}

/** A slack cable keeps this share of EA as its tension, which holds its inner nodes. */
const SLIGHT = 1e-7

export const writeAxialSprings: SectionWriter = (draft, batch) => {
  const { stiffness } = draft.graph.params<{ stiffness: number }>(batch.block.source)
  if (refusedBesideLayers(draft, batch.block.source)) return
  addSections(draft, batch, 'SPRINGA', () => ['*SPRING, ELSET=SET', '', real(stiffness)])
}

/**
 * Whether a bar is written as a spring with a table of its force, which can have a prestress and go slack. In a motion all
 * are, since CalculiX's T3D2 is far too soft there.
 */
export function isTabulated(draft: Draft, source: string): boolean {
  if (draft.graph.typeOf(source) !== 'element.truss') return false
  const { prestress, cable } = draft.graph.params<BarParams>(source)
  return cable || prestress !== 0 || hasMotion(draft)
}

export const writeBars: SectionWriter = (draft, batch) => {
  const [{ graph, materials, mesh, standIn, remarks }, { block, isHeated }] = [draft, batch]
  const params = graph.params<BarParams>(block.source)
  const { id, material: given } = materialOf(draft, block)
  const material = requireIsotropic(given, 'A bar')
  if (!isTabulated(draft, block.source)) {
    const section = [
      `*SOLID SECTION, ELSET=SET, MATERIAL=${materials.nameOf(id, material, isHeated)}`,
      row(params.area),
    ]
    return addSections(draft, batch, 'T3D2', () => section)
  }

  if (refusedBesideLayers(draft, block.source)) return
  const what = `${hasMotion(draft) ? 'In a motion, a bar' : 'A cable or a prestressed bar'} is a nonlinear spring in CalculiX`
  if (hasMotion(draft) && block.mass > 0)
    remarks.say('warning', block.source, `${what}, with its mass at its ends. That slows a motion of few bars.`)
  if (isHeated) remarks.unconverted(block.source, `${what}, which takes no temperature.`)
  if (material.kind === 'plastic' && draft.isNonlinear)
    remarks.unconverted(block.source, `${what}, which cannot yield.`, 'It stays elastic.')
  if (!draft.isNonlinear)
    remarks.unconverted(block.source, `${what}, whose prestress acts only along a path.`, 'The answer will differ.')
  const rigidity = material.young * params.area
  const slack = -params.prestress / rigidity
  addSections(draft, batch, 'SPRINGA', (element) => {
    const [start, end] = mesh.nodesOf(block, element).map((node) => pointOf(standIn.mesh, node))
    const points = [-1, 0, 1].map((strain) => [
      rigidity * (params.cable ? Math.max(0, strain) + SLIGHT * (1 + strain) : strain),
      Number(((slack + strain) * distance(start, end)).toPrecision(11)),
    ])
    return ['*SPRING, ELSET=SET, NONLINEAR', '', ...points.map((point) => row(...point.map(real)))]
  })
}
