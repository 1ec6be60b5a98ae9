import type { NodeDefinition } from '../graph/define-node'
import type { Run } from '../graph/result'
import { DeltaReader, DeltaWriter } from './delta'
import type { Repetition } from './evaluation'
import { serializeRuns, deserializeRuns, type SerializedRuns } from './workers/serialized-runs'

/*
 * A worker in the middle of a long step can be stopped only by terminating it. So it keeps sending the page all that
 * its analyses have found, as plain data, and the next worker starts from that.
 */

interface SavedJob extends Pick<Repetition, 'state' | 'fraction' | 'seconds' | 'messages'> {
  readonly serialized: SerializedRuns
}

/** A repetition that is done is saved as one job. */
export interface SavedRepetition {
  readonly done: boolean
  readonly jobs: readonly SavedJob[]
}

/** By the id of the analysis, then by the key of its repetition. */
type ByRepetition<Value> = ReadonlyMap<string, ReadonlyMap<string, Value>>

export type Checkpoint = ByRepetition<SavedRepetition>

/** The change from the last checkpoint to the next. A repetition that has not changed is null. */
export type CheckpointUpdate = ByRepetition<SavedRepetition | null>

/** What the executor holds of one analysis. */
export interface AnalysisCache {
  readonly id: string
  readonly definition: NodeDefinition
  readonly repetitions: ReadonlyMap<string, Repetition>
}

function mapRepetitions<From, To>(
  from: ByRepetition<From>,
  map: (value: From, id: string, key: string) => To,
): ByRepetition<To> {
  return new Map(
    [...from].map(([id, values]) => [id, new Map([...values].map(([key, value]) => [key, map(value, id, key)]))]),
  )
}

/** A job whose solutions cannot be serialised counts as stopped, so that it is solved again. */
function saveJob(
  { state, fraction, seconds, messages, output = [] }: Repetition,
  definition: NodeDefinition,
): SavedJob {
  const runs = output as readonly Run[]
  const serialized = serializeRuns(runs, definition)
  const done = state === 'done' && serialized !== undefined
  return { state: done ? 'done' : 'stopped', fraction, seconds, messages, serialized: serialized ?? { runs, data: [] } }
}

function save(repetition: Repetition, definition: NodeDefinition): SavedRepetition {
  const jobs = (repetition.jobs ?? [repetition]).map((job) => saveJob(job, definition))
  return { done: repetition.state === 'done' && jobs[0].state === 'done', jobs }
}

/** Joins the saved states to their model, which is among the `inputs`. */
export function restoreRepetition(
  { done, jobs: saved }: SavedRepetition,
  definition: NodeDefinition,
  inputs: Record<string, unknown>,
): Repetition {
  const jobs = saved.map(({ serialized, ...job }) => ({
    ...job,
    output: deserializeRuns(serialized, definition, inputs),
  }))
  if (done) return jobs[0]
  return { state: 'stopped', fraction: 0, seconds: 0, messages: [], output: jobs.flatMap((job) => job.output), jobs }
}

interface Sent {
  readonly delta: DeltaWriter
  /** The repetition, if it was done. It is then never sent again. */
  readonly done?: Repetition
  readonly saved: SavedRepetition | null
}

export class CheckpointWriter {
  private sent: ByRepetition<Omit<Sent, 'saved'>> = new Map()

  write(analyses: readonly AnalysisCache[]): CheckpointUpdate {
    const definitions = new Map(analyses.map(({ id, definition }) => [id, definition]))
    const all = new Map(analyses.map(({ id, repetitions }) => [id, repetitions]))
    const sent = mapRepetitions(all, (repetition, id, key): Sent => {
      const { delta = new DeltaWriter(), done } = this.sent.get(id)?.get(key) ?? {}
      const saved = repetition === done ? null : delta.write(save(repetition, definitions.get(id) as NodeDefinition))
      return { delta, done: repetition.state === 'done' ? repetition : undefined, saved }
    })
    this.sent = mapRepetitions(sent, ({ delta, done }) => ({ delta, done }))
    return mapRepetitions(sent, ({ saved }) => saved)
  }
}

/** It must read every update of its writer, in order. */
export class CheckpointReader {
  private received: ByRepetition<{ readonly delta: DeltaReader; readonly saved: SavedRepetition }> = new Map()

  read(update: CheckpointUpdate): Checkpoint {
    this.received = mapRepetitions(update, (changed, id, key) => {
      const { delta = new DeltaReader(), saved } = this.received.get(id)?.get(key) ?? {}
      return { delta, saved: changed ? delta.read(changed) : (saved as SavedRepetition) }
    })
    return mapRepetitions(this.received, ({ saved }) => saved)
  }
}
