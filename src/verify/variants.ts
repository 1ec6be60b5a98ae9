import type { Plan, Task } from '../graph/compile'
import type { Graph } from '../graph/graph'
import type { Run } from '../graph/result'
import type { Check } from '../graph/verification'
import { sizeOfRuns, type Workload } from '../runtime/workload'
import { groupBy } from '../graph/group-by'
import { Rewrite, structureOf } from './rewrite'

/** A changed graph, whose runs are set against some of the first solve's. */
export interface Variant extends Pick<Check, 'varied'> {
  /** Such as "with Newton". */
  readonly how: string
  readonly graph: Graph
  /** The indices of the runs that it checks. */
  readonly runs: readonly number[]
  /** About how many unknowns each of its runs has. */
  readonly sizes: readonly number[]
}

/** What is to be solved again, and the checks that cannot be made. */
export interface Schedule {
  readonly variants: readonly Variant[]
  readonly omitted: readonly Check[]
}

type Tasks = ReadonlyMap<string, Task>

/** The solvers that give a second opinion. */
const SOLVERS = {
  Newton: { type: 'solver.newton' },
  ANM: { type: 'solver.anm' },
  HPP: { type: 'solver.hpp', params: { matrix: 'tangent' } },
}
type SolverName = keyof typeof SOLVERS

/** These analyses have ANM built in. A plain path stands in for them, with this stability test. */
const BUILT_ON_ANM = new Map([
  ['analysis.indicator', 'true'],
  ['analysis.step', 'false'],
])

/** How each kind of model is refined. */
const REFINEMENTS = new Map<string, readonly [param: string, finer: (value: number) => number]>([
  ['model.assemble', ['refine', (levels) => levels + 1]],
  ['model.column', ['elements', (count) => 2 * count]],
  ['model.sandwich', ['elements', (count) => 2 * count]],
])

/** A limit on the steps that suits one solver or mesh need not suit another. */
const LEAST_STEPS = 2000

const REFINED = 'on the refined mesh'

const SCATTERED = {
  status: 'failed',
  reason: 'Its runs end on different points of the path. Verify one value of the sweep at a time.',
} as const

export function scheduleOf(plan: Plan, runs: readonly Run[]): Schedule {
  const tasks: Tasks = new Map(plan.tasks.map((task) => [task.node.id, task]))
  const bySolver = new Map<SolverName, number[]>()
  const scattered = new Set([...correctedPoints(tasks, runs)].flatMap(([id, end]) => (end === undefined ? id : [])))
  const [refinable, motions]: number[][] = [[], []]
  const omitted: Check[] = []
  runs.forEach((run, index) => {
    if (run.status !== 'converged') return
    const heading = { node: run.node, run: index, shifts: [] }
    const solver = otherSolver(tasks, run)
    const wired = ['step', 'tolerance'].find((param) => tasks.get(run.node)?.sources.has(param))
    if (run.kind === 'transient' && wired)
      omitted.push({
        ...heading,
        varied: 'step',
        how: 'with shorter steps',
        status: 'failed',
        reason: `${wired} of "${run.node}" is wired, so it cannot be lowered. Give it a number.`,
      })
    else if (run.kind === 'transient') motions.push(index)
    else if (solver) bySolver.set(solver, [...(bySolver.get(solver) ?? []), index])
    else
      omitted.push({
        ...heading,
        varied: 'solver',
        how: 'with another solver',
        status: 'skipped',
        reason: 'This analysis has only one method.',
      })
    const obstacle = obstacleToRefining(tasks, run.node) ?? (scattered.has(run.node) ? SCATTERED : undefined)
    if (obstacle) omitted.push({ ...heading, varied: 'mesh', how: REFINED, ...obstacle })
    else refinable.push(index)
  })
  const byStep = groupBy(motions, (index) => hasOwnStep(tasks, runs[index]))
  const variants = [
    ...[...bySolver].map(([solver, checked]) => withSolver(plan, runs, checked, solver)),
    ...[...byStep].map(([isHalved, checked]) => withShorterSteps(plan, runs, checked, isHalved)),
  ]
  return { variants: refinable.length > 0 ? [...variants, refined(plan, runs, refinable)] : variants, omitted }
}

