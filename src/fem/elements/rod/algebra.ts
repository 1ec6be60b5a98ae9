import { Tape, type Product, type Slot } from './tape'

/** Three slots are a vector, and four a quaternion with its scalar first. */
export type Slots = readonly Slot[]

/** e_i ∘ e_j = SIGNS[i][j] · e_(i xor j) */
// prettier-ignore
const SIGNS = [[1, 1, 1, 1], [1, -1, 1, -1], [1, -1, -1, 1], [1, 1, -1, -1]]

/** Vectors and quaternions on a tape. */
export class Algebra extends Tape {
  /** Σ weight · x */
  mix(...terms: readonly (readonly [weight: number, x: Slots])[]): Slots {
    const used = terms.filter(([weight]) => weight !== 0)
    return terms[0][1].map((_, c) => this.sum(used.map(([weight, x]) => [weight, this.one, x[c]])))
  }

  times(factor: Slot, x: Slots): Slots {
    return x.map((slot) => this.sum([[1, factor, slot]]))
  }

  dot(x: Slots, y: Slots, factor: number = 1): Slot {
    return this.sum(x.map((slot, c) => [factor, slot, y[c]]))
  }

  total(...slots: Slots): Slot {
    return this.sum(slots.map((slot) => [1, this.one, slot]))
  }

  /** A matrix, row by row, times a vector. */
  apply(matrix: Slots, x: Slots): Slots {
    return x.map((_, row) => this.dot(matrix.slice(row * x.length, (row + 1) * x.length), x))
  }

  /** a ∘ b, where a vector stands for a quaternion with no scalar. `conjugate` names the factor to conjugate first. */
  compose(a: Slots, b: Slots, conjugate?: 'left' | 'right'): Slots {
    const products = [0, 1, 2, 3].map((): Product[] => [])
    a.forEach((x, m) =>
      b.forEach((y, n) => {
        const [i, j] = [m + 4 - a.length, n + 4 - b.length]
        const turned = (conjugate === 'left' && i > 0) || (conjugate === 'right' && j > 0)
        products[i ^ j].push([(turned ? -1 : 1) * SIGNS[i][j], x, y])
      }),
    )
    return products.map((each) => this.sum(each))
  }

  /** The rotation 1 + π. Unknowns hold π, which is zero at rest. */
  rotation([scalar, ...vector]: Slots): Slots {
    return [this.total(this.one, scalar), ...vector]
  }

  /**
   * How far a fibre D + Δu, turned back by the rotation 1 + π, is from D. Formed from the changes, a small strain
   * loses no digits.
   */
  fibreStrain(pi: Slots, D: Slots, change: Slots): Slots {
    const p = this.rotation(pi)
    const turned = this.mix([1, this.compose(D, pi)], [1, this.compose(change, p)])
    return this.mix([1, this.compose(p, turned, 'left').slice(1)], [1, this.compose(pi, D, 'left').slice(1)])
  }
}
