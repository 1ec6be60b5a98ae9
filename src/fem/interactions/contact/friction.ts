import { add, dot3, length3, subtract, times, type Vec3 } from '../../../mesh/vec3'

/** The direction of friction, shortened where the bodies stick, and its derivative by the slip. */
export interface Grip {
  readonly slip: Vec3
  readonly direction: Vec3
  change(ofSlip: Vec3): Vec3
}

/**
 * Coulomb's law, smoothed below the speed `creep` after Li et al. (2020): the direction is φ v / |v|, with φ = 2u − u² and
 * u = min(1, |v| / creep). That is w = v / ρ, for ρ = |v| / φ.
 *
 * Newton's method jumps to and fro across so narrow a range. So the derivative is that of ρ w = v, with the w that the
 * iteration `before` predicted (Chan, Golub and Mulet 1999). It becomes the exact one as the iteration converges.
 */
export function gripOf(slip: Vec3, creep: number, before?: Grip): Grip {
  const speed = length3(slip)
  const rest = 2 - Math.min(1, speed / creep)
  const rho = Math.max(speed, creep / rest)
  const direction = times(slip, 1 / rho)
  const predicted = before ? add(before.direction, before.change(subtract(slip, before.slip))) : direction
  const lagging = times(predicted, 1 / Math.max(1, length3(predicted)))
  const slope = speed && 1 / (rest * rest * speed)
  return { slip, direction, change: (v) => times(subtract(v, times(lagging, slope * dot3(slip, v))), 1 / rho) }
}

/** The coefficients for a rod that slides towards its end, towards its start, and sideways. */
export type Friction = readonly [forward: number, backward: number, sideways: number]

/** Multiplies a direction of slip by the coefficients. `along` is the rod's tangent in the plane of contact, or zero. */
export function coefficientsOf(
  [forward, backward, sideways]: Friction,
  along: Vec3,
  slip: Vec3,
): (direction: Vec3) => Vec3 {
  const excess = (dot3(slip, along) > 0 ? forward : backward) - sideways
  return (direction) => add(times(direction, sideways), times(along, excess * dot3(direction, along)))
}
