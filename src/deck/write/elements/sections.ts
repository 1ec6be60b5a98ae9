import { nodesOfElement } from '../../../fem/elements/part'
import { combinePoints } from '../../../fem/interpolation/geometry'
import type { Material } from '../../../fem/materials/material'
import type { Loading } from '../../../fem/model/loading'
import { groupBy } from '../../../graph/group-by'
import { cellOf, pointOf } from '../../../mesh/mesh'
import type { Vec3 } from '../../../mesh/vec3'
import type { Draft } from '../draft'
import type { StandInBlock } from '../stand-in'

/** Some elements of a block, which are all heated or all not. */
export interface Batch {
  readonly block: StandInBlock
  readonly elements: readonly number[]
  readonly isHeated: boolean
  /** Of each stage. */
  readonly loadings: readonly Loading[]
}

/** Writes a batch's elements and sections. */
export type SectionWriter = (draft: Draft, batch: Batch) => void

/** The material that is wired to a part, and the id of its node. */
export function materialOf({ graph }: Draft, { source }: StandInBlock): { id: string; material: Material } {
  const [id] = graph.sources(source, 'material')
  return { id, material: graph.output(id) }
}

/** Elements share a section if `describe` gives them the same lines for it. SET stands for the name of their set. */
export function addSections(
  { mesh, cards, graph }: Draft,
  { block, elements }: Batch,
  type: string,
  describe: (element: number) => readonly string[],
): void {
  for (const [text, own] of groupBy(elements, (element) => describe(element).join('\n'))) {
    const set = mesh.addElementsOf(block, own, type)
    const lines = text.replace('ELSET=SET', `ELSET=${set}`).split('\n')
    cards.push(text.includes('SECTION') ? [`** equipath: ${graph.typeOf(block.source)}`, ...lines] : lines)
  }
}

export const centreOf = ({ standIn: { mesh } }: Draft, block: StandInBlock, element: number): Vec3 =>
  pointOf(mesh, cellOf(mesh, block.cells[element])[block.shape.centre])

export const tangentsAt = (
  { standIn: { mesh } }: Pick<Draft, 'standIn'>,
  block: Pick<StandInBlock, 'interpolation' | 'nodes'>,
  element: number,
  xi: readonly number[],
): Vec3[] =>
  block.interpolation.evaluate(xi).gradients.map((slope) => combinePoints(mesh, nodesOfElement(block, element), slope))

/** Whether springs and point masses must be left out. Shells are written before them. */
export function refusedBesideLayers({ cards, remarks }: Draft, source: string): boolean {
  const hasLayers = cards.some((card) => card.some((line) => line.endsWith(', COMPOSITE')))
  const text =
    'CalculiX 2.20 takes no spring, cable or point mass in a deck with shells that have layers or that yield.'
  if (hasLayers) remarks.unconverted(source, text)
  return hasLayers
}
