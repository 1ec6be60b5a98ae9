import type { Plan, Task } from '../graph/compile'
import { plotSocket, runsSocket } from '../graph/core-sockets'
import type { AppliedCondition, Message, Outcome, PlotRequest, Result, Run } from '../graph/result'
import { invoke } from './invoke'
import { withUnits } from './run-units'

/** A `blocked` node is sound itself, but depends on one that is not. */
export type NodeState = 'waiting' | 'running' | 'done' | 'failed' | 'blocked' | 'stopped'

export interface NodeStatus {
  readonly state: NodeState
  /** From 0 to 1. */
  readonly fraction: number
  readonly seconds: number
  /** The messages that it reported, about itself or another node. */
  readonly messages: readonly Message[]
  /** For a model, the totals of its supports and loads. */
  readonly conditions: readonly AppliedCondition[]
  /** For a number or a list, its values. */
  readonly values?: readonly number[]
  /** What holds its jobs up on a queue. */
  readonly waitingFor?: string
}

/** How far an analysis has come. */
export interface Headway extends Pick<NodeStatus, 'fraction' | 'waitingFor'> {
  readonly node: string
  /** In a sweep, the count of the combinations of values. */
  readonly cases?: { readonly done: number; readonly all: number }
}

/** The state of an execution at one moment. It is plain data, so that it can leave a worker. */
export interface Snapshot {
  /** What would remain if the execution were stopped now. */
  readonly result: Result
  readonly nodes: ReadonlyMap<string, NodeStatus>
}

/** What the executor knows of one node. Until a long node is done, its output is its runs so far. */
type Evaluations = ReadonlyMap<string, NodeStatus & { readonly output: unknown }>

export function takeSnapshot(plan: Plan, evaluations: Evaluations): Snapshot {
  const giving = (socket: string): Task[] => plan.tasks.filter((task) => task.definition?.output.name === socket)
  const runs = giving(runsSocket.name).flatMap((task) => runsOf(task.node.id, evaluations))
  const plots = giving(plotSocket.name).flatMap((task) => plotOf(task, evaluations) ?? [])
  const messages = distinct([...plan.messages, ...[...evaluations.values()].flatMap((each) => each.messages)])
  const nodes = new Map([...evaluations].map(([id, evaluation]) => [id, statusOf(evaluation)]))
  const outcome = outcomeOf(plan, evaluations, runs)
  const conditions = [...nodes.values()].flatMap((status) => status.conditions)
  const findings = {
    outcome,
    messages,
    runs: withUnits(runs, plan),
    plots,
    ...(conditions.length > 0 && { conditions }),
  }
  return { result: { format: 'equipath-result', version: 1, ...findings }, nodes }
}

export function stopMessage(node: string): Message {
  return { node, level: 'warning', text: 'Stopped before the end. The steps found so far are kept.' }
}

/** What remains of an execution that was cut off after this snapshot, with no chance to stop in good order. */
export function interrupted({ result, nodes }: Snapshot): Snapshot {
  const stopped = [...nodes].map(([id, status]): [string, NodeStatus] => {
    if (status.state === 'waiting') return [id, { ...status, state: 'stopped' }]
    if (status.state !== 'running') return [id, status]
    return [id, { ...status, state: 'stopped', messages: [...status.messages, stopMessage(id)] }]
  })
  const messages = distinct([...result.messages, ...stopped.flatMap(([, status]) => status.messages)])
  return { result: { ...result, messages }, nodes: new Map(stopped) }
}

function statusOf({ state, fraction, seconds, messages, conditions, values, waitingFor }: NodeStatus): NodeStatus {
  const rare = { ...(values && { values }), ...(waitingFor && { waitingFor }) }
  return { state, fraction, seconds, messages, conditions, ...rare }
}

function runsOf(id: string, evaluations: Evaluations): readonly Run[] {
  return (evaluations.get(id)?.output as readonly Run[] | undefined) ?? []
}

/** A plot that has not been evaluated yet, or is blocked, is drawn from the runs so far. */
function plotOf(task: Task, evaluations: Evaluations): PlotRequest | undefined {
  const evaluation = evaluations.get(task.node.id)
  if (!task.definition || evaluation?.state === 'failed') return undefined
  if (evaluation?.state === 'done') return evaluation.output as PlotRequest
  try {
    return invoke(task, task.definition, (id) => evaluations.get(id)?.output ?? [], []) as PlotRequest
  } catch {
    // The error occurs again when the node is evaluated, and is reported then.
    return undefined
  }
}

function outcomeOf(plan: Plan, evaluations: Evaluations, runs: readonly Run[]): Outcome {
  const states = new Set([...evaluations.values()].map(({ state }) => state))
  if (states.has('failed') || states.has('blocked') || plan.messages.some(({ level }) => level === 'error')) {
    return 'invalid'
  }
  if ([...states].some((state) => state !== 'done')) return 'stopped'
  return runs.every(({ status }) => status === 'converged') ? 'complete' : 'not-converged'
}

/** Removes repeated messages, such as those of two analyses about one faulty model. */
export function distinct(messages: readonly Message[]): Message[] {
  return [...new Map(messages.map((message) => [JSON.stringify(message), message])).values()]
}
