import type { Values } from '../../assembly/term'
import type { Dilatation } from './dilatation'

/** At each point: the 6 × 6 matrix D, and then g, the derivative of the change of volume by the strain. */
export const MODULI = 42

/**
 * Stresses from Green strains, at all points of an element together, since they share a pressure. Its tangent is
 *
 *     δS = D δE + κ g Π(g · δE)
 *
 * with the projection Π of `Dilatation`. It may overwrite the strains that it is given.
 */
export interface CellLaw {
  /** κ. It is 0 where nothing is projected, as in plane stress, and D is then the whole tangent. */
  readonly bulk: number
  /** Before any loading. */
  firstModuliOf(element: number): Float64Array
  /** If `after` is given, the history goes there. */
  at(values: Values, after?: Values): CellResponse
  /**
   * The series about these strains, if the law is not linear there. Its function takes the strains' next term, and adds to
   * `rest` the part of the stresses of the order after that which is not the tangent times that order's strains.
   */
  expand(at: Values, element: number, strains: Float64Array, order: number): LawSeries | undefined
}

export interface CellResponse {
  /** Writes the second Piola–Kirchhoff stresses. */
  stresses(element: number, strains: Float64Array, out: Float64Array): Float64Array
  /** Writes the same, and returns moduli that the caller may keep. */
  moduli(element: number, strains: Float64Array, out: Float64Array): Float64Array
}

export type LawSeries = (term: Float64Array, rest: Float64Array) => void

/** Writes into S the tangent of an element times its strains E. */
export type TangentProduct = (element: number, moduli: Float64Array, E: Float64Array, S: Float64Array) => Float64Array

export function tangentProduct(bulk: number, dilatation: Dilatation | undefined, points: number): TangentProduct {
  const volumes = new Float64Array(points)
  return (element, moduli, E, S) => {
    for (let q = 0, v = 0, m = 0; q < points; q++, v += 6) {
      const a = E[v], b = E[v + 1], c = E[v + 2], d = E[v + 3], e = E[v + 4], f = E[v + 5] // prettier-ignore
      for (let i = 0; i < 7; i++, m += 6) {
        const sum =
          moduli[m] * a +
          moduli[m + 1] * b +
          moduli[m + 2] * c +
          moduli[m + 3] * d +
          moduli[m + 4] * e +
          moduli[m + 5] * f
        if (i < 6) S[v + i] = sum
        else volumes[q] = bulk * sum
      }
    }
    if (dilatation) addPressure(moduli, dilatation.project(element, volumes), S)
    return S
  }
}

/** S += p g */
export function addPressure(moduli: Float64Array, p: Float64Array, S: Float64Array): void {
  for (let q = 0; q < p.length; q++) for (let i = 0; i < 6; i++) S[6 * q + i] += p[q] * moduli[q * MODULI + 36 + i]
}
