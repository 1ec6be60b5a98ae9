// One factorisation on several threads. Each eliminates a range of the fronts in its own memory, keeps those factors,
// and does that part of every solve. The digits are those of one thread.
import type { SparseMatrix } from '../sparse'
import { delegate, retainHelpers } from '../threads/helpers'
import type { SymbolicAnalysis } from './analyse'
import type { Arena } from './arena'
import type { Elimination, Factors, EliminationInput } from './factorize'
import { setPhase, EMPTY, mailboxesOf, sharedDoubles, sharedIntegers } from './mailbox'
import { eliminateRange, type RangeRequest } from './range-request'
import { partitionFronts, type FrontRange } from './front-ranges'

let keys = 0
const dropped = new FinalizationRegistry<() => void>((release) => release())

/** Factorises matrices of one pattern, and owns the shared memory for them. */
export class ParallelFactorizer {
  private readonly ranges: readonly FrontRange[]
  private readonly input: Omit<EliminationInput, 'range'>
  private readonly vector: Float64Array
  private readonly summaries: readonly Float64Array[]

  constructor(
    analysis: SymbolicAnalysis,
    readonly symmetric: boolean,
    readonly threads: number,
  ) {
    const { columnStart } = analysis.blocks
    const [size, entries] = [columnStart.length - 1, columnStart[columnStart.length - 1]]
    const lower = sharedDoubles(entries)
    this.ranges = partitionFronts(analysis.tree, threads)
    this.input = {
      analysis: inSharedMemory(analysis),
      lower,
      upper: symmetric ? undefined : sharedDoubles(entries),
      scales: sharedDoubles(size),
      mailboxes: mailboxesOf(analysis.tree, this.ranges, symmetric),
    }
    this.vector = sharedDoubles(size)
    this.summaries = this.ranges.slice(1).map(() => sharedDoubles(2))
  }

  /** Gives nothing if a thread ran out of memory, or more pivots were delayed than a mailbox holds. */
  factorize({ lower, upper }: SparseMatrix, scales: Float64Array, arena: Arena): Factors | undefined {
    const { input, summaries, vector } = this
    const [key, [first, ...others]] = [++keys, this.ranges]
    input.lower.set(lower)
    input.upper?.set(upper)
    input.scales.set(scales)
    const release = releaser(key, others.length)
    let own: Elimination | undefined
    const done = this.together(
      others.map((range, k) => ({ kind: 'eliminate', key, input: { ...input, range }, summary: summaries[k] })),
      () => (own = attempt(() => eliminateRange({ ...input, range: first }, arena))),
    )
    if (!done || !own) return void release()

    const mine: Elimination = own
    const requests = others.map((): RangeRequest => ({ kind: 'substitute', key, vector }))
    const factors: Factors = {
      negativePivots: summaries.reduce((sum, [count]) => sum + count, mine.negativePivots),
      growth: Math.max(mine.growth, ...summaries.map(([, growth]) => growth)),
      substitute: (sides, scales) => {
        for (const side of sides) {
          for (let i = 0; i < vector.length; i++) vector[i] = scales ? scales[i] * side[i] : side[i]
          if (!this.together(requests, () => mine.substitute([vector])))
            throw new Error('A thread that held part of the factors has died, probably for want of memory. Run again.')
          for (let i = 0; i < vector.length; i++) side[i] = scales ? scales[i] * vector[i] : vector[i]
        }
      },
      release,
    }
    dropped.register(factors, release)
    return factors
  }

  private together(requests: readonly RangeRequest[], own: () => void): boolean {
    for (const mailbox of this.input.mailboxes) setPhase(mailbox, EMPTY)
    return delegate(requests, own)
  }
}

/** Returns a function that frees the helpers' parts of a factorisation. It may be called more than once. */
function releaser(key: number, helpers: number): () => void {
  let releaseHelpers: (() => void) | undefined = retainHelpers()
  return () => {
    if (releaseHelpers) delegate(Array(helpers).fill({ kind: 'release', key }))
    releaseHelpers?.()
    releaseHelpers = undefined
  }
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

/** A copy of nested records of integer arrays, which a message then carries by reference. */
function inSharedMemory<Value extends object>(value: Value): Value {
  if (!(value instanceof Int32Array))
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, inSharedMemory(part)])) as Value
  const copy = sharedIntegers(value.length)
  copy.set(value)
  return copy as Value
}
