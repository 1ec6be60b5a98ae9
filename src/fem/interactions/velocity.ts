import type { Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import type { MovingNode } from '../elements/slender'

/** A velocity or a spin that is linear in the rates of some unknowns. */
export interface Velocity {
  readonly unknowns: readonly number[]
  /** What a unit rate of each gives: three numbers for each. */
  readonly columns: number[]
}

export function velocityOf({ unknowns, columns }: Velocity, rates: Float64Array): Vec3 {
  let [x, y, z] = [0, 0, 0]
  for (let k = 0; k < unknowns.length; k++) {
    const rate = rates[unknowns[k]]
    x += rate * columns[3 * k]
    y += rate * columns[3 * k + 1]
    z += rate * columns[3 * k + 2]
  }
  return [x, y, z]
}

/** Adds the forces on the unknowns that do the same work as this one. */
export function addWork({ unknowns, columns }: Velocity, force: Vec3, forces: Float64Array): void {
  for (let k = 0; k < unknowns.length; k++)
    forces[unknowns[k]] += columns[3 * k] * force[0] + columns[3 * k + 1] * force[1] + columns[3 * k + 2] * force[2]
}

/** matrix += Gᵀ D G, where G has the columns and `response` applies D. */
export function addResponse(
  { unknowns, columns }: Velocity,
  response: (change: Vec3) => Vec3,
  matrix: Float64Array,
): void {
  const [width, a, b, c] = [unknowns.length, response([1, 0, 0]), response([0, 1, 0]), response([0, 0, 1])]
  for (let j = 0; j < width; j++) {
    const x = a[0] * columns[3 * j] + b[0] * columns[3 * j + 1] + c[0] * columns[3 * j + 2]
    const y = a[1] * columns[3 * j] + b[1] * columns[3 * j + 1] + c[1] * columns[3 * j + 2]
    const z = a[2] * columns[3 * j] + b[2] * columns[3 * j + 1] + c[2] * columns[3 * j + 2]
    for (let i = 0; i < width; i++)
      matrix[i * width + j] += columns[3 * i] * x + columns[3 * i + 1] * y + columns[3 * i + 2] * z
  }
}

/** Appends the columns of a node's displacement. */
export function pushTranslation(columns: number[], weight: number): void {
  columns.push(weight, 0, 0, 0, weight, 0, 0, 0, weight)
}

/** Appends those of its rotation, if it has one: the spin ω = 2 vec(ṗ∘p*), or with an `arm` the velocity ω × arm. */
export function pushRotation(
  columns: number[],
  { rotation }: MovingNode,
  at: Values,
  weight: number,
  arm?: Vec3,
): void {
  if (rotation.length === 0) return
  const first = columns.length
  const s = 2 * weight * (1 + at[rotation[0]])
  const x = 2 * weight * at[rotation[1]]
  const y = 2 * weight * at[rotation[2]]
  const z = 2 * weight * at[rotation[3]]
  columns.push(-x, -y, -z, s, z, -y, -z, s, x, y, -x, s)
  for (let p = first; arm && p < columns.length; p += 3) {
    const [a, b, c] = [columns[p], columns[p + 1], columns[p + 2]]
    columns[p] = b * arm[2] - c * arm[1]
    columns[p + 1] = c * arm[0] - a * arm[2]
    columns[p + 2] = a * arm[1] - b * arm[0]
  }
}
