import { dot3, type Vec3 } from '../../mesh/vec3'

/** A velocity or a spin that is linear in the rates of some unknowns. */
export interface Velocity {
  readonly unknowns: readonly number[]
  /** What a unit rate of each gives. */
  readonly columns: readonly Vec3[]
}

export function velocityOf({ unknowns, columns }: Velocity, rates: Float64Array): Vec3 {
  let [x, y, z] = [0, 0, 0]
  for (let k = 0; k < unknowns.length; k++) {
    const rate = rates[unknowns[k]]
    x += rate * columns[k][0]
    y += rate * columns[k][1]
    z += rate * columns[k][2]
  }
  return [x, y, z]
}

/** Adds the forces on the unknowns that do the same work as this one. */
export function addWork({ unknowns, columns }: Velocity, force: Vec3, forces: Float64Array): void {
  for (let k = 0; k < unknowns.length; k++) forces[unknowns[k]] += dot3(columns[k], force)
}

/** matrix += Gᵀ D G, where G has the columns and `response` applies D. */
export function addResponse({ columns }: Velocity, response: (change: Vec3) => Vec3, matrix: Float64Array): void {
  const width = columns.length
  for (let j = 0; j < width; j++) {
    const force = response(columns[j])
    for (let i = 0; i < width; i++) matrix[i * width + j] += dot3(columns[i], force)
  }
}
