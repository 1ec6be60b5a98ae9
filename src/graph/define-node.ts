import type { Param } from './param'
import type { MessageLevel, Run } from './result'
import type { Input, Socket } from './socket'

type Inputs = Readonly<Record<string, Input>>
type Params = Readonly<Record<string, Param>>

type Values<Declared> = {
  readonly [Name in keyof Declared]: Declared[Name] extends Input<infer Value> | Param<infer Value> ? Value : never
}

export interface NodeContext {
  readonly id: string
  /** What the user called this node, if anything. */
  readonly label?: string
  /** Puts a message on this node, or on the node `at` that is its cause. */
  report(level: MessageLevel, text: string, at?: string): void
}

/** What a long node yields as it goes. The executor may stop at any yield, and keeps the last `runs`. */
export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number
  /** Every run so far, the current one last. */
  readonly runs: readonly Run[]
  /** Given with the first yield, before anything is solved: what is to come. */
  readonly job?: { readonly unknowns: number; readonly runs: number }
}

export interface NodeDefinition<I extends Inputs = Inputs, P extends Params = Params, Output = unknown> {
  /** `family.name`, as in graph files. */
  readonly type: string
  readonly title: string
  /** What it does, in a sentence or two. */
  readonly summary: string
  /** Where its method is published. */
  readonly source?: string
  readonly inputs: I
  readonly params: P
  readonly output: Socket<Output>
  /**
   * A pure function of its arguments, which it must not modify: the executor caches the output and shares it.
   * It throws an `Error` to refuse. An error with a `source` property is shown on the node of that id instead.
   */
  run(
    inputs: Values<I>,
    params: Values<P>,
    context: NodeContext,
  ): NoInfer<Output> | Generator<Progress, NoInfer<Output>, undefined>
}

/** Declares a node once. Its palette entry, form, checks and reference page all follow from this. */
export function defineNode<I extends Inputs, P extends Params, Output>(
  definition: NodeDefinition<I, P, Output>,
): NodeDefinition<I, P, Output> {
  return definition
}
