import { cross, dot3, length3, normalize, subtract, times, unitAxis, vec3, type Vec3 } from '../../mesh/vec3'

/** The directions that a condition means by x, y and z at a point. On a cylinder's own axis the first two are missing. */
export type Axes = (point: Vec3) => readonly [Vec3 | undefined, Vec3 | undefined, Vec3]

export const globalAxes: Axes = () => [unitAxis(0), unitAxis(1), unitAxis(2)]

export function unit(name: string, vector: Vec3): Vec3 {
  if (length3(vector) === 0) throw new Error(`${name} has no length. Give it a direction.`)
  return cleaned(vector)
}

/** A unit vector without the rounding errors that would make a direction along an axis a skew one. */
const cleaned = (vector: Vec3): Vec3 =>
  normalize(vec3(vector.map((x) => (Math.abs(x) < 1e-12 * length3(vector) ? 0 : x))))

const across = (vector: Vec3, axis: Vec3): Vec3 => subtract(vector, times(axis, dot3(vector, axis)))

/** x is along `xAxis`, and z as near `zAxis` as can be. */
export function rotatedAxes(xAxis: Vec3, zAxis: Vec3): Axes {
  const x = unit('xAxis', xAxis)
  const rest = across(unit('zAxis', zAxis), x)
  if (length3(rest) < 1e-6) throw new Error('xAxis and zAxis are parallel. Turn zAxis away from xAxis.')
  const z = cleaned(rest)
  return () => [x, cleaned(cross(z, x)), z]
}

/** x points away from the axis, y goes round it, and z runs along it. */
export function cylindricalAxes(origin: Vec3, axis: Vec3): Axes {
  const z = unit('axis', axis)
  return (point) => {
    const offset = subtract(point, origin)
    const outward = across(offset, z)
    if (length3(outward) <= 1e-9 * (length3(point) + length3(origin))) return [undefined, undefined, z]
    return [cleaned(outward), cleaned(cross(z, outward)), z]
  }
}

export interface AxesOptions {
  readonly axes: 'global' | 'rotated' | 'cylindrical'
  readonly xAxis: readonly number[]
  readonly zAxis: readonly number[]
  readonly origin: readonly number[]
  readonly axis: readonly number[]
}

export function axesOf({ axes, xAxis, zAxis, origin, axis }: AxesOptions): Axes {
  if (axes === 'rotated') return rotatedAxes(vec3(xAxis), vec3(zAxis))
  return axes === 'cylindrical' ? cylindricalAxes(vec3(origin), vec3(axis)) : globalAxes
}
