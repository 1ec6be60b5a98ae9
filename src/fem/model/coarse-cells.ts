import { nodesOfElement } from '../elements/part'
import type { StateView } from '../output/reader'
import type { Discretization } from './discretization'
import type { Diagnostic } from './model-error'

/** A warning for each block that has an element too long for a state. A member along a surface bends as that does. */
export function coarseCells(discretization: Discretization, view: StateView, mayBuckle: boolean): Diagnostic[] {
  const { active, junctions, dofs } = discretization
  const blocks = discretization.blocks.filter((block) => block.isTooCoarse)
  if (blocks.length === 0) return []
  const moveOf = (node: number): number =>
    Math.hypot(...[0, 1, 2].map((c) => view.values[discretization.unknownOf(node, c)]))
  const deflection = active.reduce((most, node) => Math.max(most, moveOf(node)), 0)
  return blocks.flatMap((block) => {
    const element = block.cells.findIndex(
      (_, k) => !junctions.runsAlongSurface(block, k) && block.isTooCoarse?.(k, view, deflection, mayBuckle) === true,
    )
    if (element < 0) return []
    const text = `The cells are too long to follow the bending near ${dofs.placeOf(nodesOfElement(block, element)[1])}, so results may be off by over 1 %. Use more cells, or raise the model's refine.`
    return { level: 'warning' as const, text, source: block.source }
  })
}
