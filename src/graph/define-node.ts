import type { Param } from './param'
import type { MessageLevel, Run } from './result'
import type { Input, Socket } from './socket'
import type { Solution } from './solution'

type Inputs = Readonly<Record<string, Input>>
type Params = Readonly<Record<string, Param>>

type Values<Declared> = {
  readonly [Name in keyof Declared]: Declared[Name] extends Input<infer Value> | Param<infer Value> ? Value : never
}

export interface SourceName {
  readonly id: string
  readonly label?: string
}

export interface NodeContext {
  readonly id: string
  /** What the user called this node, if anything. */
  readonly label?: string
  /** If it declares `namesSources`, the nodes that are wired to it, in the order of each input's values. */
  readonly sources?: readonly SourceName[]
  /** The index of the job to solve, among those that `sharing` declares. If it is missing, all are solved. */
  readonly job?: number
  /** Puts a message on this node, or on the node `at` that is its cause. */
  report(level: MessageLevel, text: string, at?: string): void
}

/** What a long node yields as it goes. The executor may stop at any yield, and keeps the last `runs`. */
export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number
  /** Every run so far, the current one last. */
  readonly runs: readonly Run[]
  /** Given with the first yield, before anything is solved: the size of the model, and the number of runs to come. */
  readonly workload?: { readonly unknowns: number; readonly runs: number }
}

/** How an analysis splits into jobs that can run on different threads. Each thread builds the inputs for itself. */
export interface Sharing<Given> {
  /**
   * The node is called once for each job, and the runs are joined in order. A job's memory is estimated from
   * `unknowns`.
   */
  size(inputs: Given): { readonly jobs: number; readonly unknowns: number }
  /** Makes a solution again from its `data`. */
  restore(inputs: Given, data: unknown): Solution | undefined
}

export interface NodeDefinition<
  I extends Inputs = Inputs,
  P extends Params = Params,
  Output = unknown,
  Code = unknown,
> {
  /** `family.name`, as in graph files. */
  readonly type: string
  readonly title: string
  /** What it does, in a sentence or two. */
  readonly summary: string
  /** Where its method is published. */
  readonly source?: string
  /** Everyday words by which the search finds it. */
  readonly keywords?: string
  /** The system of units that its defaults are in, if they stand for something real, such as steel. */
  readonly units?: string
  /** Values for its parameters that the editor offers by name. They have units, so they suit any system. */
  readonly presets?: Readonly<Record<string, Readonly<Record<string, unknown>>>>
  readonly inputs: I
  readonly params: P
  readonly output: Socket<Output>
  /** Whether a new label makes it run again. A node that takes its label from `labelOf` has no need to. */
  readonly dependsOnLabel?: boolean
  /** Whether it gets `context.sources`. A new label on one of them then makes it run again. */
  readonly namesSources?: boolean
  /** An analysis without it is one job, and its solutions cannot leave their thread. */
  readonly sharing?: Sharing<NoInfer<Values<I>>>
  /**
   * Imports code that few graphs need, which keeps it out of the page's first load. The executor awaits it before `run`,
   * and passes the module as `context.code`.
   */
  readonly load?: () => Promise<Code>
  /** Stands in for `load` when the parameters, as the graph stores them, need only part of its code. */
  readonly loadLess?: {
    when(stored: Readonly<Record<string, unknown>>): boolean
    readonly load: () => Promise<NoInfer<Code>>
  }
  /**
   * A pure function of its arguments, which it must not modify: the executor caches the output and shares it.
   * It throws an `Error` to refuse. An error with a `source` property is shown on the node of that id instead.
   */
  run(
    inputs: Values<I>,
    params: Values<P>,
    context: NodeContext & { readonly code: NoInfer<Code> },
  ): NoInfer<Output> | Generator<Progress, NoInfer<Output>, undefined>
}

/** What wires, forms and help need to know of a type of node. A group has this much, and may have several outputs. */
export interface NodeInterface extends Pick<
  NodeDefinition,
  'type' | 'title' | 'summary' | 'source' | 'keywords' | 'units' | 'presets' | 'inputs' | 'params' | 'output'
> {
  readonly outputs?: Readonly<Record<string, Socket>>
}

export const outputsOf = ({ output, outputs }: NodeInterface): Readonly<Record<string, Socket>> =>
  outputs ?? { [output.name]: output }

/** Declares a node once. Its palette entry, form, checks and reference page all follow from this. */
export function defineNode<I extends Inputs, P extends Params, Output, Code>(
  definition: NodeDefinition<I, P, Output, Code>,
): NodeDefinition<I, P, Output, Code> {
  return definition
}
