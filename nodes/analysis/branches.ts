import type { Recorder } from '../../src/analysis/recording/recorder'
import { goalOf, jobsOf, openStudy, runJobs, studyInputs, type Job, type Solving } from '../../src/analysis/study'
import { pathParams, stabilityTestOf, trace, traceFromRest } from '../../src/analysis/trace'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { depart, type Fork } from '../../src/solve/continuation/critical/branch'
import type { PathOptions } from '../../src/solve/continuation/follow'
import type { Waypoint } from '../../src/solve/continuation/waypoints'
import type { Workspace } from '../../src/solve/workspace'
import type { Strategy } from '../sockets'
import { jobPerSolver } from './sharing'

/** The most branches in one solver's diagram. Each level can multiply their number. */
const MOST = 60

export const branchesAnalysis = defineNode({
  type: 'analysis.branches',
  title: 'Branches',
  summary: 'Follows a path, then the branches that leave it at its bifurcations, as one diagram.',
  source: 'Cochelin, Damil and Potier-Ferry (1994)',
  inputs: studyInputs,
  params: {
    ...pathParams,
    bifurcation: param.integer({
      default: 1,
      min: 0,
      help: 'Which bifurcation of a path to leave it at, from 1. 0 means all.',
      main: true,
    }),
    sides: param.choice({
      default: 'both',
      options: ['both', 'positive', 'negative'],
      help: 'Along the mode, against it, or both.',
    }),
    depth: param.integer({
      default: 1,
      min: 1,
      max: 5,
      help: 'With 2, the branches of the branches are followed too, and so on.',
    }),
    branchUntil: param.text({
      default: '',
      help: 'What ends a branch: lambda, or a probe’s name. Empty means until and target.',
    }),
    branchTarget: param.number({
      default: 1,
      help: 'Its value there. A probe that sets off the other way ends at minus this.',
    }),
  },
  output: runsSocket,
  sharing: jobPerSolver,
  *run({ model, solvers, probes }, params, context) {
    const study = openStudy('path', model, probes, context)
    const stability = stabilityTestOf(study)
    if (!stability)
      throw new Error('Branches need a stability test, which this model does not allow. Add an imperfection instead.')
    const options = { ...params, goal: goalOf(study, params), stability, bifurcations: params.bifurcation || Infinity }
    const branchGoal =
      params.branchUntil === ''
        ? options.goal
        : goalOf(study, { until: params.branchUntil, target: params.branchTarget })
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
            if (jobs.length > MOST)
              return context.report(
                'warning',
                `Only the first ${MOST} branches are followed. Lower depth or the target.`,
              )
            const name = `${count}${critical.modes.length > 1 ? String.fromCharCode(97 + k) : ''}${side > 0 ? '+' : '−'}`
            const own = { ...strategy, label: `${strategy.label}${level === 0 ? ', branch' : ''} ${name}` }
            const fork = { state, heading: critical.heading, mode, side }
            const solve: Job['solve'] = (...run) =>
              traceBranch(fork, { ...options, goal: branchGoal }, ...run, scout(own, level + 1))
            jobs.push({ strategy: own, solve })
          }
        })
      }
    }
    const jobs = jobsOf(study, solvers.flat(), (strategy, ...run) =>
      traceFromRest(options, strategy, ...run, scout(strategy, 0)),
    )
    const paths = jobs.length
    const runs = yield* runJobs(study, jobs)
    const path = solvers.flat().length > 1 ? `The path of ${runs[0].label}` : 'The path'
    if (runs.length === paths)
      context.report('warning', `${path} has no such bifurcation before its target, so there is no branch.`)
    return runs
  },
})

function* traceBranch(
  fork: Fork,
  options: PathOptions,
  strategy: Strategy,
  workspace: Workspace,
  recorder: Recorder,
  visit: (waypoint: Waypoint) => void,
): Solving {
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
