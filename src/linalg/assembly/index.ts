// AssemblyScript. The kernels allocate nothing: every address comes from the caller. See ../multifrontal/kernels.ts.
export { convolve, runSteps } from './lanes'
export { eliminateSymmetric } from './ldlt'
export { eliminateUnsymmetric } from './ldu'
export { largestEntry, workLength } from './panel'
export { substitute } from './substitute'
export { extendAdd, packContribution } from './transfer'
export { packTriangle } from './triangle'
