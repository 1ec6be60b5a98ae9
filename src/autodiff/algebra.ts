import { Tape, type Slot, type Slots } from './tape'

/** Vectors and matrices on a tape. */
export class Algebra extends Tape {
  /** Σ weight · x */
  mix(...terms: readonly (readonly [weight: number, x: Slots])[]): Slots {
    return terms[0][1].map((_, c) => this.sum(terms.map(([weight, x]) => [weight, this.one, x[c]])))
  }

  /** Σ weights[k] · vectors[k] */
  blend(weights: readonly number[], vectors: readonly Slots[]): Slots {
    return this.mix(...weights.map((weight, k) => [weight, vectors[k]] as const))
  }

  /** Σ factors[k] · vectors[k] */
  combine(factors: Slots, vectors: readonly Slots[]): Slots {
    return vectors[0].map((_, c) => this.sum(factors.map((factor, k) => [1, factor, vectors[k][c]])))
  }

  times(factor: Slot, x: Slots): Slots {
    return this.combine([factor], [x])
  }

  dot(x: Slots, y: Slots, weight: number = 1): Slot {
    return this.sum(x.map((slot, c) => [weight, slot, y[c]]))
  }

  cross(x: Slots, y: Slots): Slots {
    return [1, 2, 0].map((i) =>
      this.sum([
        [1, x[i], y[(i + 1) % 3]],
        [-1, x[(i + 1) % 3], y[i]],
      ]),
    )
  }

  total(...slots: Slots): Slot {
    return this.sum(slots.map((slot) => [1, this.one, slot]))
  }

  /** A matrix, row by row, times a vector. */
  apply(matrix: Slots, x: Slots): Slots {
    return x.map((_, row) => this.dot(matrix.slice(row * x.length, (row + 1) * x.length), x))
  }

  /** A symmetric matrix of constants, row by row. An element gives its lower triangle, as `lowerTriangle` lists it. */
  symmetricConstant(size: number): Slots {
    const rows = Array.from({ length: size }, (_, i) => this.constant(i + 1))
    return rows.flatMap((_, i) => rows.map((_, j) => rows[Math.max(i, j)][Math.min(i, j)]))
  }
}

export function lowerTriangle(matrix: readonly number[], size: number): number[] {
  const entries: number[] = []
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) entries.push(matrix[i * size + j])
  return entries
}
