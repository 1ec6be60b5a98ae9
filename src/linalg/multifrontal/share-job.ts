import { Arena } from './arena'
import { Elimination, type EliminationInput } from './factorize'
import { announce, BROKEN } from './post'

/** What a helper thread does for its share of a factorisation, which `key` names. All arrays are in shared memory. */
export type ShareJob =
  /** Writes the count of negative pivots and the growth to `summary`. */
  | {
      readonly kind: 'eliminate'
      readonly key: number
      readonly task: EliminationInput
      readonly summary: Float64Array
    }
  | { readonly kind: 'substitute'; readonly key: number; readonly vector: Float64Array }
  | { readonly kind: 'release'; readonly key: number }

const alive = new Map<number, { readonly arena: Arena; readonly factors?: Elimination }>()
const idle: Arena[] = []

export function serveShare(job: ShareJob): void {
  const known = alive.get(job.key)
  if (job.kind === 'substitute') return known?.factors?.substitute([job.vector])
  if (job.kind === 'release') {
    if (known) idle.push(known.arena)
    return void alive.delete(job.key)
  }
  const arena = idle.pop() ?? new Arena()
  alive.set(job.key, { arena })
  const factors = eliminateShare(job.task, arena)
  alive.set(job.key, { arena, factors })
  job.summary.set([factors.negativePivots, factors.growth])
}

/** If it fails, no other thread is left waiting for it. */
export function eliminateShare(task: EliminationInput, arena: Arena): Elimination {
  try {
    return new Elimination(task, arena)
  } catch (error) {
    for (const mailbox of task.mailboxes) announce(mailbox, BROKEN)
    throw error
  }
}
