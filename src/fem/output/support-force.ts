import { nodesOfElement } from '../elements/part'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import { sumOver, type Reader, type Side } from './reader'

/**
 * `factor` times the traction ∫ σ n along one axis, over the held sides of these nodes. For elements that have no
 * sides, that is the sum of the reactions.
 *
 * The reactions give it more accurately than the stresses do, but a node's reaction belongs to all the held sides that
 * meet there, such as a wall and an inlet. So each side takes the integral of its own stresses, and what the reaction
 * has beyond their sum is shared by area. The forces on the parts of a wall then add up to that on the whole.
 */
export function supportForce(
  discretization: Discretization,
  loading: Loading,
  nodes: number[],
  component: number,
  factor: number,
): Reader {
  const selected = new Set(nodes)
  const sides = sidesAround(discretization, selected)
    .filter((side) => side.nodes.every((node) => loading.supports(node, component)))
    .map((side) => ({ ...side, ...side.integrate(component), counts: selected.has(side.centre) }))

  const areas = new Map(nodes.map((node) => [node, { counted: 0, all: 0 }]))
  for (const side of sides) {
    for (const around of side.nodes.flatMap((node) => areas.get(node) ?? [])) {
      around.all += side.area
      if (side.counts) around.counted += side.area
    }
  }
  // A node that is selected without any of its sides gives its whole reaction.
  const shares = new Map([...areas].map(([node, { counted, all }]) => [node, counted > 0 ? counted / all : 1]))

  const weights = new Map<number, number>()
  for (const { nodes: own, unknowns, natural, transposed, counts } of sides) {
    own.forEach((node, k) => {
      const share = shares.get(node)
      if (share === undefined) return
      const taken = Number(counts || share === 1)
      unknowns.forEach((unknown, j) => {
        const weight = (taken - share) * natural[k][j] + taken * transposed[k][j]
        weights.set(unknown, (weights.get(unknown) ?? 0) + weight)
      })
    })
  }

  const [held, onReactions] = [nodes.map((node) => discretization.unknownOf(node, component)), [...shares.values()]]
  const [unknowns, onValues] = [[...weights.keys()], [...weights.values()]]
  return {
    read: (view) => factor * (sumOver(view.reactions(), held, onReactions) + sumOver(view.values, unknowns, onValues)),
  }
}

function sidesAround({ blocks, coupling }: Discretization, nodes: ReadonlySet<number>): Side[] {
  if ([...nodes].some((node) => coupling?.carried.has(node))) return []
  return blocks
    .filter((block) => block.sidesOf)
    .flatMap((block) =>
      [...block.cells.keys()]
        .filter((element) => nodesOfElement(block, element).some((node) => nodes.has(node)))
        .flatMap((element) => block.sidesOf?.(element) ?? []),
    )
}
