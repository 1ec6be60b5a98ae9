import { dot3, length3, times, vec3, type Vec3 } from '../../mesh/vec3'
import { COMPONENTS } from '../dofs/fields'
import type { ElementPoint, Quantities, Reader, StateView } from './reader'

/** The rotation vector, no longer than π, that takes three orthonormal axes to three others. */
export function rotationBetween(from: readonly Vec3[], to: readonly Vec3[]): Vec3 {
  const R = (i: number, j: number): number => from.reduce((sum, axis, k) => sum + to[k][i] * axis[j], 0)
  const trace = R(0, 0) + R(1, 1) + R(2, 2)
  const skew = [R(2, 1) - R(1, 2), R(0, 2) - R(2, 0), R(1, 0) - R(0, 1)]
  // The rows of 4 q qᵀ for the quaternion q. The one with the largest diagonal entry gives q most accurately.
  const rows = [
    [1 + trace, ...skew],
    ...[0, 1, 2].map((i) => [skew[i], ...[0, 1, 2].map((j) => R(i, j) + R(j, i) + (i === j ? 1 - trace : 0))]),
  ]
  const q = rows[rows.reduce((best, row, k) => (row[k] > rows[best][best] ? k : best), 0)]
  const axis = times(vec3(q, 1), q[0] < 0 ? -1 : 1)
  const sine = length3(axis)
  return sine === 0 ? axis : times(axis, (2 * Math.atan2(sine, Math.abs(q[0]))) / sine)
}

/** rx, ry and rz, from the rotation vector at any point. */
export const rotationQuantities = (rotationAt: (spot: ElementPoint, view: StateView) => Vec3): Quantities =>
  Object.fromEntries(
    COMPONENTS.slice(3).map((name, c) => [
      name,
      (spot: ElementPoint): Reader => rotationReader((view) => rotationAt(spot, view), c),
    ]),
  )

/** One component of a rotation vector. Along a path it counts whole turns. */
function rotationReader(rotation: (view: StateView) => Vec3, component: number): Reader {
  return {
    read: (view) => rotation(view)[component],
    follow() {
      let previous: Vec3 = [0, 0, 0]
      return (view) => {
        const now = rotation(view)
        const angle = length3(now)
        // At a whole turn the axis is lost in rounding, and the one before stands in.
        const axis =
          angle > 1e-6 || length3(previous) < Math.PI
            ? times(now, 1 / (angle || 1))
            : times(previous, 1 / length3(previous))
        const along = dot3(now, axis)
        const turns = view.linearized ? 0 : Math.round((dot3(previous, axis) - along) / (2 * Math.PI))
        previous = times(axis, along + 2 * Math.PI * turns)
        return previous[component]
      }
    },
  }
}
