import { Region, type Arena } from './arena'
import type { Address } from './kernels'
import { setPhase, ANSWERED, awaitPhase, SENT, type Mailbox } from './mailbox'

/** The lists of a front's rows and columns, which are one list in a symmetric matrix. */
export interface Front {
  readonly size: number
  readonly equations: Address
  readonly unknowns: Address
}

/** What is kept of an eliminated front. */
export interface Eliminated extends Front {
  readonly pivots: number
  readonly lower: Address
  readonly upper: Address
  readonly inverse: Address
}

/** A contribution that went between two threads, and the number within this range of the front at this end. */
export interface Link extends Front {
  readonly front: number
  readonly mailbox: Mailbox
}

const [SIZE, PIVOTS, OFFSET, FIRST_CHILD, NEXT_SIBLING, FIELDS] = [0, 1, 7, 8, 9, 10]

/** About the bytes that the records and the vectors take. */
export const substitutionBytes = (size: number, fronts: number): number => 64 * size + 4 * FIELDS * (fronts + 1)

/** Copies the entries with the first `count` of these indices, times their scales. */
function copyEntries(
  to: Float64Array,
  from: Float64Array,
  indices: Int32Array,
  count: number,
  scales?: Float64Array,
): void {
  // A range that has every unknown can take them in the order of memory.
  if (scales && count === indices.length) for (let i = 0; i < count; i++) to[i] = scales[i] * from[i]
  else for (let p = 0; p < count; p++) to[indices[p]] = from[indices[p]] * (scales ? scales[indices[p]] : 1)
}

/** Solves with the fronts of one range. */
export class Substitution {
  /** In the order of their fronts. */
  readonly incoming: Link[] = []
  outgoing?: Link
  private readonly records: Address
  private count = 0
  /** The equations and unknowns that this range eliminates. */
  private readonly equations: Int32Array
  private readonly unknowns: Int32Array
  private eliminated = 0
  private stacked = 0
  private stackLength = 0
  private readonly vectors: Region

  constructor(
    private readonly arena: Arena,
    private readonly size: number,
    fronts: number,
  ) {
    // Address 0 stands for no record.
    this.records = arena.allocateIntegers(FIELDS * (fronts + 1)) + 4 * FIELDS
    this.vectors = new Region(arena, 0)
    this.equations = new Int32Array(size)
    this.unknowns = new Int32Array(size)
  }

  /** Records the next front. `children` are the numbers of its own in this range. */
  add({ size, pivots, equations, unknowns, lower, upper, inverse }: Eliminated, children: readonly number[]): void {
    const { integers } = this.arena
    const record = this.recordOf(this.count++) / 4
    const offset = children.length > 0 ? this.field(children[0], OFFSET) : this.stacked
    const fields = [size, pivots, equations, unknowns, lower, upper, inverse, offset, 0, 0]
    for (let k = 0; k < FIELDS; k++) integers[record + k] = fields[k]
    children.forEach((child, k) => {
      integers[k === 0 ? record + FIRST_CHILD : this.recordOf(children[k - 1]) / 4 + NEXT_SIBLING] =
        this.recordOf(child)
    })
    this.stacked = offset + size
    this.stackLength = Math.max(this.stackLength, this.stacked + 1)
    for (let k = 0; k < pivots; k++, this.eliminated++) {
      this.equations[this.eliminated] = integers[equations / 4 + k]
      this.unknowns[this.eliminated] = integers[unknowns / 4 + k]
    }
  }

  /**
   * Call this after the last front. From then on, a solve with one right-hand side needs no more memory and cannot
   * fail.
   */
  close(): void {
    this.vectors.fit(this.stride)
  }

  /**
   * Overwrites this range's entries of each side with those of the solution, multiplying by `scales` before and after.
   * With other threads there can be only one side.
   */
  solve(sides: readonly Float64Array[], scales?: Float64Array): void {
    const { arena, size, stride, equations, unknowns, eliminated } = this
    const b = this.vectors.fit(stride * sides.length) / 8
    const [x, sums, stack] = [b + size, b + 2 * size, b + 3 * size]
    const { doubles } = arena
    sides.forEach((side, k) => {
      doubles.fill(0, sums + k * stride, stack + k * stride)
      copyEntries(doubles.subarray(b + k * stride), side, equations, eliminated, scales)
    })
    const repeat = [sides.length, 8 * stride] as const
    this.climb(sums, (from, to) =>
      arena.kernels.forward(this.recordOf(from), to - from, 8 * b, 8 * x, 8 * sums, 8 * stack, ...repeat),
    )
    this.exchange(stack, x)
    this.descend(x, (from, to) => arena.kernels.backward(this.recordOf(from), to - from, 8 * x, 8 * stack, ...repeat))
    sides.forEach((side, k) => copyEntries(side, doubles.subarray(x + k * stride), unknowns, eliminated, scales))
  }

  private get stride(): number {
    return 3 * this.size + this.stackLength
  }

  private climb(sums: number, pass: (from: number, to: number) => void): void {
    const { doubles, integers } = this.arena
    let from = 0
    for (const { front, mailbox, size, equations } of this.incoming) {
      pass(from, (from = front))
      awaitPhase(mailbox, SENT)
      for (let k = 0; k < size; k++) doubles[sums + integers[equations / 4 + k]] += mailbox.values[k]
    }
    pass(from, this.count)
  }

  /** Sends what is left of the right-hand side to the parent's thread, and waits for the solution there. */
  private exchange(stack: number, x: number): void {
    if (!this.outgoing) return
    const [{ doubles, integers }, { front, mailbox, size, unknowns }] = [this.arena, this.outgoing]
    const first = stack + this.field(front, OFFSET)
    mailbox.values.set(doubles.subarray(first + this.field(front, PIVOTS), first + this.field(front, SIZE)))
    setPhase(mailbox, SENT)
    awaitPhase(mailbox, ANSWERED)
    for (let k = 0; k < size; k++) doubles[x + integers[unknowns / 4 + k]] = mailbox.values[k]
  }

  private descend(x: number, pass: (from: number, to: number) => void): void {
    const { doubles, integers } = this.arena
    let to = this.count
    for (const { front, mailbox, size, unknowns } of this.incoming.toReversed()) {
      pass(front, to)
      to = front
      for (let k = 0; k < size; k++) mailbox.values[k] = doubles[x + integers[unknowns / 4 + k]]
      setPhase(mailbox, ANSWERED)
    }
    pass(0, to)
  }

  private recordOf(front: number): Address {
    return this.records + 4 * FIELDS * front
  }

  private field(front: number, field: number): number {
    return this.arena.integers[this.recordOf(front) / 4 + field]
  }
}
