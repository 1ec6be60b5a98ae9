import { instantiateKernels, type Address } from './kernels'

const PAGE = 2 ** 16
/** Addresses have 32 bits. */
const LIMIT = 2 ** 32 - PAGE
/** A vector load may reach one entry past the end of an array. */
const OVERHANG = 16

/**
 * The WebAssembly memory of one factorisation, handed out from the bottom up and taken back all at once. Having one
 * each means that nothing fragments, and that the garbage collector frees whatever a dropped solver held.
 */
export class Arena {
  private readonly memory = new WebAssembly.Memory({ initial: 1 })
  private top = 0
  readonly kernels = instantiateKernels(this.memory)
  /** Views of the whole memory. Allocating may replace them. */
  doubles = new Float64Array(this.memory.buffer)
  integers = new Int32Array(this.memory.buffer)

  /** Forgets every allocation, and makes sure of room for `bytes`. */
  reset(bytes: number): void {
    this.top = 0
    this.reserve(bytes + OVERHANG, 0)
  }

  allocateDoubles(count: number): Address {
    const address = this.top
    this.top += 16 * Math.ceil(count / 2)
    this.reserve(this.top + OVERHANG, this.top / 8)
    return address
  }

  allocateIntegers(count: number): Address {
    return this.allocateDoubles(count / 2)
  }

  private reserve(bytes: number, spare: number): void {
    const present = this.doubles.byteLength
    if (bytes <= present) return
    if (bytes > LIMIT) throw tooLarge(bytes, `WebAssembly can address ${gigabytes(LIMIT)}`)
    try {
      this.memory.grow(Math.ceil((Math.min(bytes + spare, LIMIT) - present) / PAGE))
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

/** A stretch of an arena that moves to a larger one when it must, as it may once pivots are delayed. */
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
