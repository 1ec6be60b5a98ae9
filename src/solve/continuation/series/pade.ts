import { leastSquares, type Orthogonalization, type Product } from './gram-schmidt'
import { polynomialRoots, type Root } from './polynomial-roots'

/*
 * Vector Padé approximants with one denominator (Elhage-Hussein, Potier-Ferry and Damil 2000):
 *
 *     Z(a) = Z₀ + Σ_{k=1..m} aᵏ Z_k Δ_{m−k}(a) / Δ(a),    Δ_i(a) = Σ_{j≤i} d_j aʲ
 *
 * With n terms, m = n − 1 is the original form and m = n that of Damil, Jamai and Lahmam (2004).
 * The denominator [1] gives the series itself.
 */

/** The d, with d₀ = 1, that minimises ‖Z_n + d₁ Z_{n−1} + … + d_{n−1} Z₁‖. */
export function padeDenominator(
  terms: readonly Float64Array[],
  product: Product,
  variant?: Orthogonalization,
): number[] {
  const [last, ...earlier] = terms.toReversed()
  return [1, ...leastSquares(earlier, last, product, variant)]
}

/** The weights of Z₁ … Z_m at a. */
export function padeWeights(d: readonly number[], m: number, a: number): number[] {
  const { values } = partialSums(d, m, a)
  const weights: number[] = []
  for (let i = m - 1, power = a; i >= 0; i--, power *= a) weights.push((power * values[i]) / values[values.length - 1])
  return weights
}

/** The derivatives of those weights. */
export function padeSlopes(d: readonly number[], m: number, a: number): number[] {
  const { values, slopes } = partialSums(d, m, a)
  const whole = values[values.length - 1]
  const wholeSlope = slopes[slopes.length - 1]
  const rates: number[] = []
  for (let k = 1, power = 1; k <= m; k++, power *= a) {
    const value = values[m - k]
    rates.push((power * (k * value + a * (slopes[m - k] - (value * wholeSlope) / whole))) / whole)
  }
  return rates
}

/** Each Δ_i(a), and its derivative. */
function partialSums(d: readonly number[], m: number, a: number): { values: number[]; slopes: number[] } {
  const values = [1]
  const slopes = [0]
  for (let j = 1, power = 1; j < Math.max(m, d.length); j++, power *= a) {
    const term = j < d.length ? d[j] * power : 0
    values.push(values[j - 1] + term * a)
    slopes.push(slopes[j - 1] + j * term)
  }
  return { values, slopes }
}

export type Pole = Root

/** The roots of the denominator. `unit` is about the size of the smallest, and keeps the coefficients in range. */
export function padePoles(d: readonly number[], unit: number): Pole[] {
  const scaled = d.map((value, j) => value && value * unit ** j)
  if (!scaled.every(Number.isFinite)) return [{ re: Number.MIN_VALUE, im: 0 }]
  // The reversed polynomial is monic, and its roots are the reciprocals.
  return polynomialRoots(scaled.slice(0, scaled.findLastIndex((value) => value !== 0) + 1))
    .map(({ re, im }) => ({ re: (unit * re) / (re * re + im * im), im: (unit * im) / (re * re + im * im) }))
    .filter(({ re }) => Number.isFinite(re))
}

export const isReal = ({ re, im }: Pole): boolean => Math.abs(im) <= 1e-8 * Math.abs(re)
