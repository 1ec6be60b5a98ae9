import type { NodeContext } from '../graph/define-node'
import type { Goal } from '../solve/continuation/arc'
import { depart, type Fork } from '../solve/continuation/critical/branch'
import type { PathOptions } from '../solve/continuation/follow'
import type { Waypoint } from '../solve/continuation/waypoints'
import { beforeYield } from '../solve/continuation/yielding'
import type { Workspace } from '../solve/workspace'
import type { Recorder } from './recording/recorder'
import type { Strategy } from './strategy'
import {
  goalOf,
  plannedRunsOf,
  openStudy,
  executeRuns,
  type PlannedRun,
  type Solving,
  type Analysing,
  type StudyInputs,
} from './study'
import { stabilityTestOf, trace, traceFromRest, type PathParams } from './trace'

/** The most branches in one solver's diagram. Each level can multiply their number. */
const MOST = 60

export interface BranchParams extends PathParams {
  readonly bifurcation: number
  readonly sides: 'both' | 'positive' | 'negative'
  readonly depth: number
  readonly branchUntil: string
  readonly branchTarget: number
}

/** Follows a path, and then the branches that leave it at its bifurcations. */
export function* analyseBranches(
  { model, solvers, probes }: StudyInputs,
  params: BranchParams,
  context: NodeContext,
): Analysing {
  const study = openStudy('path', model, probes, context)
  const stability = stabilityTestOf(study)
  if (!stability)
    throw new Error('Branches need a stability test, which this model does not allow. Add an imperfection instead.')
  const options = { ...params, goal: goalOf(study, params), stability, bifurcations: params.bifurcation || Infinity }
  const branchGoal = params.branchUntil === '' ? params : { until: params.branchUntil, target: params.branchTarget }
  const branchGoalIn = (workspace?: Workspace): Goal => goalOf(study, branchGoal, workspace)
  // An unknown probe is refused before anything is solved.
  branchGoalIn()
  const sides = ([1, -1] as const).filter(
    (side) => params.sides === 'both' || (params.sides === 'positive') === side > 0,
  )

  /** Looks at the waypoints of one run, and queues the branches that it finds. */
  const scout = (strategy: Strategy, level: number): ((waypoint: Waypoint) => void) => {
    let count = 0
    return ({ state, critical }) => {
      if (critical?.kind !== 'bifurcation' || level >= params.depth) return
      if (++count !== params.bifurcation && params.bifurcation !== 0) return
      critical.modes.forEach(({ shape: mode }, k) => {
        for (const side of sides) {
          if (planned.length > MOST)
            return context.report('warning', `Only the first ${MOST} branches are followed. Lower depth or the target.`)
          const name = `${count}${critical.modes.length > 1 ? String.fromCharCode(97 + k) : ''}${side > 0 ? '+' : '−'}`
          const own = { ...strategy, label: `${strategy.label}${level === 0 ? ', branch' : ''} ${name}` }
          const fork = { state, heading: critical.heading, mode, side }
          const solve: PlannedRun['solve'] = (...run) =>
            traceBranch(fork, { ...options, goal: branchGoalIn(run[1]) }, ...run, scout(own, level + 1))
          planned.push({ strategy: own, solve })
        }
      })
    }
  }
  const planned = plannedRunsOf(study, solvers.flat(), (strategy, ...run) =>
    traceFromRest({ ...options, goal: goalOf(study, params, run[0]) }, strategy, ...run, scout(strategy, 0)),
  )
  const paths = planned.length
  const runs = yield* executeRuns(study, planned)
  const path = solvers.flat().length > 1 ? `The path of ${runs[0].label}` : 'The path'
  if (runs.length === paths)
    context.report('warning', `${path} has no such bifurcation before its target, so there is no branch.`)
  return runs
}

function* traceBranch(
  fork: Fork,
  options: PathOptions,
  strategy: Strategy,
  workspace: Workspace,
  recorder: Recorder,
  visit: (waypoint: Waypoint) => void,
): Solving {
  workspace.problem = beforeYield(workspace.problem, fork.state)
  const { seriesless } = workspace.problem
  if (seriesless)
    return `A power series leads onto a branch, and ${seriesless}. Add an imperfection with model.imperfection instead.`
  if (!workspace.problem.expand)
    return 'The material has yielded before this bifurcation, where no series leads onto the branch. Add an imperfection with model.imperfection instead.'
  const { measure, name, target } = options.goal
  const atFork = measure.value(fork.state)
  const mirrored = (reached: number): number =>
    name !== 'λ' && (reached - atFork) * (target - atFork) < 0 ? -target : target
  const departure = depart(workspace, fork, strategy.tolerance, (state) => {
    const reached = measure.value(state)
    return (mirrored(reached) - reached) * (mirrored(reached) - atFork) > 0
  })
  if (typeof departure === 'string') return departure
  const states = departure.points.map(({ state }) => state)
  for (const state of [fork.state, ...states]) recorder.add(state)
  const start = states[states.length - 1]
  const goal = { ...options.goal, target: mirrored(measure.value(start)) }
  return yield* trace(
    start,
    { ...options, goal, control: 'arc-length', heading: departure.heading },
    strategy,
    workspace,
    recorder,
    visit,
  )
}
