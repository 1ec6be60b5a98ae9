/**
 * What one fibre does at a strain, in the modes of `ModalFibres`. Its stress is c (e − plastic), and its tangent is
 * diag(c − softening) − coupling · normal normalᵀ.
 */
export interface FibreFlow {
  /** The equivalent plastic strain. */
  equivalent: number
  readonly plastic: Float64Array
  /** The centre of the yield surface. It stays zero if the hardening is isotropic. */
  readonly backStress: Float64Array
  readonly softening: Float64Array
  readonly normal: Float64Array
  coupling: number
}

/** Takes `flow` with the fibre's history, and leaves the new one in it. It returns whether the tangent is not elastic. */
export type FlowRule = (strain: Float64Array, flow: FibreFlow) => boolean

/** A root between `low` and `high` of a function that rises. `evaluate` gives its value and leaves its slope in `slope`. */
export function risingRoot(
  evaluate: (x: number) => number,
  slope: () => number,
  start: number,
  low: number,
  high: number,
): number {
  let x = start
  for (let round = 0; round < 100; round++) {
    const value = evaluate(x)
    if (value < 0) low = x
    else high = x
    const next = x - value / slope()
    if (Math.abs(next - x) <= 1e-14 * x || Math.abs(value) < 1e-15 || !(high - low > 1e-15 * x)) break
    x = next > low && next < high ? next : (low + high) / 2
  }
  return x
}
