import { faultOf } from '../../graph/fault'
import type { Graph } from '../../graph/graph'
import type { Combination } from '../../graph/sweep'
import { waiting, type Evaluation } from '../evaluation'
import type { Job } from '../workers/job'
import { serializeUpstream } from '../workers/serialized-runs'
import { sizeOf } from '../workers/split-repetition'
import type { Ledger } from './ledger'
import type { JobQueue, QueuedJob, QueueSession } from './record'

/**
 * Sends the jobs of an analysis to a queue. The workers build their own models, so one sender can feed many. What they
 * cannot solve stays due. That includes any model that cannot be built, whose errors are then those of a local run.
 */
export async function solveOnQueue(
  ledger: Ledger,
  queue: JobQueue,
  graph: Graph,
  yieldToEventLoop: () => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const { evaluation } = ledger
  const due = evaluation.dueCombinations
  const count = await jobsPerRepetition(ledger, due)
  const upstream = upstreamRuns(ledger.upstream.filter(({ isRepeated }) => !isRepeated))
  let session: QueueSession | undefined
  try {
    if (!count || !upstream) return
    session = await queue.open({ graph, upstream })
    const jobs = jobsOf(ledger, due, count)
    let next = jobs.next()
    for (let [room, open] = [0, 0]; !signal?.aborted && (open > 0 || !next.done);) {
      const sent: QueuedJob[] = []
      for (; sent.length < room && !next.done; next = jobs.next()) sent.push(next.value)
      const delivery = await session.exchange(sent)
      for (const { job, record, lost } of delivery.outcomes) {
        if (record?.jobs === count) await ledger.receive(record)
        else if (lost) ledger.giveUp(job, count, lost)
      }
      open += sent.length - delivery.outcomes.length
      room = delivery.room
      evaluation.waitingFor = delivery.waitingFor
      await yieldToEventLoop()
    }
  } catch (error) {
    evaluation.refuse(faultOf(error, null).text)
  } finally {
    await session?.close()
    evaluation.waitingFor = undefined
    ledger.handBack(due)
  }
}

/** As the first model that can be built has them. Each record says if its own has another count. */
async function jobsPerRepetition(ledger: Ledger, due: readonly Combination[]): Promise<number | undefined> {
  for (const combination of due) {
    const prepared = await ledger.prepare(combination)
    if (prepared) return Math.max(1, sizeOf(ledger.definition, prepared.inputs).jobs)
  }
  return undefined
}

function* jobsOf(
  { evaluation, upstream: sources }: Ledger,
  due: readonly Combination[],
  count: number,
): Generator<QueuedJob> {
  const repeated = sources.filter(({ isRepeated }) => isRepeated)
  for (const combination of due) {
    const upstream = upstreamRuns(repeated, combination)
    if (!upstream || !['waiting', 'running'].includes(evaluation.at(combination)?.state ?? 'waiting')) continue
    const repetition = evaluation.begin(combination)
    const earlier = (repetition.jobs = repetition.jobs?.map((job) => (job.state === 'done' ? job : waiting())))
    const keep = evaluation.keepOf(combination, count)
    for (let index = 0; index < count; index++)
      if (earlier?.[index]?.state !== 'done')
        yield { node: evaluation.task.node.id, combination, index, upstream, keep }
  }
}

/** Nothing if they have failed, or cannot leave this thread. */
function upstreamRuns(sources: readonly Evaluation[], combination: Combination = {}): Job['upstream'] | undefined {
  try {
    return serializeUpstream(sources, combination)
  } catch {
    return undefined
  }
}
