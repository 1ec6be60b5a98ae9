import { Algebra } from '../../autodiff/algebra'
import type { Product, Slot, Slots } from '../../autodiff/tape'

/** e_i ∘ e_j = SIGNS[i][j] · e_(i xor j) */
// prettier-ignore
const SIGNS = [[1, 1, 1, 1], [1, -1, 1, -1], [1, -1, -1, 1], [1, 1, -1, -1]]

/** Quaternions on a tape: four slots, with the scalar first. */
export class Quaternions extends Algebra {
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

  /** The vector along t whose length is atan |t|, by the Padé approximant [7/6]. Its error is 6e-6 at |t| = 1. */
  arctangent(t: Slots): Slots {
    const powers = [0, 1, 2, 3].map((k) => [this.power(this.dot(t, t), k)])
    const [[above], [below]] = [
      [15015, 19250, 5943, 256],
      [15015, 24255, 11025, 1225],
    ].map((coefficients) => this.blend(coefficients, powers))
    return this.times(this.quotient(above, below), t)
  }

  /** |1 + π|² − 1 */
  excess(pi: Slots): Slot {
    return this.total(pi[0], pi[0], this.dot(pi, pi))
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
