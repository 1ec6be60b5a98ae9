import { nodesOfElement, type ElementBlock } from '../fem/elements/part'
import { combinePoints } from '../fem/interpolation/geometry'
import type { Discretization } from '../fem/model/discretization'
import type { Model } from '../fem/model/model'
import type { StateView } from '../fem/output/reader'
import { sizeOf } from '../mesh/mesh'
import type { Vec3 } from '../mesh/vec3'
import type { Yardstick } from './compare'

/** A reading is negligible below this share of the largest value that its quantity has anywhere in the model. */
const OF_FIELD = 0.01
/** A force or a flow rate is negligible below this share of all that crosses the boundary. */
const OF_TOTAL = 1e-4
/** A quantity that is zero throughout shows as rounding, below this share of its natural size. */
const ROUNDING = 1e-6
/** Enough elements to find the size of a field. */
const SAMPLES = 400

/** The sum of the sizes of the reactions, with moments turned into forces. */
export function reactionSize({ discretization, loading, equations }: Model, view: StateView): number {
  const [reactions, scales] = [view.reactions(), discretization.dofs.scales(sizeOf(discretization.mesh))]
  const onFoundations = [...loading.foundationDirections.keys()].flatMap((node) =>
    [0, 1, 2].map((c) => discretization.unknownOf(node, c)),
  )
  return [...new Set([...equations.elimination.supported, ...onFoundations])].reduce(
    (sum, i) => sum + Math.abs(i < 0 ? 0 : reactions[i] * scales[i]),
    0,
  )
}

/** What tells that a reading is zero, by symmetry for example. `quantity` may also be `force` or `flow rate`. `at` is the place of a point probe. */
export function yardsticksOf(model: Model, view: StateView, quantity: string, at?: Vec3): Yardstick[] {
  const { discretization } = model
  const length = sizeOf(discretization.mesh)
  const area = length ** (discretization.dimension - 1)
  const force = reactionSize(model, view)
  const peers = { mesh: discretization.mesh, blocks: peersOf(discretization, quantity, at) }
  const motion = Math.max(...['ux', 'uy', 'uz'].map((name) => largestOf(peers, view, name)))
  if (quantity === 'force') return [{ size: force, share: OF_TOTAL }]
  if (quantity === 'flow rate') return [{ size: motion * area, share: OF_TOTAL }]
  const natural: readonly (readonly [RegExp, number])[] = [
    [/^u[xyz]$/, motion],
    [/^r[xyz]$/, motion / length],
    [/^(p|n\d\d|s[xyz]{2})$/, force / area],
    [/^(m\d\d|\w+Force)$/, force],
    [/^(torque|bendingMoment|moment\d)$/, force * length],
  ]
  const [, size = 0] = natural.find(([pattern]) => pattern.test(quantity)) ?? []
  return [
    { size: largestOf(peers, view, quantity), share: OF_FIELD },
    { size, share: ROUNDING },
  ]
}

/**
 * The elements that a reading may be compared with. In a flow that moves a solid, ux is a displacement on the solid and a
 * velocity elsewhere. A probe without one place counts as the solid's.
 */
function peersOf(discretization: Discretization, quantity: string, at?: Vec3): readonly ElementBlock[] {
  const { blocks, coupling } = discretization
  if (!coupling?.solids.length || !/^(u[xyz]|flow rate)$/.test(quantity)) return blocks
  const isSolid = (block: ElementBlock): boolean => coupling.solids.includes(block)
  const onSolid = at ? discretization.locate(at).some(({ block }) => isSolid(block)) : quantity !== 'flow rate'
  return blocks.filter((block) => isSolid(block) === onSolid)
}

/** From the centres of some elements. */
function largestOf(
  { mesh, blocks }: Pick<Discretization, 'mesh' | 'blocks'>,
  view: StateView,
  quantity: string,
): number {
  let most = 0
  for (const block of blocks.filter(({ quantities }) => Object.hasOwn(quantities, quantity))) {
    const { nodes } = block.interpolation
    const xi = nodes[0].map((_, k) => nodes.reduce((sum, node) => sum + node[k] / nodes.length, 0))
    const { values } = block.interpolation.evaluate(xi)
    for (let element = 0; element < block.cells.length; element += Math.ceil(block.cells.length / SAMPLES)) {
      const point = combinePoints(mesh, nodesOfElement(block, element), values)
      most = Math.max(most, Math.abs(block.quantities[quantity]({ element, xi, point }).read(view)))
    }
  }
  return most
}