export const sizeOfSchedule = ({ variants }: Schedule): Workload => sizeOfRuns(variants.flatMap(({ sizes }) => sizes))

/** ANM and the solvers that predict and correct check each other. ANM cannot correct a point or unload, so HPP does that. */
function otherSolver(tasks: Tasks, run: Run): SolverName | undefined {
  const [analysis, solver] = [run.node, run.solver ?? ''].map((id) => tasks.get(id))
  if (BUILT_ON_ANM.has(analysis?.node.type ?? '')) return 'Newton'
  if (!analysis?.sources.has('solvers')) return undefined
  const mayYield = structureOf(tasks, run.node).some(({ node }) => node.type === 'material.plastic')
  const isCorrection = analysis.node.type === 'analysis.correct'
  if (solver?.node.type === SOLVERS.ANM.type && !isCorrection) return 'Newton'
  if (isCorrection || mayYield) return solver?.node.type === SOLVERS.HPP.type ? 'Newton' : 'HPP'
  return 'ANM'
}

function obstacleToRefining(tasks: Tasks, analysis: string): Pick<Check, 'status' | 'reason'> | undefined {
  const model = structureOf(tasks, analysis).find(({ node }) => REFINEMENTS.has(node.type))
  if (!model) return { status: 'skipped', reason: 'This model has no mesh.' }
  const [param = ''] = REFINEMENTS.get(model.node.type) ?? []
  if (!model.sources.has(param)) return undefined
  return {
    status: 'failed',
    reason: `${param} of "${model.node.id}" is wired, so it cannot be raised. Give it a number.`,
  }
}

/**
 * For each analysis that corrects a trial point: the value of `until` that its runs came to, if they agree on one.
 * Another mesh would give another trial point, so there a path is followed to this value instead.
 */
function correctedPoints(tasks: Tasks, runs: readonly Run[]): Map<string, number | undefined> {
  const corrections = runs.filter(({ kind, status }) => kind === 'correct' && status === 'converged')
  return new Map(
    [...groupBy(corrections, ({ node }) => node)].map(([id, own]) => {
      const until = String(tasks.get(id)?.params.until)
      const ends = own.map(({ path }) => (until === 'lambda' ? path.lambda : path.probes[until]).at(-1) ?? NaN)
      return [id, ends.every((end) => Math.abs(end - ends[0]) <= 1e-3 * Math.abs(ends[0])) ? ends[0] : undefined]
    }),
  )
}

function withSolver(plan: Plan, runs: readonly Run[], checked: readonly number[], name: SolverName): Variant {
  const rewrite = loosened(plan)
  const solver = `${rewrite.add(name, SOLVERS[name])}.solver`
  for (const [id, { node, sources, params }] of rewrite.tasks) {
    const stability = BUILT_ON_ANM.get(node.type)
    if (stability) {
      makePath(rewrite, id, ['until', 'target'], stability)
    }
    if (stability || sources.has('solvers')) rewrite.wire(solver, `${id}.solvers`)
    if (node.type !== 'model.stage' || typeof params.run !== 'number') continue
    // One solver is left, so the run to go on from is counted among that solver's own.
    const before = runs.filter((run) => run.node === sources.get('after')?.[0]).slice(0, params.run)
    const chosen = before.at(-1)
    if (chosen) rewrite.set(id, 'run', before.filter((run) => sameStrategy(run, chosen)).length)
  }
  const analyses = new Set(checked.map((index) => runs[index].node))
  const cases = new Map(
    checked.map((index) => [JSON.stringify([runs[index].node, runs[index].parameters]), runs[index].unknowns]),
  )
  return {
    varied: 'solver',
    how: `with ${name}`,
    graph: rewrite.graphFor(analyses),
    runs: checked,
    sizes: [...cases.values()],
  }
}

