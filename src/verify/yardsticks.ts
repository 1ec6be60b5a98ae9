import { nodesOfElement } from '../fem/elements/part'
import { combinePoints } from '../fem/interpolation/geometry'
import type { Site } from '../fem/model/discretization'
import type { Model } from '../fem/model/model'
import type { Snapshot } from '../fem/output/reader'
import { sizeOf } from '../mesh/mesh'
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
export function reactionSize({ site, loading }: Model, snapshot: Snapshot): number {
  const [reactions, units] = [snapshot.reactions(), site.unknowns.units(sizeOf(site.mesh))]
  const bedded = [...loading.bedded.keys()].flatMap((node) => [0, 1, 2].map((c) => site.unknowns.find(node, c)))
  return [...new Set([...loading.holds.keys(), ...bedded])].reduce(
    (sum, i) => sum + Math.abs(reactions[i] * units[i]),
    0,
  )
}

/** What tells that a reading is zero, by symmetry for example. `quantity` may also be `force` or `flow rate`. */
export function yardsticksOf(model: Model, snapshot: Snapshot, quantity: string): Yardstick[] {
  const { site } = model
  const length = sizeOf(site.mesh)
  const area = length ** (site.dimension - 1)
  const force = reactionSize(model, snapshot)
  const motion = Math.max(...['ux', 'uy', 'uz'].map((name) => largestOf(site, snapshot, name)))
  if (quantity === 'force') return [{ size: force, share: OF_TOTAL }]
  if (quantity === 'flow rate') return [{ size: motion * area, share: OF_TOTAL }]
  const natural: readonly (readonly [RegExp, number])[] = [
    [/^u[xyz]$/, motion],
    [/^r[xyz]$/, motion / length],
    [/^(p|n\d\d)$/, force / area],
    [/^(m\d\d|\w+Force)$/, force],
    [/^(torque|bendingMoment|moment\d)$/, force * length],
  ]
  const [, size = 0] = natural.find(([pattern]) => pattern.test(quantity)) ?? []
  return [
    { size: largestOf(site, snapshot, quantity), share: OF_FIELD },
    { size, share: ROUNDING },
  ]
}

/** From the centres of some elements. */
function largestOf({ mesh, bodies }: Site, snapshot: Snapshot, quantity: string): number {
  let most = 0
  for (const body of bodies.filter(({ quantities }) => Object.hasOwn(quantities, quantity))) {
    const { nodes } = body.interpolation
    const xi = nodes[0].map((_, k) => nodes.reduce((sum, node) => sum + node[k] / nodes.length, 0))
    const { values } = body.interpolation.evaluate(xi)
    for (let element = 0; element < body.cells.length; element += Math.ceil(body.cells.length / SAMPLES)) {
      const point = combinePoints(mesh, nodesOfElement(body, element), values)
      most = Math.max(most, Math.abs(body.quantities[quantity]({ element, xi, point }).read(snapshot)))
    }
  }
  return most
}
