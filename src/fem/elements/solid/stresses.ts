import { inverse, Matrix } from 'ml-matrix'
import { reducedInterpolation } from '../../interpolation/reduced'
import type { Outputs, Quantities, StateView } from '../../output/reader'
import type { ReferenceCell } from './reference-cell'
import { addStressProduct, addSymmetricProduct, inverseTranspose, vonMisesOf } from './tensors'

/** The stresses at the integration points of an element, in the global axes. */
export interface PointStresses {
  readonly stresses: Float64Array
  /** The equivalent plastic strain at each point, if the material can yield at this state. */
  readonly plasticStrains?: readonly number[]
}

const COMPONENTS = ['sxx', 'syy', 'szz', 'sxy', 'syz', 'szx']

/** The stresses of a block, for its probes and its fields. `strength` is given if its material yields. */
export function solidStresses(
  reference: ReferenceCell,
  read: (view: StateView, element: number) => PointStresses,
  strength?: number,
): { quantities: Quantities; outputs: Outputs } {
  const components = COMPONENTS.slice(0, 2 * reference.shape.dimension)
  const names = ['vonMises', ...components, ...(strength ? ['plasticStrain'] : [])]
  const recoveryAt = recovery(reference)
  const sample = (view: StateView, element: number): ((xi: readonly number[]) => number[]) => {
    const { stresses, plasticStrains } = read(view, element)
    // A fit overshoots what yielding bounds.
    const bound = plasticStrains
      ? Math.max(strength ?? 0, ...plasticStrains.map((_, q) => vonMisesOf(stresses.subarray(6 * q))))
      : Infinity
    return (xi) => {
      const { shares, nearest } = recoveryAt(xi)
      const stress = COMPONENTS.map((_, i) => shares.reduce((sum, share, q) => sum + share * stresses[6 * q + i], 0))
      const values = [Math.min(vonMisesOf(stress), bound), ...stress.slice(0, components.length)]
      return strength ? [...values, plasticStrains?.[nearest] ?? 0] : values
    }
  }
  const quantity =
    (k: number): Quantities[string] =>
    ({ element, xi }) => ({ read: (view) => sample(view, element)(xi)[k] })
  return { outputs: { names, sample }, quantities: Object.fromEntries(names.map((name, k) => [name, quantity(k)])) }
}

interface Recovery {
  /** The share of each integration point in the value at a place. */
  readonly shares: readonly number[]
  readonly nearest: number
}

/** A fit by least squares with the functions of the corners. The stresses of higher order are mostly error. */
function recovery({ shape, quadrature }: ReferenceCell): (xi: readonly number[]) => Recovery {
  if (quadrature.length === 1) return () => ({ shares: [1], nearest: 0 })
  const basis = reducedInterpolation(shape, 1)
  const values = new Matrix(quadrature.map(({ xi }) => basis.evaluate(xi).values))
  const weighted = values.transpose().mulRowVector(quadrature.map(({ weight }) => Math.abs(weight)))
  const fit = inverse(weighted.mmul(values)).mmul(weighted)
  const known = new WeakMap<readonly number[], Recovery>()
  return (xi) => {
    let found = known.get(xi)
    if (found) return found
    const distances = quadrature.map((point) => Math.hypot(...xi.map((x, k) => x - point.xi[k])))
    const shares = Matrix.rowVector(basis.evaluate(xi).values).mmul(fit).to1DArray()
    known.set(xi, (found = { shares, nearest: distances.indexOf(Math.min(...distances)) }))
    return found
  }
}

/** Replaces each stress S by A S Aᵀ / J. */
export function pushForward(A: Float64Array, S: Float64Array, J?: Float64Array): Float64Array {
  const transposed = (M: Float64Array): Float64Array =>
    M.map((_, k) => M[k - (k % 9) + 3 * (k % 3) + Math.floor((k % 9) / 3)])
  const AS = addStressProduct(A, S, new Float64Array(A.length))
  addSymmetricProduct(1, transposed(AS), transposed(A), S.fill(0))
  // That has doubled the shears, as if they were strains.
  for (let k = 0; k < S.length; k++) S[k] /= (k % 6 < 3 ? 1 : 2) * (J?.[Math.floor(k / 6)] ?? 1)
  return S
}

/** The rotation R of each F = R U, by Newton's iteration R ← (R + R⁻ᵀ) / 2. */
export function rotationsOf(F: Float64Array): Float64Array {
  const [all, other] = [F.slice(), new Float64Array(9)]
  for (let m = 0; m < all.length; m += 9) {
    const R = all.subarray(m, m + 9)
    for (let round = 0, change = 1; round < 30 && change > 1e-7; round++) {
      inverseTranspose(R, other)
      change = 0
      for (let k = 0; k < 9; k++) {
        change += Math.abs(other[k] - R[k])
        R[k] = (R[k] + other[k]) / 2
      }
    }
  }
  return all
}
