import { instantiateKernels, MEMORY_LIMIT, PAGE, type Address } from './kernels'

/** A vector load may reach one entry past the end of an array. */
const OVERHANG = 16

/**
 * A placeholder until the first reset. A browser without WebAssembly must still load the page, and fails only in
 * solving.
 */
const NO_MEMORY = globalThis.WebAssembly && new WebAssembly.Memory({ initial: 0, maximum: 0 })

/**
 * The WebAssembly memory of one factorisation, handed out from the bottom up and taken back all at once. Having one
 * each means that nothing fragments, and that the garbage collector frees whatever a dropped solver held.
 */
export class Arena {
  private memory = NO_MEMORY
  private top = 0
  kernels = instantiateKernels(this.memory)
  /** Views of the whole memory. Allocating may replace them. */
  doubles = new Float64Array(this.memory.buffer)
  integers = new Int32Array(this.memory.buffer)

  /**
   * Forgets every allocation, and makes sure of room for `bytes`. It takes a new memory and does not grow the old: that
   * would detach a buffer, after which V8 checks every access to any typed array, and all our loops take half as long again.
   */
  reset(bytes: number): void {
    this.top = 0
    this.reserve(bytes + OVERHANG, bytes / 16, (pages) => {
      this.memory = new WebAssembly.Memory({ initial: pages })
      this.kernels = instantiateKernels(this.memory)
    })
  }

  allocateDoubles(count: number): Address {
    const address = this.top
    this.top += 16 * Math.ceil(count / 2)
    this.reserve(this.top + OVERHANG, this.top / 8, (pages) => this.memory.grow(pages - this.doubles.byteLength / PAGE))
    return address
  }

  allocateIntegers(count: number): Address {
    return this.allocateDoubles(count / 2)
  }

  private reserve(bytes: number, spare: number, enlarge: (pages: number) => void): void {
    if (bytes <= this.doubles.byteLength) return
    if (bytes > MEMORY_LIMIT) throw tooLarge(bytes, `WebAssembly can address ${gigabytes(MEMORY_LIMIT)}`)
    try {
      enlarge(Math.ceil(Math.min(bytes + spare, MEMORY_LIMIT) / PAGE))
    } catch {
      throw tooLarge(bytes, 'this device could not provide it')
    }
    this.doubles = new Float64Array(this.memory.buffer)
    this.integers = new Int32Array(this.memory.buffer)
  }
}

function tooLarge(bytes: number, reason: string): Error {
  return new Error(
    `The factors of this model need ${gigabytes(bytes)} of memory, but ${reason}. ` +
      'Use a coarser mesh, or model only a part by symmetry.',
  )
}

function gigabytes(bytes: number): string {
  return `${(bytes / 2 ** 30).toFixed(2)} GB`
}

/** A block of an arena that is reallocated when it must grow, as it may once pivots are delayed. */
export class Region {
  address: Address

  constructor(
    private readonly arena: Arena,
    private length: number,
  ) {
    this.address = arena.allocateDoubles(length)
  }

  /** Makes room for `length` doubles, keeping the contents. */
  fit(length: number): Address {
    if (length > this.length) {
      const from = this.address / 8
      const larger = Math.ceil(1.5 * length)
      this.address = this.arena.allocateDoubles(larger)
      this.arena.doubles.copyWithin(this.address / 8, from, from + this.length)
      this.length = larger
    }
    return this.address
  }
}
