import type { AssemblyTree } from './assembly-tree'
import { contributionLength } from './footprint'
import type { FrontRange } from './front-ranges'

/** Shared memory that carries data between the last front of a range and its parent, which is on another thread. */
export interface Mailbox {
  readonly child: number
  readonly parent: number
  /** Its phase, and the contribution's size and count of delayed pivots. */
  readonly header: Int32Array
  readonly equations: Int32Array
  readonly unknowns: Int32Array
  /** The contribution's values. In a solve, its part of the right-hand side and then of the solution. */
  readonly values: Float64Array
}

export const [PHASE, SIZE, DELAYED] = [0, 1, 2]
export const [EMPTY, SENT, ANSWERED, BROKEN] = [0, 1, 2, 3]

export const sharedDoubles = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length))
export const sharedIntegers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length))

export function mailboxesOf(tree: AssemblyTree, ranges: readonly FrontRange[], symmetric: boolean): Mailbox[] {
  const senders = ranges.map(({ to }) => to - 1).filter((child) => tree.parents[child] >= 0)
  return senders.map((child) => {
    // With room for some delayed pivots.
    const room = Math.ceil(1.1 * tree.boundaryCounts[child]) + 64
    return {
      child,
      parent: tree.parents[child],
      header: sharedIntegers(3),
      equations: sharedIntegers(room),
      unknowns: sharedIntegers(room),
      values: sharedDoubles(contributionLength(room, symmetric)),
    }
  })
}

export function setPhase({ header }: Mailbox, phase: number): void {
  Atomics.store(header, PHASE, phase)
  Atomics.notify(header, PHASE)
}

export function awaitPhase({ header }: Mailbox, phase: number): void {
  for (let now = Atomics.load(header, PHASE); now !== phase; now = Atomics.load(header, PHASE)) {
    if (now === BROKEN) throw new Error('Another thread has failed.')
    Atomics.wait(header, PHASE, now)
  }
}
