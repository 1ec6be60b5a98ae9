import type { Job } from 'bullmq'
import { hostname } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { faultOf, quote } from '../graph/fault'
import type { RemoteWorker } from '../runtime/workers/remote-worker'
import { connect } from './connection'
import type { JobSolver } from './job-solver'
import { ATTEMPTS, KEPT_SECONDS, keyOf, QUEUE, REFUSED, VERSION, workerName, type JobData } from './protocol'
import { Crash, startSolverProcess } from './solver-process'

export interface WorkerOptions {
  /** How many jobs it solves at once. */
  readonly slots: number
  /** The addresses of modules of nodes. */
  readonly modules: readonly string[]
  /** Hands the jobs in progress back to the queue, and ends the worker. */
  readonly signal: AbortSignal
  say(line: string): void
}

/** A solver, and the hash of the setup that it has. */
interface Slot {
  readonly solver: RemoteWorker<JobSolver>
  setup?: string
}

/** The job of a killed worker goes to another after this time, and one or two checks. */
const LOCK_MS = 6000
const CHECK_MS = 1000
/** A worker that refuses holds the job this long, or it would take every job from those that can solve them. */
const REFUSAL_MS = 500

/** Solves the jobs of a queue until it is told to stop. */
export async function work(address: string, { slots, modules, signal, say }: WorkerOptions): Promise<void> {
  const { bullmq, redis, name } = await connect(address)
  const idle: Slot[] = []

  async function refuse(reason: string): Promise<never> {
    const text = `The worker on ${hostname()} refuses the job: ${reason}`
    say(text)
    await sleep(REFUSAL_MS)
    throw new bullmq.UnrecoverableError(REFUSED + text)
  }

  /** Gives nothing if the job has been withdrawn, or its setup is gone. Its sender adds it again if it wants to. */
  async function answer(slot: Slot, { setup, job }: JobData): Promise<string | undefined> {
    if (slot.setup !== setup) {
      const text = await redis.get(keyOf('setup', setup))
      if (text === null) return undefined
      slot.setup = undefined
      await slot.solver.call((solver) => solver.prepare(text))
      slot.setup = setup
    }
    return slot.solver.call((solver) => solver.solve(job))
  }

  async function handle(job: Job<JobData>, token?: string): Promise<void> {
    const { id = '', data } = job
    if (data?.version !== VERSION)
      return refuse(
        `it runs Equipath ${VERSION}, and the job is for ${quote(data?.version)}. Install the same version on both.`,
      )
    let slot = idle.pop()
    if (!slot?.solver.isAlive) slot = { solver: startSolverProcess(modules) }
    const { solver } = slot
    const stop = (): void => solver.terminate()
    const watch = setInterval(() => redis.exists(keyOf('withdrawn', id)).then((is) => is && stop(), stop), CHECK_MS)
    signal.addEventListener('abort', stop)
    try {
      const text = signal.aborted ? undefined : await answer(slot, data)
      if (text !== undefined) return void (await redis.set(keyOf('answer', id), text, 'EX', KEPT_SECONDS))
    } catch (error) {
      if (!(error instanceof Crash)) return await refuse(faultOf(error, null).text)
      say(`A solver ${error.message}.`)
      throw new Error(`its solver on ${hostname()} ${error.message}`, { cause: error })
    } finally {
      clearInterval(watch)
      signal.removeEventListener('abort', stop)
      idle.push(slot)
    }
    if (!signal.aborted) return
    await job.moveToWait(token)
    throw new bullmq.WaitingError()
  }

  const worker = new bullmq.Worker<JobData, void>(QUEUE, handle, {
    connection: redis,
    name: workerName(slots),
    concurrency: slots,
    lockDuration: LOCK_MS,
    lockRenewTime: LOCK_MS / 4,
    stalledInterval: CHECK_MS,
    maxStalledCount: ATTEMPTS - 1,
    runRetryDelay: CHECK_MS,
  })
  // BullMQ repeats each failure to reconnect. The state of the connection says it once.
  worker.on('error', () => undefined)
  const lost = (): void => {
    say(`The queue does not answer. Waiting for ${name} to come back.`)
    redis.once('ready', ready)
  }
  const ready = (): void => {
    say(`Equipath ${VERSION} takes jobs from ${name}, ${slots} at a time (Ctrl+C stops it)`)
    redis.once('reconnecting', lost)
  }
  await worker.waitUntilReady()
  ready()

  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve))
  await Promise.race([worker.close(), sleep(2 * CHECK_MS)])
  for (const { solver } of idle) solver.terminate()
  redis.disconnect()
}
