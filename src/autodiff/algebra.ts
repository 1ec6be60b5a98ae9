import { Tape, type Slot, type Slots } from './tape'

/** What follows from a tape's own operations: functions of numbers, and then vectors and matrices. */
export class Algebra extends Tape {
  product(x: Slot, y: Slot, weight: number = 1): Slot {
    return this.sum([[weight, x, y]])
  }

  quotient(x: Slot, y: Slot): Slot {
    return this.product(x, this.reciprocal(y))
  }

  /** A whole power is made of products, so x may have either sign. Any other needs x > 0. */
  power(x: Slot, exponent: number): Slot {
    if (!Number.isInteger(exponent)) return this.raise(x, this.product(this.one, this.one, exponent))
    if (exponent < 0) return this.power(this.reciprocal(x), -exponent)
    if (exponent === 0) return this.one
    const half = this.power(x, Math.floor(exponent / 2))
    return this.product(this.product(half, half), exponent % 2 ? x : this.one)
  }

  /** A power of x > 0 whose exponent is on the tape, such as a constant of the material. */
  raise(x: Slot, exponent: Slot): Slot {
    return this.exp(this.product(exponent, this.log(x)))
  }

  /**
   * Passes smoothly from `ifNegative` to `ifPositive` as `test` crosses zero, mostly within ± `width`. Both must be
   * defined on both sides. The step is algebraic so that a series feels it from afar, and does not stride over it.
   */
  choose(test: Slot, ifPositive: Slot, ifNegative: Slot, width: Slot): Slot {
    const sign = this.quotient(test, this.hypot(test, width))
    return this.sum([
      [0.5, this.one, this.total(ifPositive, ifNegative)],
      [0.5, sign, this.difference(ifPositive, ifNegative)],
    ])
  }

  /** The greater of two, with the corner rounded. It is convex, and too large by `width` / 2 at most, where x = y. */
  smoothMax(x: Slot, y: Slot, width: Slot): Slot {
    return this.product(this.one, this.total(x, y, this.hypot(this.difference(x, y), width)), 0.5)
  }

  private difference(x: Slot, y: Slot): Slot {
    return this.mix([1, [x]], [-1, [y]])[0]
  }

  private hypot(...x: Slots): Slot {
    return this.root(this.dot(x, x))
  }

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
