import { cellOf, pointOf, type Mesh } from '../../mesh/mesh'
import { distance, formatPoint } from '../../mesh/vec3'
import type { ElementBlock } from '../elements/part'
import { Locator } from '../interpolation/locate'
import { ModelError } from '../model/model-error'
import { outerSides } from '../model/outer-sides'

/** The middle of a side that is within this share of its length from other cells touches them. */
const TOUCHING = 0.03

/** Refuses solids that cannot be coupled to the fluids. */
export function checkInterface(mesh: Mesh, fluids: readonly ElementBlock[], solids: readonly ElementBlock[]): void {
  const wet = new Set(fluids.flatMap(({ nodes }) => [...nodes]))
  for (const { source, widthAt, isAxisymmetric, nodes, cells } of solids) {
    if (!widthAt || isAxisymmetric)
      throw new ModelError(
        'Only element.solid in plane stress or plane strain can lie in a flow. Use that, or make a model of each.',
        source,
      )
    if (widthAt([0, 0, 0]) !== 1)
      throw new ModelError('A plane flow is one unit deep, so a solid in it must be too. Set thickness to 1.', source)
    const used = new Set(nodes)
    if (cells.some((cell) => cellOf(mesh, cell).some((node) => wet.has(node) && !used.has(node))))
      throw new ModelError(
        'The sides of a flow are quadratic, so a solid in it must be too. Set order to quadratic.',
        source,
      )
  }

  const all = [...fluids, ...solids]
  const locators = [solids, fluids].map((blocks) => new Locator(mesh, blocks))
  for (const { block, elements } of solids.length > 0 ? outerSides(mesh, all, () => true) : []) {
    const locator = locators[Number(solids.includes(block))]
    for (const side of elements) {
      const [start, middle, end] = [0, side.length >> 1, side.length - 1].map((k) => pointOf(mesh, side[k]))
      const [{ gap, block: other }] = side.length > 2 ? locator.locate(middle) : [{ gap: Infinity, block }]
      if (gap > TOUCHING * distance(start, end)) continue
      const text = `"${block.source}" and "${other.source}" touch or overlap at ${formatPoint(middle)}, but share no nodes there.`
      throw new ModelError(
        `${text} Mesh both as regions of one mesh, and give each element its own with where.`,
        block.source,
      )
    }
  }
  if (solids.length > 0 && !solids.some(({ nodes }) => nodes.some((node) => wet.has(node))))
    throw new ModelError(
      'This solid shares no node with the fluid, so neither feels the other. Mesh both as regions of one mesh, or make a model of each.',
      solids[0].source,
    )
}
