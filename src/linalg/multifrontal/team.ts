// One factorisation on several threads. Each eliminates a share of the fronts in its own memory, keeps those factors,
// and does its share of every solve. The digits are those of one thread.
import type { SparseMatrix } from '../sparse'
import { delegate, engageHelpers } from '../threads/helpers'
import type { Analysis } from './analyse'
import type { Arena } from './arena'
import type { Elimination, Factors, EliminationInput } from './factorize'
import { announce, EMPTY, mailboxesOf, sharedDoubles, sharedIntegers } from './post'
import { eliminateShare, type ShareJob } from './share-job'
import { sharesOf, type Share } from './shares'

let keys = 0
const dropped = new FinalizationRegistry<() => void>((release) => release())

/** The shared memory for all matrices of one pattern. */
export class Team {
  private readonly shares: readonly Share[]
  private readonly task: Omit<EliminationInput, 'share'>
  private readonly vector: Float64Array
  private readonly summaries: readonly Float64Array[]

  constructor(
    analysis: Analysis,
    readonly symmetric: boolean,
    readonly threads: number,
  ) {
    const [size, entries] = [analysis.entries.start.length - 1, analysis.entries.sources.length]
    const lower = sharedDoubles(entries)
    this.shares = sharesOf(analysis.tree, threads)
    this.task = {
      analysis: inSharedMemory(analysis),
      lower,
      upper: symmetric ? undefined : sharedDoubles(entries),
      scales: sharedDoubles(size),
      mailboxes: mailboxesOf(analysis.tree, this.shares, symmetric),
    }
    this.vector = sharedDoubles(size)
    this.summaries = this.shares.slice(1).map(() => sharedDoubles(2))
  }

  /** Gives nothing if a thread ran out of memory, or more pivots were delayed than a mailbox holds. */
  factorize({ lower, upper }: SparseMatrix, scales: Float64Array, arena: Arena): Factors | undefined {
    const { task, summaries, vector } = this
    const [key, [first, ...others]] = [++keys, this.shares]
    task.lower.set(lower)
    task.upper?.set(upper)
    task.scales.set(scales)
    const release = releaser(key, others.length)
    let own: Elimination | undefined
    const done = this.together(
      others.map((share, k) => ({ kind: 'eliminate', key, task: { ...task, share }, summary: summaries[k] })),
      () => (own = attempt(() => eliminateShare({ ...task, share: first }, arena))),
    )
    if (!done || !own) return void release()

    const mine: Elimination = own
    const jobs = others.map((): ShareJob => ({ kind: 'substitute', key, vector }))
    const factors: Factors = {
      negativePivots: summaries.reduce((sum, [count]) => sum + count, mine.negativePivots),
      growth: Math.max(mine.growth, ...summaries.map(([, growth]) => growth)),
      substitute: (sides, scales) => {
        for (const side of sides) {
          for (let i = 0; i < vector.length; i++) vector[i] = scales ? scales[i] * side[i] : side[i]
          this.together(jobs, () => mine.substitute([vector]))
          for (let i = 0; i < vector.length; i++) side[i] = scales ? scales[i] * vector[i] : vector[i]
        }
      },
      release,
    }
    dropped.register(factors, release)
    return factors
  }

  private together(jobs: readonly ShareJob[], own: () => void): boolean {
    for (const mailbox of this.task.mailboxes) announce(mailbox, EMPTY)
    return delegate(jobs, own)
  }
}

function releaser(key: number, helpers: number): () => void {
  let disengage: (() => void) | undefined = engageHelpers()
  return () => {
    if (disengage) delegate(Array(helpers).fill({ kind: 'release', key }), disengage)
    disengage = undefined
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
