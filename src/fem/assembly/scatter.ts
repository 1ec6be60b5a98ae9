import { entryIndex, type Connectivity, type SparseMatrix, type SparsePattern } from '../../linalg/sparse'
import type { MatrixSink } from './term'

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
    for (let first = 0, count = triangleOf(width); first < unknowns.length; first += width) {
      findPlaces(pattern, unknowns.subarray(first, first + width), this.places, (first / width) * count)
    }
  }

  into({ lower, upper }: SparseMatrix): MatrixSink {
    const { places } = this
    const { width, unknowns } = this.connectivity
    const triangle = triangleOf(width)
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

/** Makes scatters into one pattern. Terms on the same elements share theirs. */
export function scatters(pattern: SparsePattern): (connectivity: Connectivity) => Scatter {
  const made = new Map<Int32Array, Scatter>()
  return (connectivity) => {
    const scatter = made.get(connectivity.unknowns) ?? new Scatter(pattern, connectivity)
    made.set(connectivity.unknowns, scatter)
    return scatter
  }
}

const triangleOf = (width: number): number => (width * (width + 1)) / 2

/** Consecutive unknowns are neighbours in a column too, which saves most searches. */
function findPlaces(pattern: SparsePattern, own: Int32Array, places: Int32Array, p: number): void {
  for (let i = 0; i < own.length; i++) {
    const follows = i > 0 && own[i] === own[i - 1] + 1
    for (let j = 0; j <= i; j++, p++) {
      if (follows && own[j] < own[i]) places[p] = places[p - i] + 1
      else if (j > 0 && own[j] > own[i] && own[j] === own[j - 1] + 1) places[p] = places[p - 1] + 1
      else places[p] = entryIndex(pattern, Math.max(own[i], own[j]), Math.min(own[i], own[j]))
    }
  }
}
