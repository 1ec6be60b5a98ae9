import { Arena } from './arena'
import { Elimination, type Task } from './factorize'
import { announce, BROKEN } from './post'

/** What a helper thread does for its share of a factorisation, which `key` names. All arrays are in shared memory. */
export type ShareErrand =
  /** Writes the count of negative pivots and the growth to `summary`. */
  | { readonly kind: 'eliminate'; readonly key: number; readonly task: Task; readonly summary: Float64Array }
  | { readonly kind: 'substitute'; readonly key: number; readonly vector: Float64Array }
  | { readonly kind: 'release'; readonly key: number }

const alive = new Map<number, { readonly arena: Arena; readonly factors?: Elimination }>()
const idle: Arena[] = []

export function serveShare(errand: ShareErrand): void {
  const known = alive.get(errand.key)
  if (errand.kind === 'substitute') return known?.factors?.substitute([errand.vector])
  if (errand.kind === 'release') {
    if (known) idle.push(known.arena)
    return void alive.delete(errand.key)
  }
  const arena = idle.pop() ?? new Arena()
  alive.set(errand.key, { arena })
  const factors = eliminateShare(errand.task, arena)
  alive.set(errand.key, { arena, factors })
  errand.summary.set([factors.negativePivots, factors.growth])
}

/** If it fails, no other thread is left waiting for it. */
export function eliminateShare(task: Task, arena: Arena): Elimination {
  try {
    return new Elimination(task, arena)
  } catch (error) {
    for (const mailbox of task.mailboxes) announce(mailbox, BROKEN)
    throw error
  }
}
