import { catalogueOf } from '../../graph/catalogue'
import { compileGraph, sourcesOf, type Task } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import type { Graph } from '../../graph/graph'
import type { Message } from '../../graph/result'
import { givesRuns, isList } from '../../graph/sweep'
import { inputsOf, invoke, isComputation } from '../invoke'
import { loadCode } from '../node-code'
import type { Remarks } from '../records/record'
import type { Job } from './job'
import { deserializeRuns } from './serialized-runs'

interface Built {
  readonly signature: string
  readonly inputs: readonly unknown[]
  readonly output: unknown
  readonly remarks: Remarks
}

/** Builds the inputs of jobs, away from the thread that executes the graph. */
export class JobBuilder {
  tasks: ReadonlyMap<string, Task> = new Map()
  private origin = ''
  /** The last output of each node, so that the jobs of one model build it once. */
  private readonly built = new Map<string, Built>()

  /** `origin` names the source of the definitions. What others have built is forgotten. */
  async prepare(graph: Graph, definitions: readonly NodeDefinition[], origin: string = ''): Promise<void> {
    const { tasks } = compileGraph(graph, catalogueOf(definitions))
    await loadCode(tasks)
    this.tasks = new Map(tasks.map((task) => [task.node.id, task]))
    for (const id of this.built.keys()) if (!this.tasks.has(id) || origin !== this.origin) this.built.delete(id)
    this.origin = origin
  }

  taskOf(id: string): [Task, NodeDefinition] {
    const task = this.tasks.get(id)
    if (!task?.definition) throw new Error(`The node ${id} cannot run in this thread.`)
    return [task, task.definition]
  }

  /** Gives the outputs of the nodes upstream, and puts what the repeated ones said in `remarks`. */
  supplier({ combination, upstream }: Job, remarks?: Map<string, Remarks>): (id: string) => unknown {
    const outputs = new Map<string, unknown>()
    const outputOf = (id: string): unknown => {
      if (!outputs.has(id)) outputs.set(id, make(id))
      return outputs.get(id)
    }
    const make = (id: string): unknown => {
      const [task, definition] = this.taskOf(id)
      if (isList(task)) return combination[id]
      const serialized = upstream.get(id)
      if (serialized) return deserializeRuns(serialized, definition, inputsOf(task, definition, outputOf))
      if (givesRuns(task)) throw new Error(`The runs of ${id} did not come with the job.`)
      const built = this.build(task, definition, outputOf)
      if (task.lists.length > 0) remarks?.set(id, built.remarks)
      return built.output
    }
    return outputOf
  }

  private build(task: Task, definition: NodeDefinition, outputOf: (id: string) => unknown): Built {
    const [{ node, signature }, inputs] = [task, sourcesOf(task).sort().map(outputOf)]
    const known = this.built.get(node.id)
    if (known?.signature === signature && inputs.every((input, i) => Object.is(input, known.inputs[i]))) return known
    this.built.delete(node.id)
    const [start, messages] = [performance.now(), new Array<Message>()]
    const called = invoke(task, definition, outputOf, messages)
    const output = isComputation(called) ? completed(called) : called
    const conditions = isComputation(called) ? undefined : definition.output.conditions?.(output)
    const remarks = { messages, conditions, seconds: (performance.now() - start) / 1000 }
    const built = { signature, inputs, output, remarks }
    this.built.set(node.id, built)
    return built
  }
}

function completed(computation: Iterator<unknown>): unknown {
  for (;;) {
    const next = computation.next()
    if (next.done) return next.value
  }
}
