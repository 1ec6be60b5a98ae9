import { Model } from '../fem/model/model'
import { ModelError } from '../fem/model/model-error'
import type { NodeContext } from '../graph/define-node'
import { linearResponse } from '../solve/linear/linear-response'
import { direct } from '../solve/linear/method'
import { Workspace } from '../solve/workspace'
import { Recorder } from './recording/recorder'
import { openStudy, type Analysing, type StudyInputs } from './study'

/** Solves the problem linearised about the unloaded state. */
export function* analyseLinear(
  { model, probes }: Pick<StudyInputs, 'model' | 'probes'>,
  _: unknown,
  context: NodeContext,
): Analysing {
  if (model instanceof Model && model.past)
    throw new Error('The linear response is about the unloaded state, which a stage has left. Use analysis.path.')
  const study = openStudy('linear', model, probes, context)
  yield { fraction: 0, runs: [], workload: { unknowns: model.unknowns, runs: 1 } }
  const workspace = new Workspace(model.problem, direct)
  const recorder = new Recorder(study, workspace)
  const before = workspace.stamp()
  const { states, residuals, failure } = linearResponse(workspace)
  const slack =
    model instanceof Model && states[1] && model.diagnoseLinear(new Float64Array(states[1].length), states[1])
  if (slack) throw new ModelError(slack.text, slack.source)
  for (const state of states) recorder.add(state)
  if (model instanceof Model && states[1])
    for (const { text, source } of model.pastYield(model.viewOf(states[1], true), 'In the linear response'))
      recorder.warn(text, source)
  recorder.addResiduals(residuals.map((error, i) => ({ error, ...(i === 0 ? before : workspace.stamp()) })))
  return [recorder.finish(failure)]
}
