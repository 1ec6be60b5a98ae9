import type { NodeContext } from '../graph/define-node'
import { goalOf, openStudy, runEach, type Analysing, type StudyInputs } from './study'
import { stabilityTestOf, traceFromRest, type PathParams } from './trace'

export interface PathAnalysisParams extends PathParams {
  readonly crossing: number
  readonly endsAtLimit?: boolean
  /** The targets after the first. */
  readonly further?: readonly number[]
  readonly stability: 'auto' | 'true' | 'false'
}

/** Follows the equilibrium path once with each strategy. */
export function* analysePath(
  { model, solvers, probes }: StudyInputs,
  params: PathAnalysisParams,
  context: NodeContext,
): Analysing {
  if (params.endsAtLimit && (params.crossing > 1 || params.further?.length))
    throw new Error('A path that ends at its first limit point cannot turn back. Clear further, and set crossing to 1.')
  // A stage that only releases something has reached its end at λ = 0.
  const study = openStudy('path', model, probes, context, params.until !== 'lambda' || params.target !== 0)
  const watched = params.stability === 'auto' ? model.timeOrder !== 1 : params.stability === 'true'
  const options = { ...params, goal: goalOf(study, params), stability: watched ? stabilityTestOf(study) : undefined }
  return yield* runEach(study, solvers.flat(), (strategy, workspace, recorder) =>
    traceFromRest({ ...options, goal: goalOf(study, params, workspace) }, strategy, workspace, recorder),
  )
}
