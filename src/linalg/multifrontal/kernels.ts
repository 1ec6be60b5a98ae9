import { plain, relaxed } from '../build/kernels'

/** A byte offset in the kernels' memory. */
export type Address = number

export const PAGE = 2 ** 16
/** Addresses have 32 bits. */
export const MEMORY_LIMIT = 2 ** 32 - PAGE

/** The exports of ../assembly, which documents them. `npm run build:kernels` compiles it. */
export interface Kernels {
  eliminateSymmetric(
    front: Address,
    size: number,
    candidates: number,
    unknowns: Address,
    inverse: Address,
    scratch: Address,
  ): number
  eliminateUnsymmetric(
    front: Address,
    size: number,
    candidates: number,
    equations: Address,
    unknowns: Address,
    inverse: Address,
    scratch: Address,
  ): number
  readonly largestEntry: { readonly value: number }
  /** How many exchanges of rows or columns the last L D U made. */
  readonly exchanges: { readonly value: number }
  scratchLength(size: number): number
  extendAdd(front: Address, size: number, block: Address, blockSize: number, places: Address, symmetric: boolean): void
  packContribution(block: Address, front: Address, size: number, pivots: number, symmetric: boolean): void
  packTriangle(factor: Address, front: Address, size: number, pivots: number, down: number, across: number): void
  forward(
    record: Address,
    fronts: number,
    b: Address,
    x: Address,
    sums: Address,
    stack: Address,
    sides: number,
    stride: number,
  ): void
  backward(record: Address, fronts: number, x: Address, scratch: Address, sides: number, stride: number): void
  multiplyAddWorks(a: number, b: number, c: number): boolean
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

const UNAVAILABLE =
  'Solving needs WebAssembly with SIMD, which is missing or switched off here. Use a current browser, and leave its ' +
  'lockdown or enhanced-security mode for this site. The graph can still be edited and saved.'

let compiled: WebAssembly.Module | undefined

export const instantiateKernels = (memory: WebAssembly.Memory): Kernels =>
  instanceOf((compiled ??= fastest(memory)), memory)

/** The build with fused multiply-adds, if this engine has relaxed SIMD. */
function fastest(memory: WebAssembly.Memory): WebAssembly.Module {
  const fusing = decode(relaxed)
  try {
    const fused = WebAssembly.validate(fusing) && new WebAssembly.Module(fusing)
    return fused && instanceOf(fused, memory).multiplyAddWorks(2, 3, 5) ? fused : new WebAssembly.Module(decode(plain))
  } catch (cause) {
    // The engine lacks WebAssembly or its SIMD, or the page's content security policy forbids it.
    throw new Error(UNAVAILABLE, { cause })
  }
}

/** Undoes `encode` of ../assembly/build.js. */
export function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i) - 40
  return bytes
}

function instanceOf(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  const imports = {
    env: { memory },
    lanes: { cosine: Math.cos, sine: Math.sin, exp: Math.exp, log: Math.log, atan: Math.atan },
  }
  return new WebAssembly.Instance(module, imports).exports as unknown as Kernels
}
