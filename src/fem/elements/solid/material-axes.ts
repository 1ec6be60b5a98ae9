import { cross, formatPoint, length3, normalize, vec3, type Vec3 } from '../../../mesh/vec3'
import { PAIRS } from './tensors'

/** The three components of a vector, as functions of x, y and z. */
export type Direction = readonly ((x: number, y: number, z: number) => number)[]

/** Axis 1 is along `first`, and axis 2 is on the side of it that `second` points to. */
export function axesAt(place: Vec3, first: Direction, second: Direction): Vec3[] {
  const [along, beside] = [first, second].map((direction, k) => {
    const vector = vec3(direction.map((component) => component(...place)))
    if (length3(vector) > 0 && Number.isFinite(length3(vector))) return normalize(vector)
    throw new Error(`direction${k + 1} is zero or not finite at ${formatPoint(place)}. Check its formulas.`)
  })
  const normal = cross(along, beside)
  if (length3(normal) < 1e-6)
    throw new Error(`direction2 is parallel to direction1 at ${formatPoint(place)}. Give it a vector across that one.`)
  return [along, normalize(cross(normal, along)), normalize(normal)]
}

/** The 6 × 6 matrix that gives the strains in these axes from the global ones. */
export const strainTransform = (axes: readonly Vec3[]): number[][] =>
  PAIRS.map(([a, b]) => PAIRS.map(([i, j]) => (axes[a][i] * axes[b][j] + axes[a][j] * axes[b][i]) / (a === b ? 2 : 1)))
