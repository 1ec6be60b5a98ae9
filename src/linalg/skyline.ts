/** A symmetric matrix whose row i is stored from column `first[i]` to the diagonal. It suits long, narrow systems. */
export class Skyline {
  readonly entries: Float64Array
  /** Entry (i, j) is at `origins[i]` + j. */
  readonly origins: Int32Array
  private readonly factors: Float64Array

  constructor(private readonly first: Int32Array) {
    let count = 0
    this.origins = first.map((column, i) => (count += i - column + 1) - i - 1)
    this.entries = new Float64Array(count)
    this.factors = new Float64Array(count)
  }

  /** Cholesky's factor of a semidefinite matrix plus a positive diagonal. Rounding cannot take a pivot below that. */
  factorize(added: Float64Array): void {
    const { first, origins, entries, factors } = this
    for (let i = 0; i < first.length; i++) {
      const row = origins[i]
      for (let j = first[i]; j <= i; j++) {
        const other = origins[j]
        let sum = entries[row + j]
        for (let k = Math.max(first[i], first[j]); k < j; k++) sum -= factors[row + k] * factors[other + k]
        factors[row + j] = j < i ? sum / factors[other + j] : Math.sqrt(Math.max(sum, 0) + added[i])
      }
    }
  }

  /** Overwrites b with the solution. */
  solve(b: Float64Array): Float64Array {
    const { first, origins, factors } = this
    for (let i = 0; i < first.length; i++) {
      let sum = b[i]
      for (let j = first[i]; j < i; j++) sum -= factors[origins[i] + j] * b[j]
      b[i] = sum / factors[origins[i] + i]
    }
    for (let i = first.length - 1; i >= 0; i--) {
      const x = (b[i] /= factors[origins[i] + i])
      for (let j = first[i]; j < i; j++) b[j] -= factors[origins[i] + j] * x
    }
    return b
  }
}
