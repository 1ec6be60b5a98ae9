import { sharedDoubles } from '../multifrontal/post'
import { delegate, engageHelpers, helperCount, startHelpers } from '../threads/helpers'
import { Condenser, type Request } from './condenser'
import type { PartLayout } from './layout'
import type { PartsJob } from './parts-job'

/** Below this many unknowns, a message to a thread takes longer than the work that it asks for. */
const WORTH_THREADS = 3000

let pools = 0
const dropped = new FinalizationRegistry<() => void>((dismiss) => dismiss())

/** Has the parts of one matrix do their work: here, and on other threads too once those are ready. The sums are the same. */
export class WorkerPool {
  private readonly id = ++pools
  private readonly here: readonly Condenser[]
  /** The factorisations that live on several threads. */
  private readonly away = new Set<number>()
  private readonly wanted: boolean
  private helpers = 0
  private briefed = false

  constructor(private readonly parts: readonly PartLayout[]) {
    this.here = parts.map((part) => new Condenser(part))
    this.wanted = parts.length > 1 && parts.reduce((sum, { pattern }) => sum + pattern.size, 0) >= WORTH_THREADS
    if (this.wanted) startHelpers()
  }

  /** Chooses where a new factorisation lives. Returns the way to make arrays that its parts can read and write. */
  open(key: number): (length: number) => Float64Array {
    if (this.wanted && this.helpers === 0) {
      this.helpers = Math.min(helperCount(), this.parts.length - 1)
      if (this.helpers > 0) dropped.register(this, dismissal(this.id, this.helpers))
    }
    if (this.helpers === 0) return (length) => new Float64Array(length)
    this.away.add(key)
    return sharedDoubles
  }

  /** One request for each part. Returns when all are done. */
  run(requests: readonly Request[]): void {
    if (!this.away.has(requests[0]?.key)) return requests.forEach((request, part) => this.here[part].serve(request))
    if (requests[0].kind === 'release') this.away.delete(requests[0].key)
    const tasks = requests.map((request, part) => ({
      part,
      request,
      layout: this.briefed ? undefined : this.parts[part],
    }))
    this.briefed = true
    const [own, ...jobs] = Array.from({ length: this.helpers + 1 }, (_, k): PartsJob => {
      return { kind: 'parts', pool: this.id, tasks: tasks.filter(({ part }) => part % (this.helpers + 1) === k) }
    })
    if (!delegate(jobs, () => own.tasks.forEach(({ part, request }) => this.here[part].serve(request))))
      throw new Error(
        'A part could not be factorised, probably for want of memory. Use more parts, or the direct solver.',
      )
  }
}

function dismissal(pool: number, helpers: number): () => void {
  const disengage = engageHelpers()
  return () => {
    delegate(Array(helpers).fill({ kind: 'parts', pool, tasks: [] }), disengage)
  }
}
