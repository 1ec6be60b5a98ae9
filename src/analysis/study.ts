import { Model, requireElements } from '../fem/model/model'
import { blame, ModelError, type Diagnostic } from '../fem/model/model-error'
import type { Solvable } from '../fem/model/solvable'
import type { Line, Probe } from '../fem/output/probes'
import type { Reader } from '../fem/output/reader'
import type { NodeContext, Progress } from '../graph/define-node'
import type { Run } from '../graph/result'
import type { Goal } from '../solve/continuation/arc'
import { loadFactor } from '../solve/load-factor'
import type { Measure } from '../solve/problem'
import { Workspace } from '../solve/workspace'
import { quantityOf } from './probe-quantity'
import { Recorder, type Study } from './recording/recorder'
import type { Strategy } from './strategy'

/* What the analyses have in common. */

export interface StudyInputs {
  readonly model: Solvable
  /** Each solver node gives a strategy for each of its accelerators. */
  readonly solvers: readonly (readonly Strategy[])[]
  readonly probes: readonly Probe[]
}

/** An analysis ends where `until`, which is lambda or the name of a probe, reaches `target`. */
export interface GoalParams {
  readonly until: string
  readonly target: number
}

/** An analysis under way. */
export type Analysing = Generator<Progress, Run[], undefined>

export function openStudy(
  kind: Run['kind'],
  model: Solvable,
  probes: readonly Probe[],
  context: NodeContext,
  needsLoad: boolean = kind !== 'transient',
): Study {
  probes.forEach(({ name, source }, i) => {
    const twin = probes.slice(0, i).find((other) => other.name === name)
    if (twin) throw new ModelError(`"${twin.source}" and "${source}" are both named "${name}". Rename one.`, source)
    if (model.readers.has(name) && model instanceof Model)
      throw new ModelError(`A condition of the model is named "${name}" too. Rename one.`, source)
    if (name === 'lambda' || name.trim() === '')
      throw new ModelError('Give the probe a name, other than lambda.', source)
  })
  if (needsLoad || (kind === 'path' && !model.problem.preload)) model.requireLoad(kind === 'linear')
  else if (kind === 'path') model.requireSupports?.()
  const [readers, lines] = [new Map<string, Reader>(model.readers), new Map<string, Line>()]
  const quantities = new Map(
    [...readers].flatMap(([name, { quantity }]) => (quantity ? [[name, quantity] as const] : [])),
  )
  for (const probe of probes) {
    const { discretization, loading } = blame(probe.source, () => requireElements(model, 'A probe'))
    const found = blame(probe.source, () => probe.locate(discretization, loading, reporter(context)))
    if ('read' in found) readers.set(probe.name, found)
    else lines.set(probe.name, found)
    const quantity = quantityOf(probe, discretization)
    if (quantity) quantities.set(probe.name, quantity)
  }
  return { kind, model, readers, lines, quantities, context, said: new Set() }
}

export const reporter =
  ({ report }: NodeContext) =>
  ({ level, text, source }: Diagnostic): void =>
    report(level, text, source)

/** A probe is read with the history that the run in `workspace` has reached. */
export function goalOf({ model, readers }: Study, { until, target }: GoalParams, workspace?: Workspace): Goal {
  if (until === 'lambda') return { name: 'λ', measure: loadFactor, target }
  const reader = readers.get(until)
  if (reader) {
    const { ofValues } = reader
    let change: Float64Array | undefined
    const measure: Measure = {
      value: (at) => reader.read(model.viewOf(at, false, workspace?.problem.history)),
      rate: ofValues && ((increment) => ofValues((change = model.problem.changeOf(increment, true, change)))),
    }
    return { name: until, measure, target }
  }
  const names = ['lambda', ...readers.keys()].join(', ')
  throw new Error(`until is "${until}", but no probe of that name is wired to this analysis. Choose from: ${names}.`)
}

/** Yields the share of the run that is done, and returns the reason if it failed. */
export type Solving = Generator<number, string | undefined>

/** One run to make. */
export interface PlannedRun<Own extends Recorder = Recorder> {
  readonly strategy: Strategy
  solve(strategy: Strategy, workspace: Workspace, recorder: Own): Solving
}

/** Those that fall to this call of the node. */
export const plannedRunsOf = (
  { context: { job } }: Study,
  strategies: readonly Strategy[],
  solve: PlannedRun['solve'],
): PlannedRun[] =>
  strategies.filter((_, index) => job === undefined || job === index).map((strategy) => ({ strategy, solve }))

export const runEach = (study: Study, strategies: readonly Strategy[], solve: PlannedRun['solve']): Analysing =>
  executeRuns(study, plannedRunsOf(study, strategies, solve))

/** Each run has its own workspace, so none can disturb another. A run may add others to the list. */
export function* executeRuns<Own extends Recorder>(
  study: Study,
  planned: readonly PlannedRun<Own>[],
  Recording: new (...given: ConstructorParameters<typeof Recorder>) => Own = Recorder as never,
): Analysing {
  const runs: Run[] = []
  yield { fraction: 0, runs: [], workload: { unknowns: study.model.unknowns, runs: planned.length } }
  for (const { strategy, solve } of planned) {
    const workspace = new Workspace(study.model.problem, strategy.linear)
    const recorder = new Recording(study, workspace, strategy)
    try {
      const solving = solve(strategy, workspace, recorder)
      let next = solving.next()
      for (; !next.done; next = solving.next()) {
        yield { fraction: (runs.length + next.value) / planned.length, runs: [...runs, recorder.currentRun()] }
      }
      runs.push(recorder.finish(next.value))
    } finally {
      workspace.release()
    }
    if (runs.length < planned.length) yield { fraction: runs.length / planned.length, runs: [...runs] }
  }
  return runs
}
