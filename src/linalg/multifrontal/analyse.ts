import { symbolic } from '../build/kernels'
import type { SparsePattern } from '../sparse'
import type { AssemblyTree } from './assembly-tree'
import { decode, MEMORY_LIMIT, PAGE, type Address } from './kernels'

/** The symbolic factorisation, which depends on the pattern alone. */
export interface SymbolicAnalysis {
  readonly tree: AssemblyTree
  /** The unknowns of each front, in the order of elimination: its pivots, then its boundary. */
  readonly unknowns: Lists
  readonly blocks: Blocks
}

/** Lists of integers, end to end: list k is `items[start[k]]` up to `start[k + 1]`. */
export interface Lists {
  readonly start: Int32Array
  readonly items: Int32Array
}

/** The lower triangle as dense blocks, each of which couples two vertices. A vertex is typically a mesh node. */
export interface Blocks {
  /** The blocks that each front takes from the matrix. */
  readonly byFront: Lists
  /** Vertex v has the unknowns from `first[v]` up to `first[v + 1]`. */
  readonly first: Int32Array
  /** The two vertices of each block. */
  readonly rows: Int32Array
  readonly columns: Int32Array
  /** In column j, the first row of block b is entry `columnStart[j + 1] - depths[b]`. */
  readonly depths: Int32Array
  readonly columnStart: Int32Array
}

/** The exports of ../assembly/symbolic, which does the work. */
interface SymbolicKernels {
  reserve(length: number): Address
  analyse(size: number, pattern: Address): void
}

/** Gives the arrays that the kernel puts out. Throws a `RuntimeError` if its memory is too small. */
type Analyser = (pattern: SparsePattern) => Int32Array[]

/** Small patterns share one memory of this size. A large one gets its own, which is then dropped. */
const KEPT_BYTES = 2 ** 21

let compiled: WebAssembly.Module | undefined
let kept: Analyser | undefined

export function analyse(pattern: SparsePattern): SymbolicAnalysis {
  const [parents, pivotCounts, boundaryCounts, start, items, blockStart, blocks, first, rows, columns, depths] =
    arraysOf(pattern, 16 * pattern.rows.length + 256 * pattern.size)
  const { columnStart } = pattern
  return {
    tree: { parents, pivotCounts, boundaryCounts },
    unknowns: { start, items },
    blocks: { byFront: { start: blockStart, items: blocks }, first, rows, columns, depths, columnStart },
  }
}

/** A memory that proves too small is replaced and not grown, for the reason given at `Arena.reset`. */
function arraysOf(pattern: SparsePattern, bytes: number): Int32Array[] {
  try {
    return (bytes <= KEPT_BYTES ? (kept ??= analyserWith(KEPT_BYTES)) : analyserWith(bytes))(pattern)
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError || cause instanceof RangeError)) throw cause
    if (bytes < MEMORY_LIMIT) return arraysOf(pattern, 4 * Math.max(bytes, KEPT_BYTES))
    throw new Error('There is not enough memory to order the unknowns of this model. Use a coarser mesh.', { cause })
  }
}

function analyserWith(bytes: number): Analyser {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(Math.min(bytes, MEMORY_LIMIT) / PAGE) })
  const integers = new Int32Array(memory.buffer)
  const arrays: Int32Array[] = []
  const output = (address: Address, length: number): void =>
    void arrays.push(integers.slice(address >>> 2, (address >>> 2) + length))
  compiled ??= new WebAssembly.Module(decode(symbolic))
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory }, analyse: { output } })
  const kernels = exports as unknown as SymbolicKernels
  return ({ size, columnStart, rows }) => {
    const address = kernels.reserve(size + 1 + rows.length)
    integers.set(columnStart, address / 4)
    integers.set(rows, address / 4 + size + 1)
    arrays.length = 0
    kernels.analyse(size, address)
    return arrays
  }
}
