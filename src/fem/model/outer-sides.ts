import { cellOf, pointOf, type Mesh } from '../../mesh/mesh'
import { shapeOf, sidesOf, type Shape } from '../../mesh/shapes'
import { dot3, subtract } from '../../mesh/vec3'
import { nodesOfElement, type ElementBlock, type Patch } from '../elements/part'
import { combinePoints, normalOf } from '../interpolation/geometry'
import { interpolationOf } from '../interpolation/cell-interpolation'

export const centreOf = (cell: ArrayLike<number>): number => cell[shapeOf(cell).centre]

/** The chosen sides that only one element of these continua has, each with its normal outward. */
export function outerSides(
  mesh: Mesh,
  blocks: readonly ElementBlock[],
  isChosen: (nodes: readonly number[]) => boolean,
): Patch[] {
  const outer = new Map<number, { block: ElementBlock; element: number; nodes: number[] }>()
  for (const block of blocks) {
    block.cells.forEach((cell, element) => {
      const all = cellOf(mesh, cell)
      for (const side of sidesOf(shapeOf(all))) {
        const nodes = side.map((k) => all[k])
        const centre = centreOf(nodes)
        if (!outer.delete(centre)) outer.set(centre, { block, element, nodes })
      }
    })
  }

  const patches: (Patch & { shape: Shape; elements: number[][] })[] = []
  for (const { block, element, nodes } of outer.values()) {
    if (!isChosen(nodes)) continue
    const shape = shapeOf(nodes)
    let patch = patches.find((each) => each.block === block && each.shape === shape)
    const interpolation = patch?.interpolation ?? block.interpolationOn?.(shape) ?? interpolationOf(shape)
    if (!patch) patches.push((patch = { block, shape, interpolation, elements: [] }))
    const used = nodesOfElement(block, element)
    patch.elements.push(outward(mesh, nodes, block.cells[element]).filter((node) => used.includes(node)))
  }
  return patches
}

/** A cell may be wound either way. */
function outward(mesh: Mesh, side: number[], cell: number): number[] {
  const shape = shapeOf(side)
  const { nodes, evaluate } = interpolationOf(shape)
  const normal = normalOf(evaluate(nodes[shape.centre]).gradients.map((row) => combinePoints(mesh, side, row)))
  const away = subtract(pointOf(mesh, centreOf(side)), pointOf(mesh, centreOf(cellOf(mesh, cell))))
  return dot3(normal, away) > 0 ? side : shape.reversed.map((k) => side[k])
}
