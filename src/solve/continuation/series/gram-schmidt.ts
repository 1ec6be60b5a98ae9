import { Matrix, solve } from 'ml-matrix'
import { addCombination, addScaled, scale } from '../../../linalg/vector'

export type Product = (x: Float64Array, y: Float64Array) => number

export interface Orthonormalized {
  readonly basis: Float64Array[]
  /** Which of the vectors gave each member of the basis. The others depend on those before them. */
  readonly sources: number[]
  /** Each vector's coordinates in the basis. */
  readonly coordinates: number[][]
}

/** A vector whose remainder is below this share of its length brings no new direction. */
const DEPENDENT = 1e-14

/**
 * The iterated variant stays orthogonal at any order; the classical and modified ones fail near orders 15 and 30
 * (Damil, Jamai and Lahmam 2004). The partial one orthogonalises only the last vector, through the others' Gram matrix.
 */
export type Orthogonalization = 'iterated' | 'modified' | 'classical' | 'partial'

/** Gram–Schmidt. */
export function orthonormalize(
  vectors: readonly Float64Array[],
  product: Product,
  variant: Orthogonalization = 'iterated',
): Orthonormalized {
  const result: Orthonormalized = { basis: [], sources: [], coordinates: [] }
  vectors.forEach((vector, source) => {
    const rest = vector.slice()
    const coordinates = result.basis.map(() => 0)
    const whole = Math.sqrt(product(rest, rest))
    let [before, length] = [Infinity, whole]
    for (let pass = 0; pass < (variant === 'iterated' ? 2 : 1) && length < before / 2; pass++) {
      const removed = result.basis.map((unit) => {
        const share = -product(unit, rest)
        if (variant === 'modified') addScaled(rest, share, unit)
        return share
      })
      if (variant !== 'modified') addCombination(rest, removed, result.basis)
      removed.forEach((value, j) => (coordinates[j] -= value))
      before = length
      length = Math.sqrt(product(rest, rest))
    }
    if (length > DEPENDENT * whole) {
      result.basis.push(scale(rest, 1 / length))
      result.sources.push(source)
      coordinates.push(length)
    }
    result.coordinates.push(coordinates)
  })
  return result
}

/** The c that minimises ‖target + Σ c_i vectors_i‖. A vector that depends on earlier ones gets zero. */
export function leastSquares(
  vectors: readonly Float64Array[],
  target: Float64Array,
  product: Product,
  variant?: Orthogonalization,
): number[] {
  if (variant === 'partial' && vectors.length > 0) {
    const sizes = vectors.map((vector) => Math.sqrt(product(vector, vector)) || 1)
    const gram = vectors.map((a, i) => vectors.map((b, j) => product(a, b) / (sizes[i] * sizes[j])))
    const overlaps = Matrix.columnVector(vectors.map((vector, i) => -product(vector, target) / sizes[i]))
    return solve(gram, overlaps, true)
      .to1DArray()
      .map((c, i) => c / sizes[i])
  }
  const { sources, coordinates } = orthonormalize([...vectors, target], product, variant)
  const rest = coordinates[vectors.length]
  const c = vectors.map(() => 0)
  for (let j = sources.length - 1; j >= 0; j--) {
    if (sources[j] === vectors.length) continue
    const column = coordinates[sources[j]]
    c[sources[j]] = -rest[j] / column[j]
    for (let i = 0; i < j; i++) rest[i] += c[sources[j]] * column[i]
  }
  return c
}
