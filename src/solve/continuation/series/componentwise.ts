import { Matrix, solve } from 'ml-matrix'
import { orthonormalize, type Product } from './gram-schmidt'
import { isReal, padePoles } from './pade'

/*
 * Approximants that treat each coordinate of Z(t) − Z₀ = Σ_j t^j f_j(t) e_j by itself, where the e_j are the
 * orthonormalised terms. They work in s = t / unit, with the unit about a step, which keeps their systems balanced.
 */

/** Weights of the basis vectors, and their derivatives by t. */
export interface Componentwise {
  readonly vectors: readonly Float64Array[]
  weights(t: number): number[]
  slopes(t: number): number[]
  /** The first real pole ahead. */
  readonly limit: number
}

type Polynomial = readonly number[]
/** Gives f and df/ds. */
type Scalar = (s: number) => readonly [value: number, slope: number]

function evaluate(p: Polynomial, s: number): [number, number] {
  return p.reduceRight(([value, slope], c) => [value * s + c, slope * s + value], [0, 0])
}

const multiply = (p: Polynomial, q: Polynomial, length: number): number[] =>
  Array.from({ length }, (_, k) => p.reduce((sum, c, r) => sum + c * (q[k - r] ?? 0), 0))

const leastSquares = (rows: number[][], rhs: number[]): number[] =>
  solve(rows, Matrix.columnVector(rhs), true).to1DArray()

/** The basis, and the series of each f_j. */
function coordinates(
  terms: readonly Float64Array[],
  product: Product,
  unit: number,
): { basis: Float64Array[]; series: number[][] } {
  const { basis, sources, coordinates: alpha } = orthonormalize(terms, product)
  const size = Math.abs(alpha[0][0]) * unit
  const series = sources.map((source, j) =>
    alpha.slice(source).map((row, k) => (row[j] * unit ** (source + k + 1)) / size),
  )
  return { basis: basis.map((vector) => vector.map((value) => value * size)), series }
}

function assemble(
  basis: Float64Array[],
  scalars: readonly Scalar[],
  powers: readonly number[],
  unit: number,
  limit: number,
): Componentwise {
  return {
    vectors: basis,
    limit,
    weights: (t) => scalars.map((f, j) => (t / unit) ** powers[j] * f(t / unit)[0]),
    slopes: (t) =>
      scalars.map((f, j) => {
        const [s, [value, slope]] = [t / unit, f(t / unit)]
        return (s ** (powers[j] - 1) * (powers[j] * value + s * slope)) / unit
      }),
  }
}

/** One scalar Padé approximant, near the diagonal, for each coordinate (Cochelin, Damil and Potier-Ferry 1994). */
export function fractions(terms: readonly Float64Array[], product: Product, unit: number): Componentwise {
  const { basis, series } = coordinates(terms, product, unit)
  const poles: number[] = []
  const scalars = series.map((c): Scalar => {
    // The later coordinates have too few terms for a fraction to be of use.
    const M = c.length > terms.length / 2 ? Math.floor((c.length - 1) / 2) : 0
    const L = c.length - 1 - M
    const rows = Array.from({ length: M }, (_, i) => Array.from({ length: M }, (_, m) => c[L + i - m] ?? 0))
    const denominator = [
      1,
      ...(M > 0
        ? leastSquares(
            rows,
            c.slice(L + 1).map((value) => -value),
          )
        : []),
    ]
    const numerator = multiply(denominator, c, L + 1)
    poles.push(
      ...padePoles(denominator, 1)
        .filter((pole) => isReal(pole) && pole.re > 0)
        .map(({ re }) => re * unit),
    )
    return (s) => {
      const [[p, dp], [q, dq]] = [evaluate(numerator, s), evaluate(denominator, s)]
      return [p / q, (dp - (p * dq) / q) / q]
    }
  })
  return assemble(
    basis,
    scalars,
    series.map((c) => terms.length + 1 - c.length),
    unit,
    Math.min(...poles),
  )
}

/**
 * Quadratic approximants, C f² + 2B f + A_j = 0 with B and C shared (Damil, Jamai and Lahmam 2004), with the degrees
 * that served on that paper's plate. Nothing if the order is too low for those.
 */
export function quadratics(terms: readonly Float64Array[], product: Product, unit: number): Componentwise | undefined {
  const n = terms.length
  const { basis, series } = coordinates(terms, product, unit)
  const fitted = Math.floor((2 * n - 1) / 6)
  const [M, N] = [n - 1, 6 * fitted - n]
  if (N < 0 || n - fitted < 6 || series.length < fitted) return undefined

  const [rows, rhs]: [number[][], number[]] = [[], []]
  for (const f of series.slice(0, fitted)) {
    const square = multiply(f, f, f.length)
    for (let k = f.length - 6; k < f.length; k++) {
      const row = [
        ...Array.from({ length: M + 1 }, (_, m) => 2 * (f[k - m] ?? 0)),
        ...Array.from({ length: N }, (_, m) => square[k - m - 1] ?? 0),
      ]
      const size = Math.hypot(...row) || 1
      rows.push(row.map((value) => value / size))
      rhs.push(-square[k] / size)
    }
  }
  const solution = leastSquares(rows, rhs)
  const [B, C] = [solution.slice(0, M + 1), [1, ...solution.slice(M + 1)]]
  const scalars = series.map((f, j): Scalar => {
    const length = j < fitted ? f.length - 6 : f.length
    const linear = multiply(B, f, length)
    const A = multiply(C, multiply(f, f, length), length).map((value, k) => -value - 2 * linear[k])
    const sign = Math.sign(f[0] + B[0])
    return (s) => {
      const [[a, da], [b, db], [c, dc]] = [A, B, C].map((p) => evaluate(p, s))
      const root = sign * Math.sqrt(b * b - a * c)
      const value = b * root > 0 ? -a / (b + root) : (root - b) / c
      return [value, -(dc * value * value + 2 * db * value + da) / (2 * root)]
    }
  })
  return assemble(
    basis,
    scalars,
    series.map((f) => n + 1 - f.length),
    unit,
    Infinity,
  )
}
