import { entryIndex, type Connectivity, type SparseMatrix, type SparsePattern } from '../../linalg/sparse'
import type { MatrixSink } from '../term'

/** Where the entries of each element's matrix go in a sparse one. The places are looked up once. */
export class Scatter {
  /** For the lower triangle of each element, row by row. */
  private readonly places: Int32Array

  constructor(
    pattern: SparsePattern,
    private readonly connectivity: Connectivity,
  ) {
    const { width, unknowns } = connectivity
    this.places = new Int32Array((unknowns.length * (width + 1)) / 2)
    for (let first = 0, p = 0; first < unknowns.length; first += width) {
      for (let i = first; i < first + width; i++) {
        for (let j = first; j <= i; j++) {
          this.places[p++] = entryIndex(pattern, Math.max(unknowns[i], unknowns[j]), Math.min(unknowns[i], unknowns[j]))
        }
      }
    }
  }

  into({ lower, upper }: SparseMatrix): MatrixSink {
    const { places } = this
    const { width, unknowns } = this.connectivity
    const triangle = (width * (width + 1)) / 2
    if (lower === upper) {
      return (element, matrix) => {
        for (let i = 0, p = element * triangle; i < width; i++) {
          for (let j = 0; j <= i; j++) lower[places[p++]] += matrix[i * width + j]
        }
      }
    }
    return (element, matrix) => {
      for (let i = 0, p = element * triangle; i < width; i++) {
        for (let j = 0; j <= i; j++, p++) {
          const below = unknowns[element * width + i] > unknowns[element * width + j]
          lower[places[p]] += matrix[below ? i * width + j : j * width + i]
          upper[places[p]] += matrix[below ? j * width + i : i * width + j]
        }
      }
    }
  }
}
