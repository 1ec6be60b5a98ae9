import { add, cross, dot3, length3, times, vec3, type Vec3 } from '../../../mesh/vec3'

/** How the rotation of a rod's node is held: about the `held` axes it is `base`, turned further by λ times `turn`. */
export interface PrescribedRotation {
  readonly held: readonly boolean[]
  /** A quaternion, with its scalar first. */
  readonly base: readonly number[]
  readonly turn: Vec3
}

export const isStill = ({ base, turn }: PrescribedRotation): boolean =>
  length3(turn) === 0 && length3(vec3(base, 1)) === 0

/** The prescribed rotation as a stage that ends at `lambda` leaves it. */
export function prescribedRotationAt({ held, base, turn }: PrescribedRotation, lambda: number): PrescribedRotation {
  const half = (lambda * length3(turn)) / 2
  const [cosine, axis, vector] = [Math.cos(half), times(turn, Math.sin(half) / (length3(turn) || 1)), vec3(base, 1)]
  const turned = add(add(times(vector, cosine), times(axis, base[0])), cross(axis, vector))
  return { held, base: [cosine * base[0] - dot3(axis, vector), ...turned], turn: [0, 0, 0] }
}
