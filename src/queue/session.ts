import type { Queue, QueueEvents } from 'bullmq'
import type { Redis } from 'ioredis'
import { setTimeout as sleep } from 'node:timers/promises'
import { decode, encode } from '../runtime/records/encoding'
import type { Delivery, JobName, JobOutcome, QueuedJob, QueueSession, QueueSetup } from '../runtime/records/record'
import { ATTEMPTS, hashOf, KEPT_SECONDS, keyOf, readWorkerName, REFUSED, VERSION, type JobData } from './protocol'

interface Link {
  readonly redis: Redis
  readonly queue: Queue<JobData>
  readonly events: QueueEvents
  readonly name: string
}

/** The longest that `exchange` waits for news. */
const WAIT_MS = 100
/** Events are lost with a connection, and jobs with a server. So all open jobs are looked up this often. */
const REVIEW_MS = 2000
const WITHDRAWAL_MS = 2000
/** The queue holds this many jobs, and four more for each that its workers solve at once. */
const LEAST_OPEN = 64

const JOB_OPTIONS = { attempts: ATTEMPTS, removeOnComplete: true, removeOnFail: true }

/** The jobs of one analysis on a queue. Redis is spoken to in the background, since it may be away for long. */
export class Session implements QueueSession {
  private readonly setup: string
  private readonly hash: string
  private readonly open = new Map<string, { readonly job: JobName; readonly data: JobData }>()
  /** The open jobs that are new, or that something may have happened to. */
  private readonly stale = new Set<string>()
  private readonly inbox = new Map<string, JobOutcome>()
  /** The jobs whose outcomes were delivered last, and those whose answers can be deleted. */
  private delivered: string[] = []
  private spent: string[] = []
  /** How many jobs the workers of this version solve at once. */
  private slots?: number
  private nextReview = 0
  private updating?: Promise<void>
  private trouble?: string
  private refusal?: string
  private wake?: () => void

  constructor(
    private readonly link: Link,
    setup: QueueSetup,
  ) {
    this.setup = encode(setup)
    this.hash = hashOf(VERSION, this.setup)
    link.events.on('completed', this.onCompleted).on('failed', this.onFailed)
  }

  async exchange(jobs: readonly QueuedJob[]): Promise<Delivery> {
    const { open, inbox } = this
    this.spent.push(...this.delivered)
    for (const job of jobs) {
      const [{ node, combination, index }, data] = [job, { version: VERSION, setup: this.hash, job: encode(job) }]
      const id = hashOf(data.setup, data.job)
      open.set(id, { job: { node, combination, index }, data })
      this.stale.add(id)
    }
    this.update()
    if (inbox.size === 0 && open.size > 0) await this.news()
    // A worker that refuses is passed over, as long as another of this version is there.
    if (this.refusal && (this.slots === 0 || !this.refusal.includes(VERSION))) throw new Error(this.refusal)
    const outcomes = [...inbox.values()]
    this.delivered = [...inbox.keys()]
    inbox.clear()
    return { outcomes, room: LEAST_OPEN + 4 * (this.slots ?? 0) - open.size, waitingFor: this.waitingFor }
  }

  async close(): Promise<void> {
    const { redis, queue, events } = this.link
    events.off('completed', this.onCompleted).off('failed', this.onFailed)
    const ids = [...this.open.keys()]
    this.open.clear()
    const withdraw = async (id: string): Promise<void> => {
      // A job that is being solved cannot be removed. Its worker looks for this key.
      if ((await queue.remove(id)) === 0) await redis.set(keyOf('withdrawn', id), '', 'EX', 600)
    }
    const tidy = async (): Promise<void> => {
      await this.updating
      this.spent.push(...this.delivered.splice(0))
      await Promise.all([this.deleteAnswers(), ...ids.map(withdraw)])
      // Another sender of the same study puts it back.
      await redis.del(keyOf('setup', this.hash))
    }
    await Promise.race([tidy().catch(() => undefined), sleep(WITHDRAWAL_MS, undefined, { ref: false })])
  }

