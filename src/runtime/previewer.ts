import type { Catalogue } from '../graph/catalogue'
import { compileGraph, sourcesOf, type Task } from '../graph/compile'
import type { Graph } from '../graph/graph'
import { upgraded, type Preview, type PreviewOptions } from '../graph/preview'
import { paramsOf } from '../graph/resolve-params'
import type { Socket } from '../graph/socket'
import { givesRuns, isList } from '../graph/sweep'
import { invoke, isComputation } from './invoke'
import { loadCode } from './node-code'

interface Built {
  readonly signature: string
  readonly inputs: readonly unknown[]
  readonly output: unknown
}

/**
 * Builds previews through the `preview` of each socket. It builds only what that asks for, solves nothing, and ignores
 * errors.
 */
export class Previewer {
  private readonly cache = new Map<string, Built>()
  private tasks = new Map<string, Task>()
  private readonly outputs = new Map<string, unknown>()

  constructor(private readonly catalogue: Catalogue) {}

  async preview(graph: Graph, id: string, options?: PreviewOptions): Promise<Preview | undefined> {
    const { tasks } = compileGraph(graph, this.catalogue)
    await loadCode(tasks)
    this.tasks = new Map(tasks.map((task) => [task.node.id, task]))
    this.outputs.clear()
    for (const known of this.cache.keys()) if (!this.tasks.has(known)) this.cache.delete(known)
    const task = this.tasks.get(id)
    const definition = task && this.catalogue.get(task.node.type)
    if (!task || !definition) return undefined
    const outputOf = (): unknown => this.outputOf(id)
    const preview = definition.output.preview?.({
      id,
      ...options,
      get output(): unknown {
        return outputOf()
      },
      params: Object.entries(this.paramsOf(task)).map(([name, value]) => ({
        name,
        value,
        spec: definition.params[name],
      })),
      gather: <Value>(socket: Socket<Value>, anchor: Socket) => this.gather(id, socket, anchor) as Value[],
    })
    return preview && upgraded(preview, id)
  }

  /** What a sweep sets is drawn with its first value. */
  private paramsOf(task: Task): Task['params'] {
    try {
      return task.definition ? paramsOf(task, task.definition, (id) => this.outputOf(id)) : task.params
    } catch {
      // A run reports it, on the node at fault.
      return task.params
    }
  }

  private gather(id: string, socket: Socket, anchor: Socket): unknown[] {
    const branch = this.branchAround(id, anchor).filter((each) => this.gives(each, socket))
    const built = branch.filter((each) => this.outputOf(each) !== undefined)
    const superseded = new Set(built.flatMap((each) => this.sourcesOf(each)))
    return built.filter((each) => !superseded.has(each)).map((each) => this.outputOf(each))
  }

  private branchAround(id: string, anchor: Socket): string[] {
    const all = [...this.tasks.keys()]
    for (const end of reach(id, (from) => all.filter((each) => this.sourcesOf(each).includes(from)))) {
      const branch = reach(end, (each) => this.sourcesOf(each))
      if (branch.some((each) => this.gives(each, anchor))) return branch
    }
    return all
  }

  private gives(id: string, socket: Socket): boolean {
    return this.catalogue.get(this.tasks.get(id)?.node.type ?? '')?.output.name === socket.name
  }

  private sourcesOf(id: string): string[] {
    const task = this.tasks.get(id)
    return task ? sourcesOf(task) : []
  }

  private outputOf(id: string): unknown {
    if (!this.outputs.has(id)) this.outputs.set(id, this.build(id))
    return this.outputs.get(id)
  }

  private build(id: string): unknown {
    const task = this.tasks.get(id)
    if (!task?.definition || givesRuns(task)) return undefined
    const inputs = sourcesOf(task).map((source) => this.outputOf(source))
    if (inputs.includes(undefined)) return undefined
    const known = this.cache.get(id)
    if (known?.signature === task.signature && inputs.every((input, i) => input === known.inputs[i]))
      return known.output
    let output: unknown
    try {
      output = invoke(task, task.definition, (source) => this.outputOf(source), [])
    } catch {
      // A run reports it, on the node at fault.
      return undefined
    }
    if (isComputation(output)) return undefined
    // A sweep is drawn with its first value.
    if (isList(task)) [output] = output as readonly number[]
    this.cache.set(id, { signature: task.signature, inputs, output })
    return output
  }
}

/** `start` and all that its steps lead to, the nearest first. */
function reach(start: string, step: (id: string) => readonly string[]): string[] {
  const reached = new Set([start])
  for (const id of reached) for (const next of step(id)) reached.add(next)
  return [...reached]
}
