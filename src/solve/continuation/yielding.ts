/** What a path does about materials that yield: which of their laws it takes, and when they have collapsed. */
import { difference, norm } from '../../linalg/vector'
import { figure, lambdaOf, loadFactor } from '../load-factor'
import type { Problem, State } from '../problem'
import type { PathContext, Stepper } from './method'

/** A stress that an earlier path left on the yield surface is there only to within its tolerance. */
const ON_SURFACE = 1 - 1e-6
/** A path is flat if it is less than this share as stiff as at its start. */
const FLAT = 0.02
/** A theory of small strains says nothing of a collapse beyond the first plastic strain. Few metals reach the second. */
const LARGEST_STRAIN = { small: 0.15, large: 1 }

/** The problem with the law for a path that starts at this state: the elastic one, if nothing has yielded. */
export function beforeYield(problem: Problem, start: State): Problem {
  const { plasticity } = problem
  if (!plasticity || plasticity.law === 'smoothed') return problem
  const isElastic = plasticity.strain() === 0 && plasticity.yieldRatio(start) < ON_SURFACE
  return plasticity.withLaw(isElastic ? 'elastic' : 'exact')
}

/** The problem with the law by which a stepper goes on once points yield, or else the reason why it cannot. */
export function afterYield(problem: Problem, { needsSeries }: Stepper, at: State): Problem | string {
  const { plasticity } = problem
  if (!plasticity || plasticity.law === 'smoothed') return problem
  if (!needsSeries) return plasticity.withLaw('exact')
  const reason = plasticity.strain() > 0 ? 'its smoothed law cannot go on from a plastic strain' : plasticity.unsmoothed
  if (!reason) return plasticity.withLaw('smoothed')
  return `The material has yielded at λ = ${figure(lambdaOf(at))}. ANM needs a power series, and ${reason}. Use solver.newton, solver.modified-newton or solver.hpp.`
}

/** Watches whether a load that is asked for lies above the collapse load. */
export class CollapseWatch {
  /** The load at which the path first became flat. */
  plateau?: number
  private readonly compliance: number

  constructor(private readonly context: PathContext) {
    const { workspace, origin } = context
    this.compliance = Math.max(norm(origin.response, workspace.problem.size), workspace.problem.leastResponse ?? 0)
  }

  /** Takes each step once its history is accepted. Returns the reason to stop, if there is one. */
  record(start: State, end: State): string | undefined {
    const { workspace, goal } = this.context
    const { plasticity, size } = workspace.problem
    if (!plasticity || plasticity.law === 'elastic' || goal.measure !== loadFactor) return undefined
    const step = difference(end, start)
    const rise = lambdaOf(step) * Math.sign(goal.target - lambdaOf(start))
    if (rise * this.compliance < FLAT * norm(step, size)) this.plateau ??= lambdaOf(end)
    return plasticity.strain() < LARGEST_STRAIN[plasticity.allowsLargeStrain ? 'large' : 'small']
      ? undefined
      : this.explain(end)
  }

  /** Why the target was not reached by this state, if the path has been flat. */
  explain(end: State): string | undefined {
    const { workspace, goal } = this.context
    if (this.plateau === undefined) return undefined
    const strain = Number((100 * (workspace.problem.plasticity?.strain() ?? 0)).toPrecision(2))
    return `The structure collapses before λ reaches the target ${figure(goal.target)}. Its path is flat from λ = ${figure(this.plateau)} on, and at λ = ${figure(lambdaOf(end))} the plastic strain is ${strain} %. Lower the target, or follow the collapse up to a probe's value.`
  }
}
