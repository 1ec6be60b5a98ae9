import { goalOf, goalParams, openStudy, runEach, studyInputs } from '../../src/analysis/study'
import { ModelError } from '../../src/fem/model/model-error'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { stretchedTrial } from '../../src/solve/continuation/stretch'
import { correct } from '../../src/solve/nonlinear/correct'
import { jobPerSolver } from './sharing'

export const correctAnalysis = defineNode({
  type: 'analysis.correct',
  title: 'Correct a trial point',
  summary:
    'Stretches one Padé step to a target, then lets each solver correct that same point. Only the correction is counted.',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009), §4',
  inputs: studyInputs,
  params: {
    from: param.number({ default: 0, help: 'The λ on the path at which the prediction starts.' }),
    order: param.integer({ default: 25, min: 1, max: 60, help: 'The order of the prediction.' }),
    ...goalParams,
    control: param.choice({
      default: 'arc-length',
      options: ['arc-length', 'load'],
      help: 'Corrections are normal to the prediction, or keep its load.',
    }),
  },
  output: runsSocket,
  sharing: jobPerSolver,
  *run({ model, solvers, probes }, params, context) {
    const study = openStudy('correct', model, probes, context)
    const options = { ...params, goal: goalOf(study, params) }
    const unfit = solvers.flat().find(({ corrector }) => !corrector)
    if (unfit)
      throw new ModelError(
        'ANM cannot correct a point by itself. Wire a corrector to it, or use another solver.',
        unfit.solver,
      )

    return yield* runEach(study, solvers.flat(), function* ({ corrector }, workspace, recorder) {
      const trial = yield* stretchedTrial(workspace, options)
      if (typeof trial === 'string' || !corrector) return String(trial)
      // The paper counts no cost for a matrix that the path so far has left behind.
      const { matrix } = corrector.scheme
      if (matrix === 'origin' || matrix === 'prediction') void trial[matrix].response
      recorder.trial = recorder.peek(trial.state)
      recorder.startCounting()

      const { point, residuals, failure } = correct(workspace, corrector, trial)
      recorder.addResiduals(residuals)
      if (failure)
        return `The trial point was not corrected: ${failure}. Add an accelerator, or choose a nearer target.`
      workspace.work.steps++
      recorder.add(point.state)
      recorder.inspect(point)
      return undefined
    })
  },
})
