// A small vector machine. It runs one list of sums of products on eight sets of numbers at once, in SIMD kernels.
import { Arena, Region } from './multifrontal/arena'

export const LANES = 8

/** The place of a register's first lane in `laneMemory()`. */
export type Register = number

/** In the order of `Finish` in assembly/lanes.ts. Each is NaN outside its domain. */
export const FUNCTIONS = ['root', 'reciprocal', 'cosine', 'sine', 'exp', 'log', 'positiveReciprocal', 'atan'] as const
export type FunctionName = (typeof FUNCTIONS)[number]

/** Σ (w + ramp · r / n) x_r y_{n−r} for r from 1 to n − 1, where x and y count the registers within one order. */
export interface Convolution {
  readonly w: number
  readonly ramp: number
  readonly x: number
  readonly y: number
}

let machine: { arena: Arena; series: Region } | undefined

/** Each thread has one machine. It holds only code and registers, so its size does not depend on any model. */
function theMachine(): NonNullable<typeof machine> {
  if (machine) return machine
  const arena = new Arena()
  // Enough for all our elements. Pages cost nothing until they are used.
  arena.reset(2 ** 26)
  return (machine = { arena, series: new Region(arena, 0) })
}

/** The array may be replaced by making registers or programs, or by convolving. */
export const laneMemory = (): Float64Array => theMachine().arena.doubles

/** Returns the first of `count` adjacent registers. */
export function newRegisters(count: number): Register {
  const spare = theMachine().arena.allocateDoubles(LANES * (count + 1)) / 8
  // Each is then one cache line.
  return LANES * Math.ceil(spare / LANES)
}

/** A list of steps, each of which fills a register with a sum, or with a function of it. */
export class Steps {
  private readonly code: number[] = []
  private readonly weights: number[] = []
  private count = 0
  /** Where the latest step counts its terms. */
  private counts = 0

  begin(target: Register, finish?: FunctionName): this {
    this.counts = this.code.push(8 * target, finish ? FUNCTIONS.indexOf(finish) + 1 : 0, 0, 0) - 2
    this.count++
    return this
  }

  /** Adds w x. These come before any product. */
  add(w: number, x: Register): void {
    this.weights.push(w)
    this.code.push(8 * x)
    this.code[this.counts]++
  }

  addProduct(w: number, x: Register, y: Register): void {
    this.weights.push(w)
    this.code.push(8 * x, 8 * y)
    this.code[this.counts + 1]++
  }

  /** Uploads the steps, and returns a function that runs them. */
  load(): () => void {
    const [{ kernels }, { count }, [codeAt, weightsAt]] = [theMachine().arena, this, upload(this.code, this.weights)]
    return () => kernels.runSteps(codeAt, weightsAt, count)
  }
}

/** The function takes the orders 1 to n − 1 of `width` registers, and writes each sum to a register from `target` on. */
export function loadConvolutions(
  sums: readonly (readonly Convolution[])[],
  width: number,
  target: Register,
): (orders: Float64Array, n: number) => void {
  const { arena, series } = theMachine()
  const [codeAt, weightsAt] = upload(
    sums.flatMap((terms) => [terms.length, ...terms.flatMap(({ x, y }) => [8 * LANES * x, 8 * LANES * y])]),
    sums.flat().flatMap(({ w, ramp }) => [w, ramp]),
  )
  return (orders, n) => {
    const address = series.fit(orders.length)
    arena.doubles.set(orders, address / 8)
    arena.kernels.convolve(codeAt, weightsAt, 8 * target, sums.length, address, 8 * LANES * width, n)
  }
}

function upload(code: readonly number[], weights: readonly number[]): [number, number] {
  const { arena } = theMachine()
  const [codeAt, weightsAt] = [arena.allocateIntegers(code.length), arena.allocateDoubles(weights.length)]
  arena.integers.set(code, codeAt / 4)
  arena.doubles.set(weights, weightsAt / 8)
  return [codeAt, weightsAt]
}
