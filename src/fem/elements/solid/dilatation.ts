import type { Mesh } from '../../../mesh/mesh'
import { combinePoints } from '../../interpolation/geometry'
import { reducedInterpolation } from '../../interpolation/reduced'
import type { ReferenceCell } from './reference-cell'

/**
 * The projection of a change of volume on the linear functions of each cell. Only that part of it is resisted, so the
 * pressure is linear in a cell and jumps between cells, and a material that keeps its volume does not lock (Simo, Taylor
 * and Pister 1985). A first-order cell without incompatible modes has only the constant function.
 *
 * The functions are linear in the coordinates that the cell would have with straight edges. They are then exact on a
 * distorted cell, and still vary through the wall of a thin curved one.
 */
export class Dilatation {
  readonly modes: number
  /** By element, mode and point. They are orthonormal over the element's volume. */
  readonly basis: Float64Array
  private readonly points: number
  private readonly buffer: Float64Array

  constructor(
    mesh: Mesh,
    cells: readonly Int32Array[],
    { shape, quadrature, pressures }: ReferenceCell,
    private readonly weights: Float64Array,
  ) {
    const [modes, points] = [(this.modes = pressures), (this.points = quadrature.length)]
    const basis = (this.basis = new Float64Array(cells.length * modes * points))
    this.buffer = new Float64Array(points)
    const corners = reducedInterpolation(shape, 1)
    const shares = quadrature.map(({ xi }) => corners.evaluate(xi).values)
    cells.forEach((cell, element) => {
      const [first, nodes] = [element * modes * points, corners.places.map((k) => cell[k])]
      const places = shares.map((row) => combinePoints(mesh, nodes, row))
      basis.fill(1, first, first + points)
      for (let mode = 1; mode < modes; mode++)
        for (let q = 0; q < points; q++) basis[first + mode * points + q] = places[q][mode - 1] - places[0][mode - 1]
      this.orthonormalize(element)
    })
  }

  /** Replaces the values at an element's points by their projection. */
  project(element: number, values: Float64Array): Float64Array {
    const { basis, buffer, points, modes } = this
    buffer.fill(0)
    for (let row = element * modes * points, end = row + modes * points; row < end; row += points) {
      const share = this.product(element, row, values, 0)
      for (let q = 0; q < points; q++) buffer[q] += share * basis[row + q]
    }
    values.set(buffer)
    return values
  }

  /** ∫ of the function at `row` of the basis times the one at `first` of `values`. */
  private product(element: number, row: number, values: Float64Array, first: number): number {
    const { basis, weights, points } = this
    let sum = 0
    for (let q = 0; q < points; q++) sum += weights[element * points + q] * basis[row + q] * values[first + q]
    return sum
  }

  private orthonormalize(element: number): void {
    const { basis, points, modes } = this
    const first = element * modes * points
    for (let row = first; row < first + modes * points; row += points) {
      for (let earlier = first; earlier < row; earlier += points) {
        const share = this.product(element, earlier, basis, row)
        for (let q = 0; q < points; q++) basis[row + q] -= share * basis[earlier + q]
      }
      const length = Math.sqrt(this.product(element, row, basis, row))
      for (let q = 0; q < points; q++) basis[row + q] /= length
    }
  }
}
