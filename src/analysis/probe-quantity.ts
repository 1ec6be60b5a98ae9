import type { Discretization } from '../fem/model/discretization'
import { FLUID, SOLID } from '../fem/model/physics'
import type { Probe } from '../fem/output/probes'

/** The name of the field that a probe reads on a model. A scaled reading is no longer that, and has none. */
export function quantityOf(
  { quantity, scale, derivative, places }: Probe,
  discretization: Discretization,
): string | undefined {
  const { coupling, dimension } = discretization
  const isOnSolid =
    places && coupling && discretization.locate(places[0]).some(({ block }) => coupling.solids.includes(block))
  const physics = isOnSolid ? SOLID : coupling ? FLUID : discretization.physics
  if (!quantity || Math.abs(scale) !== 1) return undefined
  if (derivative)
    return /^u[xyz]$/.test(quantity) ? ['velocity', 'acceleration'][derivative + 1 - physics.timeOrder] : undefined
  if (/^u[xyz]$/.test(quantity)) return physics.motion.name
  if (/^r[xyz]$/.test(quantity)) return 'rotation'
  if (quantity === 'p') return 'pressure'
  // A plane flow is one unit deep.
  return physics === FLUID && dimension === 2 && ['reaction', 'flowRate'].includes(quantity)
    ? `${quantity}PerDepth`
    : quantity
}
