import { Arena } from './arena'
import { Elimination, type EliminationInput } from './factorize'
import { setPhase, BROKEN } from './mailbox'

/** A request for the helper that holds one range of fronts. `key` identifies the factorisation. All arrays are in shared memory. */
export type RangeRequest =
  /** Writes the count of negative pivots and the growth to `summary`. */
  | {
      readonly kind: 'eliminate'
      readonly key: number
      readonly input: EliminationInput
      readonly summary: Float64Array
    }
  | { readonly kind: 'substitute'; readonly key: number; readonly vector: Float64Array }
  | { readonly kind: 'release'; readonly key: number }

const alive = new Map<number, { readonly arena: Arena; readonly factors?: Elimination }>()
const idle: Arena[] = []

export function serveRangeRequest(request: RangeRequest): void {
  const known = alive.get(request.key)
  if (request.kind === 'substitute') return known?.factors?.substitute([request.vector])
  if (request.kind === 'release') {
    if (known) idle.push(known.arena)
    return void alive.delete(request.key)
  }
  const arena = idle.pop() ?? new Arena()
  alive.set(request.key, { arena })
  const factors = eliminateRange(request.input, arena)
  alive.set(request.key, { arena, factors })
  request.summary.set([factors.negativePivots, factors.growth])
}

/** A failure is signalled through every mailbox, so that no other thread waits for ever. */
export function eliminateRange(input: EliminationInput, arena: Arena): Elimination {
  try {
    return new Elimination(input, arena)
  } catch (error) {
    for (const mailbox of input.mailboxes) setPhase(mailbox, BROKEN)
    throw error
  }
}
