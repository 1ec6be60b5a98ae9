import type { Plan, Task } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import { faultOf, NodeError } from '../../graph/fault'
import { paramsOf } from '../../graph/resolve-params'
import { isList } from '../../graph/sweep'
import { inputsOf, invoke, isComputation } from '../../runtime/invoke'
import type { Remarks } from './remarks'

/** Runs a computation to its end. */
export function finish<Output>(computation: Generator<unknown, Output, undefined>): Output {
  let next = computation.next()
  while (!next.done) next = computation.next()
  return next.value
}

/** Evaluates the nodes of a plan as they are asked for, a sweep at its first value. */
export class Evaluator {
  readonly outputs = new Map<string, unknown>()
  private readonly tasks: ReadonlyMap<string, Task>

  constructor(
    readonly plan: Plan,
    private readonly remarks: Remarks,
  ) {
    this.tasks = new Map(plan.tasks.map((task) => [task.node.id, task]))
  }

  typeOf(id: string): string {
    return this.tasks.get(id)?.node.type ?? ''
  }

  /** The ids of the nodes that are wired to an input. */
  sources(id: string, input: string): readonly string[] {
    return this.tasks.get(id)?.sources.get(input) ?? []
  }

  /** The caller knows their types from that of the node. */
  params<Params>(id: string): Params {
    return paramsOf(...this.defined(id), (source) => this.output(source)) as Params
  }

  inputs<Inputs>(id: string): Inputs {
    return inputsOf(...this.defined(id), (source) => this.output(source)) as Inputs
  }

  output<Output>(id: string): Output {
    if (!this.outputs.has(id)) this.outputs.set(id, this.evaluate(id))
    return this.outputs.get(id) as Output
  }

  private evaluate(id: string): unknown {
    const [task, definition] = this.defined(id)
    try {
      const output = invoke(task, definition, (source) => this.output(source), [])
      if (!isList(task)) return isComputation(output) ? finish(output) : output
      const [first, ...others] = output as readonly number[]
      if (others.length > 0)
        this.remarks.say('warning', id, `A deck has no sweep. It takes the first of these values, ${first}.`)
      return first
    } catch (error) {
      const { node, text } = faultOf(error, id)
      throw new NodeError(node ?? id, text)
    }
  }

  private defined(id: string): [Task, NodeDefinition] {
    const task = this.tasks.get(id)
    if (!task?.definition) throw new NodeError(id, 'This node cannot run. Mend it first.')
    return [task, task.definition]
  }
}
