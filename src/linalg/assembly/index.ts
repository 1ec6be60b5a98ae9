// AssemblyScript. The kernels allocate nothing: every address comes from the caller. See ../multifrontal/kernels.ts.
import { multiplyAdd } from './multiply-add'

export { convolve, runSteps } from './lanes'
export { eliminateSymmetric } from './ldlt'
export { eliminateUnsymmetric, exchanges } from './ldu'
export { largestEntry, scratchLength } from './panel'
export { backward, forward } from './substitute'
export { extendAdd, packContribution } from './transfer'
export { packTriangle } from './triangle'

/** Engines that predate the standard accept the relaxed instruction, but take its operands in another order. */
export function multiplyAddWorks(a: f64, b: f64, c: f64): bool {
  return f64x2.extract_lane(multiplyAdd(f64x2.splat(a), f64x2.splat(b), f64x2.splat(c)), 0) == a * b + c
}
