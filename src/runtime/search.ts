import type { Plan, Task } from '../graph/compile'
import { quote, suggest } from '../graph/fault'
import type { Message, Result, Run } from '../graph/result'
import { givesRuns } from '../graph/sweep'
import { listNames } from '../graph/sweep-plan'
import { resultName, valueOf, type Choice } from '../plot/run-value'
import { nextTrial, type Trial } from './next-trial'
import type { Snapshot } from './snapshot'

interface Goal extends Omit<Choice, 'from'> {
  readonly target: number
  readonly tolerance: number
  readonly analysis: string
}

const MOST_TRIALS = 40

const text = (value: number): number => Number(value.toPrecision(7))

/**
 * Executes a plan again and again, with one more value of the search each time. The executor solves only that one.
 * `execute` takes the values so far, or nothing at first.
 */
export async function search(
  task: Task,
  plan: Plan,
  execute: (values?: readonly number[]) => Promise<Snapshot>,
): Promise<Snapshot> {
  const { id } = task.node
  const { result, target, tolerance, analysis: wanted, probe } = task.params as unknown as Goal
  const choice = { result, probe: probe.trim() || 'lambda' }
  const [name, reading] = [listNames(plan.tasks)[id], resultName(choice)]
  let snapshot = await execute()
  const fail = (text: string, outcome: Result['outcome'] = 'not-converged'): Snapshot =>
    concluded(snapshot, { node: id, level: 'error', text }, { outcome })
  if (snapshot.result.outcome === 'invalid') return snapshot
  const analysis = analysisOf(task, plan, wanted.trim())
  if (typeof analysis === 'string') return fail(analysis, 'invalid')

  for (;;) {
    const { outcome, runs } = snapshot.result
    if (outcome === 'invalid' || outcome === 'stopped') return snapshot
    const values = snapshot.nodes.get(id)?.values ?? []
    const trials: Trial[] = []
    for (const x of values) {
      const run = runs.find((each) => each.node === analysis.node.id && each.parameters[id] === x)
      const value = run && valueOf(run, choice)
      if (value === undefined)
        return fail(`With ${name} = ${text(x)} there is no "${reading}". ${remedyFor(run, choice)}`)
      trials.push({ x, miss: value - target })
    }
    const [from, to] = trials
    const best = trials.reduce((a, b) => (Math.abs(b.miss) < Math.abs(a.miss) ? b : a))
    if (Math.abs(best.miss) <= tolerance * Math.abs(target || Math.min(Math.abs(from.miss), Math.abs(to.miss)))) {
      const found = { node: id, value: best.x, result: target + best.miss }
      const note = `Found ${name} = ${text(best.x)}. ${reading} is then ${text(found.result)}.`
      return concluded(snapshot, { node: id, level: 'note', text: note }, { found })
    }
    if (from.miss * to.miss > 0) {
      const ends = [from, to].map(({ x, miss }) => `${text(target + miss)} with ${name} = ${text(x)}`).join(', and ')
      return fail(`${reading} is ${ends}. Choose from and to on either side of the target ${target}.`)
    }
    const next = nextTrial(trials)
    if (next === undefined || trials.length === MOST_TRIALS) {
      return fail(
        `${reading} jumps past ${target} near ${name} = ${text(trials[trials.length - 1].x)}, and comes no nearer than ${text(target + best.miss)}. If the jump is small, loosen the tolerance.`,
      )
    }
    snapshot = await execute([...values, next])
  }
}

/** Or else why there is none to read. */
function analysisOf({ node: { id } }: Task, { tasks }: Plan, wanted: string): Task | string {
  const reached = tasks.filter((task) => givesRuns(task) && task.lists.includes(id))
  if (reached.length === 0)
    return 'This value reaches no analysis. Wire it to a parameter of the model, or use its name.'
  const names = reached.map(({ node }) => node.label || node.id)
  if (wanted === '') return reached.length === 1 ? reached[0] : `Set analysis to the one to read: ${names.join(', ')}.`
  const named = reached.find(({ node }) => node.id === wanted || node.label === wanted)
  return named ?? `This value reaches no analysis ${quote(wanted)}. ${suggest(wanted, names)}`
}

function remedyFor(run: Run | undefined, { probe }: Choice): string {
  const readings = ['lambda', ...Object.keys(run?.path.probes ?? {})]
  if (!readings.includes(probe)) return `No probe has that name. ${suggest(probe, readings)}`
  return run?.reason ?? 'Narrow the range to values that have one, or choose another result.'
}

function concluded({ result, nodes }: Snapshot, message: Message, change: Partial<Result>): Snapshot {
  const state = message.level === 'error' ? 'failed' : 'done'
  return {
    result: { ...result, ...change, messages: [...result.messages, message] },
    nodes: new Map(
      [...nodes].map(([id, status]) => [
        id,
        id === message.node ? { ...status, state, messages: [...status.messages, message] } : status,
      ]),
    ),
  }
}
