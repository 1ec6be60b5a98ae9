import type { Model } from '../fem/model/model'
import type { NodeContext, Progress } from '../graph/define-node'
import type { Mode, Run } from '../graph/result'
import { singular } from '../solve/continuation/follow'
import { reachLoad } from '../solve/continuation/start'
import type { Eigenmodes } from '../solve/eigen/eigenmodes'
import { withSteadySign } from '../solve/eigen/inertia'
import { direct } from '../solve/linear/method'
import { figure } from '../solve/load-factor'
import { Tangent } from '../solve/tangent'
import { Workspace } from '../solve/workspace'
import { Recorder } from './recording/recorder'

/* What buckling and vibration have in common. */

export interface Modal {
  readonly name: string
  /** The λ of the state that the modes are about. */
  readonly lambda: number
  readonly count: number
  search(workspace: Workspace, at: Tangent, warn: (text: string, at?: string) => void): Generator<number, Eigenmodes>
  /** Whether the search copes with a model that can move rigidly. */
  readonly free?: boolean
  mode(value: number): Mode
  label(value: number): string
  /** Why there may be no mode at all. */
  readonly none: string
}

export function* modalRun(model: Model, modal: Modal, context: NodeContext): Generator<Progress, Run[], undefined> {
  yield { fraction: 0, runs: [], workload: { unknowns: model.unknowns, runs: 1 } }
  const workspace = new Workspace(model.problem, direct)
  const recorder = new Recorder(
    { kind: 'modes', model, readers: new Map(), lines: new Map(), context, name: modal.name, said: new Set() },
    workspace,
  )
  const search = findModes(modal, workspace, recorder)
  try {
    for (let next = search.next(); ; next = search.next()) {
      if (next.done) return [recorder.finish(next.value)]
      yield { fraction: next.value, runs: [] }
    }
  } finally {
    workspace.release()
  }
}

function* findModes(modal: Modal, workspace: Workspace, recorder: Recorder): Generator<number, string | undefined> {
  const { point, failure } = yield* reachLoad(workspace, modal.lambda)
  if (failure) return failure
  recorder.add(point.state)
  recorder.inspect(point)
  const tangent = new Tangent(workspace, point.state)
  const { singularAt, negativePivots }: Partial<Tangent['factors']> = modal.free ? {} : tangent.factors
  if (singularAt !== undefined) return singular(workspace, singularAt)
  if (negativePivots)
    return `The model is already unstable at λ = ${figure(modal.lambda)}. Lower the load that it starts from.`
  if (!workspace.problem.conservative)
    recorder.warn('The loads have no potential, so the model may flutter, which these real modes do not show.')

  const { modes, exhausted } = yield* modal.search(workspace, tangent, (text, at) => recorder.warn(text, at))
  modes.forEach(({ value, shape }, k) => {
    recorder.modes.push(modal.mode(value))
    recorder.addMode(`Mode ${k + 1}, ${modal.label(value)}`, { shape: withSteadySign(shape) })
  })
  if (exhausted) return `Only ${modes.length} of ${modal.count} modes converged. Ask for fewer.`
  if (modes.length === 0) return modal.none
  if (modes.length < modal.count) recorder.warn(`Only ${modes.length} modes were found.`)
  return undefined
}
