import { zeroMatrix, type SparseMatrix, type SparsePattern } from '../../../linalg/sparse'
import type { Vec3 } from '../../../mesh/vec3'

/** A place at which a force is spread over the `width` ε. */
export interface Blob {
  readonly place: Vec3
  readonly width: number
}

/** The whole lower triangle. */
export function densePattern(size: number): SparsePattern {
  const [columnStart, rows] = [new Int32Array(size + 1), new Int32Array((size * (size + 1)) / 2)]
  for (let j = 0, p = 0; j < size; columnStart[++j] = p) for (let i = j; i < size; i++) rows[p++] = i
  return { size, columnStart, rows }
}

/**
 * The velocities of the blobs for unit forces on them: regularised Stokeslets (Cortez, Fauci and Medovikov 2005). If the
 * pattern has six rows for each, the last three are its spin and its moment. With y the offset, r = |y| and D = r² + ε²:
 *
 *     8πμ u = ((r² + 2ε²) f + (f·y) y) / D^1.5 + (2r² + 5ε²) l × y / 2D^2.5
 *     8πμ ω = (2r² + 5ε²) f × y / 2D^2.5 + ((10ε⁴ − 7ε²r² − 2r⁴) l + (21ε² + 6r²)(l·y) y) / 4D^3.5
 */
export function mobilityOf(blobs: readonly Blob[], viscosity: number, pattern: SparsePattern): SparseMatrix {
  const [matrix, size, block] = [zeroMatrix(pattern, true), pattern.size / blobs.length, new Float64Array(36)]
  blobs.forEach((from, j) => {
    for (let i = j; i < blobs.length; i++) {
      fill(block, blobs[i], from, size > 3)
      for (let b = 0, column = size * j; b < size; b++, column++)
        for (let a = i === j ? b : 0; a < size; a++)
          matrix.lower[pattern.columnStart[column] + size * i + a - column] =
            block[6 * a + b] / (8 * Math.PI * viscosity)
    }
  })
  return matrix
}

function fill(block: Float64Array, to: Blob, from: Blob, hasMoments: boolean): void {
  const y = [to.place[0] - from.place[0], to.place[1] - from.place[1], to.place[2] - from.place[2]]
  const [rr, ee] = [y[0] * y[0] + y[1] * y[1] + y[2] * y[2], (to.width * to.width + from.width * from.width) / 2]
  const D = rr + ee
  const base = 1 / (D * Math.sqrt(D))
  for (let a = 0; a < 3; a++) {
    for (let b = 0; b < 3; b++) {
      block[6 * a + b] = base * (y[a] * y[b] + (a === b ? rr + 2 * ee : 0))
      if (!hasMoments) continue
      // The component a of e_b × y.
      const turned = a === b ? 0 : (b === (a + 1) % 3 ? 1 : -1) * y[3 - a - b]
      block[6 * a + b + 3] = block[6 * (a + 3) + b] = (base * (2 * rr + 5 * ee) * turned) / (2 * D)
      const plain = a === b ? 10 * ee * ee - 7 * ee * rr - 2 * rr * rr : 0
      block[6 * (a + 3) + b + 3] = (base * (plain + (21 * ee + 6 * rr) * y[a] * y[b])) / (4 * D * D)
    }
  }
}
