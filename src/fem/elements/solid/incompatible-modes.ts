import type { Field } from '../../dofs/fields'
import type { ReferenceCell } from './reference-cell'
import { inverseTranspose } from './tensors'

/** The amplitudes of the modes of one cell, which belong to its centre. They are lengths. */
export const incompatibleMode: Field = {
  name: 'incompatible mode',
  components: new Array<string>(9).fill('the bending of the cell'),
  scale: () => 1,
}

/**
 * The displacements 1 − ξ², which let a first-order cell bend. Their gradients are taken with the Jacobian of the centre,
 * and divided by each point's share of the volume. They then add up to nothing over any cell, which so passes the patch
 * test (Taylor, Beresford and Wilson 1976).
 */
export class IncompatibleModes {
  /** By element, point, mode and direction: what stands for their derivatives by ξ. */
  private readonly slopes: Float64Array
  private readonly table: Float64Array

  constructor(
    private readonly reference: ReferenceCell,
    count: number,
  ) {
    this.slopes = new Float64Array(3 * reference.modes * reference.quadrature.length * count)
    this.table = reference.gradients.slice()
  }

  /** From ∂x/∂ξ at each point of an element, and the volume that each stands for. */
  measure(element: number, jacobians: Float64Array, volumes: Float64Array): void {
    const { modes, quadrature } = this.reference
    const [centre, points] = [new Float64Array(9), quadrature.length]
    jacobians.forEach((entry, k) => (centre[k % 9] += entry / points))
    const inverse = inverseTranspose(centre, new Float64Array(9))
    const mean = volumes.reduce((sum, volume) => sum + volume) / points
    for (let q = 0, k = 3 * modes * points * element; q < points; q++) {
      for (let mode = 0; mode < modes; mode++, k += 3) {
        const slope = (-2 * quadrature[q].xi[mode] * mean) / volumes[q]
        for (let r = 0; r < modes; r++)
          for (let j = 0; j < modes; j++)
            this.slopes[k + r] += slope * inverse[3 * j + mode] * jacobians[9 * q + 3 * j + r]
      }
    }
  }

  /** The reference cell's table of gradients, with those of one element's modes. The next call overwrites it. */
  gradientsOf(element: number): Float64Array {
    const [{ table, slopes }, { modes, places, quadrature }] = [this, this.reference]
    for (let g = 0, k = 3 * modes * quadrature.length * element; g < table.length;) {
      g += 3 * places.length
      for (const end = g + 3 * modes; g < end; g++) table[g] = slopes[k++]
    }
    return table
  }
}
