import { base64 } from '../build/kernels'

/** A byte offset in the kernels' memory. */
export type Address = number

/** The exports of ../assembly, which documents them. `npm run build:kernels` compiles it. */
export interface Kernels {
  eliminateSymmetric(
    front: Address,
    size: number,
    candidates: number,
    unknowns: Address,
    inverse: Address,
    work: Address,
  ): number
  eliminateUnsymmetric(
    front: Address,
    size: number,
    candidates: number,
    equations: Address,
    unknowns: Address,
    inverse: Address,
    work: Address,
  ): number
  readonly largestEntry: { readonly value: number }
  workLength(size: number): number
  extendAdd(front: Address, size: number, block: Address, blockSize: number, places: Address, symmetric: boolean): void
  packContribution(block: Address, front: Address, size: number, pivots: number, symmetric: boolean): void
  packTriangle(factor: Address, front: Address, size: number, pivots: number, down: number, across: number): void
  substitute(records: Address, fronts: number, b: Address, x: Address, work: Address): void
  runSteps(code: Address, weights: Address, steps: number): void
  convolve(
    code: Address,
    weights: Address,
    target: Address,
    count: number,
    series: Address,
    stride: number,
    n: number,
  ): void
}

let compiled: WebAssembly.Module | undefined

export function instantiateKernels(memory: WebAssembly.Memory): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)))
  return new WebAssembly.Instance(compiled, { env: { memory }, lanes: { cosine: Math.cos, sine: Math.sin } })
    .exports as unknown as Kernels
}
