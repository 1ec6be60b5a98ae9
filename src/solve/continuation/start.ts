import { loadFactor } from '../load-factor'
import { newton } from '../nonlinear/newton'
import type { Settling, State } from '../problem'
import type { Workspace } from '../workspace'
import { anm } from './anm'
import { followPath, type Ending, type AcceptedStep } from './follow'
import { incremental } from './incremental'
import type { PathMethod } from './method'

/**
 * The equilibrium point at λ = 0. Constant loads are put on gradually, by the same method. If the problem must settle
 * first, the point is a little way towards the λ that the path is `bound` for.
 */
export function* startingPoint(
  workspace: Workspace,
  method: PathMethod,
  maxSteps: number,
  bound: number = 0,
): Generator<0, Ending> {
  const { problem } = workspace
  const rest = new Float64Array(problem.size + 1)
  const lambda = problem.settling ? settlingPoint(problem.settling, bound) : 0
  const preload = lambda === 0 ? problem.preload : problem.settling?.towards(lambda)
  if (!preload) return { point: workspace.evaluate(rest) }

  workspace.problem = preload
  const goal = { name: 'The share of the constant loads', measure: loadFactor, target: 1 }
  const options = { goal, control: 'arc-length', maxSteps } as const
  let ending = yield* unrecorded(followPath(workspace, method, rest, options))
  // A series cannot step across the kink where a cable falls through its slack shape, and an iteration can.
  if (ending.failure && lambda !== 0) {
    workspace.problem = preload
    workspace.release()
    ending = yield* unrecorded(followPath(workspace, iterative(1e-8), rest, options))
  }
  const { point, failure } = ending
  workspace.problem = problem.withHistory?.(workspace.problem.history) ?? problem
  workspace.release()
  workspace.work.steps = 0

  const state = point.state.with(problem.size, lambda)
  const what =
    lambda === 0
      ? 'The constant loads could not be applied.'
      : 'The cables did not settle under their first load. Draw them nearer to the shape they hang in.'
  return { point: workspace.evaluate(state), failure: failure && `${what} ${failure}` }
}

/** Loads that are slight at λ = 1 are raised until rounding does not matter, if that is still early on the path. */
function settlingPoint({ enough, clear }: Settling, bound: number): number {
  const reach = Math.abs(bound)
  const early = Number.isFinite(reach) ? reach / 1000 : 0
  return Math.sign(bound) * Math.min(reach / 10, Math.max(enough, Math.min(clear, early))) + 0
}

const MOST_STEPS = 500
const iterative = (tolerance: number): PathMethod =>
  incremental({ corrector: newton, tolerance, maxIterations: 30 }, { predictorOrder: 1, firstStep: 0 })
const precise = ({ problem }: Workspace): PathMethod =>
  problem.expand && !problem.plasticity
    ? anm({ order: 20, tolerance: 1e-10, representation: 'pade' })
    : iterative(1e-10)

/** The first point of the path with this λ, for an analysis that starts there. `origin` is the one at λ = 0. */
export function* reachLoad(workspace: Workspace, lambda: number): Generator<0, Ending & { origin: State }> {
  const start = yield* startingPoint(workspace, precise(workspace), MOST_STEPS, lambda)
  const origin = start.point.state
  return { ...(start.failure ? start : yield* changeLoad(workspace, origin, lambda)), origin }
}

/** Follows the path from an equilibrium state to this λ. */
export function* changeLoad(workspace: Workspace, from: State, lambda: number): Generator<0, Ending> {
  const goal = { name: 'λ', measure: loadFactor, target: lambda }
  const options = { goal, control: 'arc-length', maxSteps: MOST_STEPS } as const
  const { point, failure } = yield* unrecorded(followPath(workspace, precise(workspace), from, options))
  workspace.release()
  return { point, failure: failure && `The path to λ = ${lambda} failed. ${failure}` }
}

/** Follows a path for its end alone. It still pauses after each step, with no progress to report. */
function* unrecorded(steps: Generator<AcceptedStep, Ending>): Generator<0, Ending> {
  for (;;) {
    const next = steps.next()
    if (next.done) return next.value
    yield 0
  }
}
