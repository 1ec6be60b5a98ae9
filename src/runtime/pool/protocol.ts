import type { Graph } from '../../graph/graph'
import type { Combination } from '../../graph/sweep'
import type { Repetition } from '../evaluation'
import type { SerializedRuns } from './serialized-runs'

/** What a helper must know before its first job. It compiles the graph and builds the models itself. */
export interface Setup {
  readonly graph: Graph
  /** The addresses of the modules of nodes to load. */
  readonly modules: readonly string[]
}

/** One job of one repetition of an analysis. */
export interface Assignment {
  readonly node: string
  readonly combination: Combination
  readonly job: number
  /** The runs of the analyses upstream, by id, so that they are not solved twice. */
  readonly given: ReadonlyMap<string, SerializedRuns>
}

export type Order =
  | ({ readonly kind: 'setup' } & Setup)
  | ({ readonly kind: 'solve'; readonly ticket: number } & Assignment)
  | { readonly kind: 'stop'; readonly ticket: number }

/** A job as it stands. The reports of one job come from one `DeltaWriter`. */
export interface Report extends Omit<Repetition, 'output' | 'jobs'> {
  readonly ticket: number
  readonly serialized: SerializedRuns
}

/** `ready` answers a setup. */
export type Reply = 'ready' | Report

/** A worker of a page or of Node, seen from the thread that started it. */
export interface Thread {
  send(order: Order): void
  /** Whether it keeps the process alive. */
  hold?(held: boolean): void
  end(): void
}

export type StartThread = (onReply: (reply: Reply) => void, onDeath: () => void) => Thread
