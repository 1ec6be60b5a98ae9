import type { Task } from '../graph/compile'
import type { NodeContext, NodeDefinition, Progress } from '../graph/define-node'
import { paramsOf } from '../graph/resolve-params'
import type { Message } from '../graph/result'
import { takesSeveral } from '../graph/wiring'
import { codeOf } from './node-code'

export type Computation = Generator<Progress, unknown, undefined>

export function inputsOf(
  { sources }: Task,
  definition: NodeDefinition,
  outputOf: (id: string) => unknown,
): Record<string, unknown> {
  const inputs: Record<string, unknown> = {}
  for (const [name, input] of Object.entries(definition.inputs)) {
    const values = (sources.get(name) ?? []).map((id) => outputOf(id))
    inputs[name] = takesSeveral(input) ? values : values[0]
  }
  return inputs
}

/** Calls a node on the outputs of its sources. Whatever it reports, now or in later steps, is added to `messages`. */
export function invoke(
  task: Task,
  definition: NodeDefinition,
  outputOf: (id: string) => unknown,
  messages: Message[],
  job?: number,
): unknown {
  const { node } = task
  const inputs = inputsOf(task, definition, outputOf)
  const context: NodeContext = {
    id: node.id,
    label: node.label || undefined,
    sources: task.sourceNames,
    job,
    report: (level, text, at = node.id) => void messages.push({ node: at, level, text }),
  }
  return definition.run(inputs, paramsOf(task, definition, outputOf), { ...context, code: codeOf(task) })
}

export function isComputation(output: unknown): output is Computation {
  return Object.prototype.toString.call(output) === '[object Generator]'
}