  private get waitingFor(): string | undefined {
    const { redis, name } = this.link
    if (redis.status !== 'ready') return `The queue does not answer. Waiting for ${name} to come back.`
    if (this.slots !== 0) return this.trouble
    return `The queue has no workers. Waiting for "equipath worker" to join ${name}.`
  }

  private news(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, WAIT_MS)
      this.wake = () => (clearTimeout(timer), resolve())
    })
  }

  private readonly onCompleted = ({ jobId }: { jobId: string }): void => {
    if (!this.open.has(jobId)) return
    this.stale.add(jobId)
    this.update()
  }

  private readonly onFailed = ({ jobId, failedReason }: { jobId: string; failedReason: string }): void => {
    if (!this.open.has(jobId)) return
    if (failedReason.startsWith(REFUSED)) this.refusal = failedReason.slice(REFUSED.length)
    else this.settle(jobId, { lost: lossText(failedReason) })
    // A review that is under way may have missed the job, and added it again.
    void this.updating?.then(() => (this.open.has(jobId) ? 0 : this.link.queue.remove(jobId))).catch(() => undefined)
  }

  private settle(id: string, outcome: Omit<JobOutcome, 'job'>): void {
    const job = this.open.get(id)?.job
    if (!job) return
    this.open.delete(id)
    this.inbox.set(id, { job, ...outcome })
    this.wake?.()
  }

  private update(): void {
    const work = async (): Promise<void> => {
      do {
        if (performance.now() >= this.nextReview) await this.review()
        const ids = [...this.stale].filter((id) => this.open.has(id))
        this.stale.clear()
        await Promise.all([this.deleteAnswers(), ids.length > 0 && this.lookUp(ids)])
      } while (this.stale.size > 0)
    }
    this.updating ??= work()
      .catch(({ message }: Error) => void (this.trouble = `The queue answers "${message}". Trying again.`))
      .finally(() => (this.updating = undefined))
  }

  private async review(): Promise<void> {
    this.nextReview = performance.now() + REVIEW_MS
    for (const id of this.open.keys()) this.stale.add(id)
    const workers = (await this.link.queue.getWorkers()).map(({ rawname = '' }) => readWorkerName(rawname))
    const slots = workers.reduce((sum, each) => sum + (each.version === VERSION ? each.slots : 0), 0)
    this.trouble = this.refusal
    if (slots > 0 && this.refusal?.includes(VERSION)) this.refusal = undefined
    this.slots = slots
  }

  /** Takes the answers of these jobs, and adds those that have none and are not on the queue. */
  private async lookUp(ids: readonly string[]): Promise<void> {
    const { redis, queue } = this.link
    // In this order, because a worker writes its answer before the job leaves the queue.
    const [isQueued, answers] = await Promise.all([
      Promise.all(ids.map((id) => redis.exists(queue.toKey(id)))),
      redis.mget(ids.map((id) => keyOf('answer', id))),
    ])
    answers.forEach((answer, k) => answer !== null && this.settle(ids[k], { record: decode(answer) }))
    const missing = ids.flatMap((jobId, k) => {
      const data = this.open.get(jobId)?.data
      return data && !isQueued[k] ? { name: 'solve', data, opts: { jobId, ...JOB_OPTIONS } } : []
    })
    if (missing.length === 0) return
    const key = keyOf('setup', this.hash)
    const [hasSetup] = await Promise.all([
      redis.expire(key, KEPT_SECONDS),
      redis.del(missing.map(({ opts }) => keyOf('withdrawn', opts.jobId))),
    ])
    if (!hasSetup) await redis.set(key, this.setup, 'EX', KEPT_SECONDS)
    await queue.addBulk(missing)
  }

  private async deleteAnswers(): Promise<void> {
    const keys = this.spent.splice(0).map((id) => keyOf('answer', id))
    if (keys.length > 0) await this.link.redis.del(keys)
  }
}

function lossText(reason: string): string {
  const how = /stalled/.test(reason) ? 'its worker died or hung' : reason
  return `This run was given up after ${ATTEMPTS} attempts: ${how}. Try it alone without the queue, or give the workers more memory.`
}
