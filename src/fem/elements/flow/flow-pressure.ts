import { dot } from '../../../linalg/vector'
import { pointOf } from '../../../mesh/mesh'
import { subtract, type Vec3 } from '../../../mesh/vec3'
import type { CellPressure } from '../../assembly/term'
import type { DofHandler } from '../../dofs/dof-handler'
import type { FlowCells } from './flow-cells'

/** The penalty, in viscosities. It leaves an error in the divergence about as small as its own rounding error. */
const PENALTY = 1e8

/**
 * A pressure that is linear in x, y and z within each cell, and jumps between cells. Each cell's basis is orthonormal in
 * the mean and starts with 1, so the first unknown is the cell's mean pressure.
 */
export class FlowPressure implements CellPressure {
  readonly width: number
  readonly unknowns: Int32Array
  readonly modes: number
  readonly first: number
  readonly rows: Float64Array
  readonly penalties: Float64Array
  /** For each cell and mode, its coefficients of 1 and of the offset from the centre node. */
  private readonly bases: Float64Array

  constructor(
    private readonly cells: FlowCells,
    viscosity: number,
    dofs: DofHandler,
  ) {
    const { dimension, size, points, count, lengths } = cells
    const modes = (this.modes = dimension + 1)
    this.width = dimension * size
    this.unknowns = cells.unknowns
    this.first = dofs.addOnCells(
      Float64Array.from({ length: count * modes }, (_, k) => viscosity / lengths[Math.floor(k / modes)]),
    )
    this.penalties = lengths.map((length) => (PENALTY * viscosity) / length ** dimension)
    this.bases = new Float64Array(count * modes * modes)
    this.rows = new Float64Array(count * modes * this.width)

    const [gradients, values] = [new Float64Array(this.width), new Float64Array(modes * points)]
    for (let element = 0; element < count; element++) {
      this.orthonormalize(element, values)
      for (let q = 0; q < points; q++) {
        cells.spatialGradients(element, q, gradients)
        for (let mode = 0; mode < modes; mode++) {
          const row = (element * modes + mode) * this.width
          const weight = values[mode * points + q] * cells.weights[element * points + q]
          for (let i = 0; i < this.width; i++) this.rows[row + i] -= weight * gradients[i]
        }
      }
    }
  }

  modesAt(element: number, place: Vec3): number[] {
    const { modes } = this
    const monomials = Float64Array.of(1, ...subtract(place, this.centreOf(element)))
    return Array.from({ length: modes }, (_, mode) =>
      dot(this.bases.subarray((element * modes + mode) * modes), monomials, modes),
    )
  }

  private centreOf(element: number): Vec3 {
    const { mesh, nodes, size, shape } = this.cells
    return pointOf(mesh, nodes[element * size + shape.centre])
  }

  /** Gram–Schmidt on 1, x, y and z. Leaves each mode's values at the integration points in `values`. */
  private orthonormalize(element: number, values: Float64Array): void {
    const { modes, bases, cells } = this
    const { points, weights } = cells
    const [first, volume, centre] = [
      element * modes * modes,
      cells.lengths[element] ** cells.dimension,
      this.centreOf(element),
    ]
    for (let q = 0; q < points; q++) {
      const offset = subtract(cells.placeOf(element, q), centre)
      for (let mode = 0; mode < modes; mode++) values[mode * points + q] = mode === 0 ? 1 : offset[mode - 1]
    }
    const mean = (a: number, b: number): number => {
      let sum = 0
      for (let q = 0; q < points; q++)
        sum += weights[element * points + q] * values[a * points + q] * values[b * points + q]
      return sum / volume
    }
    /** Adds a multiple of mode b to mode a. */
    const add = (a: number, factor: number, b: number): void => {
      for (let q = 0; q < points; q++) values[a * points + q] += factor * values[b * points + q]
      for (let c = 0; c < modes; c++) bases[first + a * modes + c] += factor * bases[first + b * modes + c]
    }
    for (let mode = 0; mode < modes; mode++) bases[first + mode * modes + mode] = 1
    for (let mode = 1; mode < modes; mode++) {
      for (let earlier = 0; earlier < mode; earlier++) add(mode, -mean(mode, earlier), earlier)
      const length = Math.sqrt(mean(mode, mode))
      for (let q = 0; q < points; q++) values[mode * points + q] /= length
      for (let c = 0; c < modes; c++) bases[first + mode * modes + c] /= length
    }
  }
}
