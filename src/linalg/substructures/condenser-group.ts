import { sharedDoubles } from '../multifrontal/mailbox'
import { delegate, retainHelpers, helperCount, startHelpers } from '../threads/helpers'
import { Condenser, type CondenserRequest } from './condenser'
import type { PartLayout } from './layout'
import type { PartsRequest } from './parts-request'

/** Below this many unknowns, a message to a thread takes longer than the work that it asks for. */
const WORTH_THREADS = 3000

let groups = 0
const dropped = new FinalizationRegistry<() => void>((release) => release())

/** The condensers of all parts of one matrix. They are spread over the helpers once those are running, with the same digits. */
export class CondenserGroup {
  private readonly id = ++groups
  private readonly here: readonly Condenser[]
  /** The keys of the factorisations that are spread over several threads. */
  private readonly distributed = new Set<number>()
  private readonly wanted: boolean
  private helpers = 0
  private hasSentLayouts = false

  constructor(private readonly parts: readonly PartLayout[]) {
    this.here = parts.map((part) => new Condenser(part))
    this.wanted = parts.length > 1 && parts.reduce((sum, { pattern }) => sum + pattern.size, 0) >= WORTH_THREADS
    if (this.wanted) startHelpers()
  }

  /** Decides whether a new factorisation uses the helpers. Returns an allocator for arrays that all its parts can reach. */
  open(key: number): (length: number) => Float64Array {
    if (this.wanted && this.helpers === 0) {
      this.helpers = Math.min(helperCount(), this.parts.length - 1)
      if (this.helpers > 0) dropped.register(this, releaser(this.id, this.helpers))
    }
    if (this.helpers === 0) return (length) => new Float64Array(length)
    this.distributed.add(key)
    return sharedDoubles
  }

  /** One request for each part. Returns when all are done. */
  run(requests: readonly CondenserRequest[]): void {
    if (!this.distributed.has(requests[0]?.key))
      return requests.forEach((request, part) => this.here[part].serve(request))
    if (requests[0].kind === 'release') this.distributed.delete(requests[0].key)
    const assigned = requests.map((request, part) => ({
      part,
      request,
      layout: this.hasSentLayouts ? undefined : this.parts[part],
    }))
    this.hasSentLayouts = true
    const [own, ...others] = Array.from({ length: this.helpers + 1 }, (_, k): PartsRequest => {
      return { kind: 'parts', group: this.id, assigned: assigned.filter(({ part }) => part % (this.helpers + 1) === k) }
    })
    if (!delegate(others, () => own.assigned.forEach(({ part, request }) => this.here[part].serve(request))))
      throw new Error(
        'A part could not be factorised, probably for want of memory. Use more parts, or the direct solver.',
      )
  }
}

function releaser(group: number, helpers: number): () => void {
  const releaseHelpers = retainHelpers()
  return () => {
    delegate(Array(helpers).fill({ kind: 'parts', group, assigned: [] }))
    releaseHelpers()
  }
}
