import { pointOf } from '../../../mesh/mesh'
import { subtract, type Vec3 } from '../../../mesh/vec3'
import type { Restraint } from '../../term'
import type { Unknowns } from '../../unknowns'
import type { FlowCells } from './flow-cells'

/** The penalty, in viscosities. It leaves an error in the divergence about as small as its own rounding error. */
const PENALTY = 1e8

/**
 * A pressure that is linear in x, y and z within each cell, and jumps between cells. Each cell's basis is orthonormal in
 * the mean and starts with 1, so the first unknown is the cell's mean pressure.
 */
export class FlowPressure implements Restraint {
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
    unknowns: Unknowns,
  ) {
    const { dimension, size, count, lengths } = cells
    const modes = (this.modes = dimension + 1)
    this.width = dimension * size
    this.unknowns = cells.unknowns
    this.first = unknowns.claimMultipliers(
      Float64Array.from({ length: count * modes }, (_, k) => viscosity / lengths[Math.floor(k / modes)]),
    )
    this.penalties = lengths.map((length) => (PENALTY * viscosity) / length ** dimension)
    this.bases = new Float64Array(count * modes * modes)
    this.rows = new Float64Array(count * modes * this.width)

    const gradients = new Float64Array(this.width)
    for (let element = 0; element < count; element++) {
      const places = Array.from({ length: size }, (_, q) => cells.placeOf(element, q))
      this.orthonormalize(element, places)
      places.forEach((place, q) => {
        cells.spatialGradients(element, q, gradients)
        this.modesAt(element, place).forEach((value, mode) => {
          const [row, weight] = [(element * modes + mode) * this.width, value * cells.weights[element * size + q]]
          for (let i = 0; i < this.width; i++) this.rows[row + i] -= weight * gradients[i]
        })
      })
    }
  }

  modesAt(element: number, place: Vec3): number[] {
    const { modes, cells } = this
    const offset = subtract(place, pointOf(cells.mesh, cells.nodesOf(element)[(cells.size - 1) / 2]))
    return Array.from({ length: modes }, (_, mode) => {
      const o = (element * modes + mode) * modes
      let value = this.bases[o]
      for (let c = 1; c < modes; c++) value += this.bases[o + c] * offset[c - 1]
      return value
    })
  }

  private orthonormalize(element: number, places: readonly Vec3[]): void {
    const { modes, cells } = this
    const basis = this.bases.subarray(element * modes * modes)
    const volume = cells.lengths[element] ** cells.dimension
    for (let mode = 0; mode < modes; mode++) basis[mode * modes + mode] = 1
    for (let mode = 1; mode < modes; mode++) {
      const values = places.map((place) => this.modesAt(element, place))
      const mean = (other: number): number =>
        values.reduce((sum, at, q) => sum + cells.weights[element * cells.size + q] * at[mode] * at[other], 0) / volume
      let squared = mean(mode)
      for (let earlier = 0; earlier < mode; earlier++) {
        const overlap = mean(earlier)
        squared -= overlap ** 2
        for (let c = 0; c < modes; c++) basis[mode * modes + c] -= overlap * basis[earlier * modes + c]
      }
      for (let c = 0; c < modes; c++) basis[mode * modes + c] /= Math.sqrt(squared)
    }
  }
}
