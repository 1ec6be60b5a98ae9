import { catalogueOf } from '../../graph/catalogue'
import { compileGraph, sourcesOf, type Task } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { isList } from '../../graph/sweep'
import { DeltaWriter } from '../delta'
import { drive, finish, turn } from '../drive'
import { begun, type Repetition } from '../evaluation'
import { inputsOf, invoke, isComputation } from '../invoke'
import { loadCode } from '../node-code'
import type { Assignment, Setup, Order, Reply } from './protocol'
import { serializeRuns, deserializeRuns, type SerializedRuns } from './serialized-runs'

const REPORT_INTERVAL_MS = 60

interface Built {
  readonly signature: string
  readonly inputs: readonly unknown[]
  readonly output: unknown
}

/** The program of a helper thread. It solves its jobs in the order in which they came. */
export class JobServer {
  private tasks = new Map<string, Task>()
  private modules = ''
  /** The last output of each node, so that the jobs of one model build it once. */
  private readonly built = new Map<string, Built>()
  private readonly wanted = new Set<number>()
  private queue = Promise.resolve()

  constructor(
    private readonly loadNodes: (modules: readonly string[]) => Promise<readonly NodeDefinition[]>,
    private readonly reply: (reply: Reply) => void,
  ) {}

  receive(order: Order): void {
    if (order.kind === 'stop') return void this.wanted.delete(order.ticket)
    if (order.kind === 'solve') this.wanted.add(order.ticket)
    this.queue = this.queue.then(() => (order.kind === 'setup' ? this.study(order) : this.solve(order, order.ticket)))
  }

  private async study({ graph, modules }: Setup): Promise<void> {
    try {
      const { tasks } = compileGraph(graph, catalogueOf(await this.loadNodes(modules)))
      await loadCode(tasks)
      this.tasks = new Map(tasks.map((task) => [task.node.id, task]))
    } catch {
      // A helper that is never ready gets no job.
      return
    }
    for (const id of this.built.keys())
      if (!this.tasks.has(id) || modules.join() !== this.modules) this.built.delete(id)
    this.modules = modules.join()
    this.reply('ready')
  }

  private async solve(assignment: Assignment, ticket: number): Promise<void> {
    const start = performance.now()
    const [progress, delta] = [begun(), new DeltaWriter()]
    const report = (
      { state, fraction, messages }: Repetition,
      serialized: SerializedRuns = { runs: [], data: [] },
    ): void =>
      this.reply(
        delta.write({ ticket, state, fraction, messages, seconds: (performance.now() - start) / 1000, serialized }),
      )
    const runs = (): readonly Run[] => (progress.output ?? []) as readonly Run[]
    let reported = start
    const yieldToEventLoop = async (): Promise<void> => {
      if (performance.now() - reported < REPORT_INTERVAL_MS) return
      report(progress, serializeRuns(runs(), this.taskOf(assignment.node)[1]) ?? { runs: runs(), data: [] })
      await turn()
      reported = performance.now()
    }
    try {
      await turn()
      if (!this.wanted.has(ticket)) return report({ ...progress, state: 'stopped' })
      const [task, definition] = this.taskOf(assignment.node)
      const output = invoke(task, definition, this.supplier(assignment), progress.messages, assignment.job)
      if (isComputation(output))
        await drive(task.node.id, output, progress, { stopped: () => !this.wanted.has(ticket), yieldToEventLoop })
      else finish(progress, output)
      const serialized = serializeRuns(runs(), definition)
      report(serialized ? progress : { ...progress, state: 'failed' }, serialized)
    } catch {
      // The cause may lie with this thread. The caller does the job again, and reports what it finds.
      report({ ...begun(), state: 'failed' })
    } finally {
      this.wanted.delete(ticket)
    }
  }

  /** Gives the outputs of the nodes upstream. The caller has built them all, so their messages are known. */
  private supplier({ combination, given }: Assignment): (id: string) => unknown {
    const outputs = new Map<string, unknown>()
    const outputOf = (id: string): unknown => {
      if (!outputs.has(id)) outputs.set(id, make(id))
      return outputs.get(id)
    }
    const make = (id: string): unknown => {
      const [task, definition] = this.taskOf(id)
      if (isList(task)) return combination[id]
      const serialized = given.get(id)
      return serialized
        ? deserializeRuns(serialized, definition, inputsOf(task, definition, outputOf))
        : this.build(id, outputOf)
    }
    return outputOf
  }

  private build(id: string, outputOf: (id: string) => unknown): unknown {
    const [task, definition] = this.taskOf(id)
    const inputs = sourcesOf(task).sort().map(outputOf)
    const known = this.built.get(id)
    if (known?.signature === task.signature && inputs.every((input, i) => Object.is(input, known.inputs[i])))
      return known.output
    this.built.delete(id)
    const output = invoke(task, definition, outputOf, [])
    if (isComputation(output)) throw new Error('Only the caller steps a long node that is no analysis.')
    this.built.set(id, { signature: task.signature, inputs, output })
    return output
  }

  private taskOf(id: string): [Task, NodeDefinition] {
    const task = this.tasks.get(id)
    if (!task?.definition) throw new Error(`The node ${id} cannot run in this thread.`)
    return [task, task.definition]
  }
}
