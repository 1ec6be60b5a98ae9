import type { NodeDefinition } from '../../graph/define-node'
import type { Combination } from '../../graph/sweep'
import { waiting, type Repetition } from '../evaluation'
import { distinct, stopMessage } from '../snapshot'
import type { SerializedRuns } from './serialized-runs'

/** One repetition of an analysis, with its inputs built. */
export interface Opening {
  readonly combination: Combination
  readonly repetition: Repetition
  readonly inputs: Record<string, unknown>
  /** The runs of the analyses upstream, or nothing if they cannot leave this thread. */
  given(): ReadonlyMap<string, SerializedRuns> | undefined
  /** Does one job on this thread. It never rejects. */
  solve(job: number, progress: Repetition, stopped: () => boolean): Promise<void>
  /** Called once, when `repetition` is final. */
  close(): void
}

/** A share of a call that any thread can do. */
export interface Job {
  readonly call: Call
  readonly index: number
  progress: Repetition
  /** A helper has failed at it, or cannot be given it. */
  staysHere?: boolean
}

export const isOpen = ({ state }: Repetition): boolean => state === 'waiting' || state === 'running'

function sizeOf({ sharing }: NodeDefinition, inputs: Opening['inputs']): { jobs: number; unknowns: number } {
  const unknown = { jobs: 1, unknowns: 0 }
  try {
    return sharing?.size(inputs) ?? unknown
  } catch {
    // Inputs that cannot be measured fail again when the node is called, and are reported then.
    return unknown
  }
}

/** Splits a repetition into jobs, and joins what they give in their own order, whichever ends first. */
export class Call {
  readonly jobs: readonly Job[]
  readonly unknowns: number

  constructor(
    readonly opening: Opening,
    definition: NodeDefinition,
    private readonly id: string,
  ) {
    const { jobs, unknowns } = sizeOf(definition, opening.inputs)
    this.jobs = Array.from({ length: Math.max(1, jobs) }, (_, index) => {
      const earlier = opening.repetition.jobs?.[index]
      const progress = earlier?.state === 'done' ? earlier : { ...waiting(), output: earlier?.output }
      return { call: this, index, progress }
    })
    this.unknowns = unknowns
  }

  /** Whether the job is still to be done. Those after one that threw count for nothing, even if they are done. */
  wants(job: Job): boolean {
    return isOpen(job.progress) && this.counted().includes(job)
  }

  /** Brings the repetition up to date. */
  gather(): void {
    const { repetition } = this.opening
    if (!isOpen(repetition)) return
    const all = this.counted().map(({ progress }) => progress)
    const states = new Set(all.map(({ state }) => state))
    const worst = (['failed', 'blocked', 'stopped'] as const).find((state) => states.has(state))
    const messages = all.flatMap((each) => each.messages)
    repetition.state = all.some(isOpen) ? 'running' : (worst ?? 'done')
    repetition.output = all.flatMap(({ output }) => output ?? [])
    repetition.fraction = all.reduce((sum, { fraction }) => sum + fraction, 0) / this.jobs.length
    repetition.seconds = all.reduce((sum, { seconds }) => sum + seconds, 0)
    repetition.jobs = isOpen(repetition) || repetition.state === 'stopped' ? all : undefined
    if (repetition.state === 'stopped') messages.push(stopMessage(this.id))
    repetition.messages.splice(0, Infinity, ...distinct(messages))
    if (!isOpen(repetition)) this.opening.close()
  }

  private counted(): readonly Job[] {
    const last = this.jobs.findIndex(({ progress: { state } }) => state === 'failed' || state === 'blocked')
    return last < 0 ? this.jobs : this.jobs.slice(0, last + 1)
  }
}
