/* What passes between the scheduler and a helper. It is all plain data, so it could also go to another machine. */
import type { Graph } from '../../graph/graph'
import type { Combination } from '../../graph/sweep'
import type { Repetition } from '../evaluation'
import type { SerializedRuns } from './serialized-runs'

/** Sent once, before the first job. The helper compiles the graph and builds the models itself. */
export interface Setup {
  readonly graph: Graph
  /** The addresses of the user's modules of nodes. */
  readonly modules: readonly string[]
}

/** One independent part of an analysis, such as one solver's run for one value of a sweep. */
export interface Job {
  readonly node: string
  readonly combination: Combination
  /** Among the jobs that the node's `sharing` declares. */
  readonly index: number
  /** The runs of the analyses upstream, by id, so that they are not solved twice. */
  readonly upstream: ReadonlyMap<string, SerializedRuns>
}

/** The progress of a job. The last report is the first whose state is not `running`. */
export interface JobReport extends Pick<Repetition, 'state' | 'fraction' | 'seconds' | 'messages'> {
  readonly serialized: SerializedRuns
}