/** Whether the tolerance has no say in the steps of a motion: they are given, or set by an explicit method's stability. */
const hasOwnStep = (tasks: Tasks, run: Run): boolean => run.solver === null || tasks.get(run.node)?.params.step !== 0

const meanStep = ({ path: { time = [] } }: Run): number => (time[time.length - 1] - time[0]) / (time.length - 1)

/** Another solver would solve the same steps, with the same error. So a motion is checked with shorter ones. */
function withShorterSteps(plan: Plan, runs: readonly Run[], checked: readonly number[], isHalved: boolean): Variant {
  const rewrite = loosened(plan)
  const motions = checked.map((index) => runs[index])
  const byAnalysis = groupBy(motions, ({ node }) => node)
  for (const [id, own] of byAnalysis) {
    const step = own.reduce((least, run) => Math.min(least, meanStep(run)), Infinity)
    if (isHalved) rewrite.set(id, 'step', step / 2)
    else rewrite.set(id, 'tolerance', Number(rewrite.tasks.get(id)?.params.tolerance) / 10)
  }
  return {
    varied: 'step',
    how: isHalved ? 'with half the step' : 'with a tenth of the tolerance',
    graph: rewrite.graphFor(byAnalysis.keys()),
    runs: checked,
    sizes: motions.map(({ unknowns }) => unknowns),
  }
}

function refined(plan: Plan, runs: readonly Run[], checked: readonly number[]): Variant {
  const rewrite = loosened(plan)
  for (const [id, { node, params }] of rewrite.tasks) {
    const [param = '', finer] = REFINEMENTS.get(node.type) ?? []
    if (finer && typeof params[param] === 'number') rewrite.set(id, param, finer(params[param]))
  }
  for (const [id, end] of correctedPoints(rewrite.tasks, runs)) {
    makePath(rewrite, id, ['until'], 'false')
    rewrite.set(id, 'target', end)
    rewrite.wire(`${rewrite.add('ANM', SOLVERS.ANM)}.solver`, `${id}.solvers`)
  }
  const analyses = new Set(checked.map((index) => runs[index].node))
  const growth = new Map([...analyses].map((id) => [id, growthOf(structureOf(rewrite.tasks, id))]))
  const sizes = runs.flatMap(({ node, unknowns }) => (analyses.has(node) ? unknowns * (growth.get(node) ?? 1) : []))
  return { varied: 'mesh', how: REFINED, graph: rewrite.graphFor(analyses), runs: checked, sizes }
}

/** Puts a plain path in the place of an analysis, with its model, its probes and the `kept` parameters. */
function makePath(rewrite: Rewrite, id: string, kept: readonly string[], stability: string): void {
  rewrite.retype(id, 'analysis.path', ['model', 'probes', ...kept])
  rewrite.set(id, 'stability', stability)
  rewrite.set(id, 'maxSteps', LEAST_STEPS)
}

/** The factor on the unknowns when every cell is halved. */
function growthOf(structure: readonly Task[]): number {
  const elements = structure.map(({ node }) => node.type).filter((type) => type.startsWith('element.'))
  return elements.includes('element.hex27') ? 8 : elements.every((type) => type.endsWith('rod')) ? 2 : 4
}

/** The graph, without the settings that could fail a second solve for no fault of the first. */
function loosened(plan: Plan): Rewrite {
  const rewrite = new Rewrite(plan)
  const staged = new Set(plan.tasks.flatMap(({ sources }) => sources.get('after') ?? []))
  for (const [id, { node, params }] of rewrite.tasks) {
    if (typeof params.maxSteps === 'number') rewrite.set(id, 'maxSteps', Math.max(params.maxSteps, LEAST_STEPS))
    // The sign of a mode is arbitrary, so either side may be the one that was followed.
    if (node.type === 'analysis.branches' && !staged.has(id)) rewrite.set(id, 'sides', 'both')
  }
  return rewrite
}

export const sameStrategy = (a: Run, b: Run): boolean =>
  a.solver === b.solver && a.accelerator === b.accelerator && a.integrator === b.integrator
