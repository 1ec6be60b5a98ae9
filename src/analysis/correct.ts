import { ModelError } from '../fem/model/model-error'
import type { NodeContext } from '../graph/define-node'
import type { Control } from '../solve/continuation/method'
import { stretchedTrial } from '../solve/continuation/stretch'
import { correct } from '../solve/nonlinear/correct'
import { goalOf, openStudy, runEach, type Analysing, type GoalParams, type StudyInputs } from './study'

export interface CorrectionParams extends GoalParams {
  readonly from: number
  readonly order: number
  readonly control: Control
}

/** Lets each strategy correct the same trial point, and counts the cost of that alone. */
export function* analyseCorrection(
  { model, solvers, probes }: StudyInputs,
  params: CorrectionParams,
  context: NodeContext,
): Analysing {
  const study = openStudy('correct', model, probes, context)
  const options = { ...params, goal: goalOf(study, params) }
  const unfit = solvers.flat().find(({ correctorSettings }) => !correctorSettings)
  if (unfit)
    throw new ModelError(
      'ANM cannot correct a point by itself. Wire a corrector to it, or use another solver.',
      unfit.solver,
    )

  return yield* runEach(study, solvers.flat(), function* ({ correctorSettings }, workspace, recorder) {
    const trial = yield* stretchedTrial(workspace, options)
    if (typeof trial === 'string' || !correctorSettings) return String(trial)
    // The paper counts no cost for a matrix that the path so far has left behind.
    const { matrix } = correctorSettings.corrector
    if (matrix === 'origin' || matrix === 'prediction') void trial[matrix].response
    recorder.trial = recorder.peek(trial.state)
    recorder.startCounting()

    const { point, residuals, failure } = correct(workspace, correctorSettings, trial)
    recorder.addResiduals(residuals)
    if (failure) return `The trial point was not corrected: ${failure}. Add an accelerator, or choose a nearer target.`
    workspace.work.steps++
    recorder.add(point.state)
    recorder.inspect(point)
    return undefined
  })
}
