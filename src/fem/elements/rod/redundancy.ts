import { cross, dot3, length3, normalize, subtract, times, unitAxis, vec3, type Vec3 } from '../../../mesh/vec3'

/** A cell of a segment rod. */
export interface Segment {
  /** Seven for each of its three nodes, then three multipliers for each of its halves. */
  readonly unknowns: readonly number[]
  /** The direction of each half. */
  readonly fibres: readonly Vec3[]
}

/**
 * The multipliers that only repeat what the supports say, as when a frame is held in its plane. Nothing would decide
 * their values, so they are held at zero and the supports carry the force.
 *
 * Where no node can move along an axis e across the cell, each half's multiplier says (fibre × e)·θ = 0 of the cell's
 * rotation θ. Those conditions count that are independent on the rotations left free.
 */
export function redundantMultipliers({ unknowns, fibres }: Segment, isHeld: (unknown: number) => boolean): number[] {
  const independent: Vec3[] = []
  return [0, 1, 2].flatMap((axis) => {
    const isBlocked = [0, 1, 2].every((node) => isHeld(unknowns[7 * node + axis]))
    if (!isBlocked || fibres.some((fibre) => Math.abs(fibre[axis]) > 1e-9)) return []
    return fibres.flatMap((fibre, half) => {
      const row = vec3(cross(fibre, unitAxis(axis)).map((value, c) => (isHeld(unknowns[11 + c]) ? 0 : value)))
      const rest = independent.reduce((left, unit) => subtract(left, times(unit, dot3(unit, left))), row)
      if (length3(rest) < 1e-6) return [unknowns[21 + 3 * half + axis]]
      independent.push(normalize(rest))
      return []
    })
  })
}
