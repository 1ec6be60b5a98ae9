import { LAW_MODES } from '../../fem/assembly/term'
import type { Movable } from '../../fem/dynamics/movable'
import { Model } from '../../fem/model/model'
import type { Solvable } from '../../fem/model/solvable'
import type { Run } from '../../graph/result'
import { addScaled } from '../../linalg/vector'
import { reachLoad } from '../../solve/continuation/start'
import type { Motion } from '../../solve/time/dynamics'
import type { Workspace } from '../../solve/workspace'
import { endOf, type End } from '../recording/solution'

export interface StartParams {
  /** Which of the wired runs, from 1. */
  readonly run: number
  /** Which of its modes, from 1, and the largest displacement or velocity that it is given. */
  readonly mode: number
  readonly amplitude: number
}

/** Where a motion starts, if that is not at rest. */
export interface Origin {
  readonly time: number
  readonly values: Float64Array
  readonly velocity?: Float64Array
}

/** The end of an earlier run, with any of its modes added. */
export function originOf(model: Solvable, runs: readonly Run[], { run: number, mode, amplitude }: StartParams): Origin {
  const run = runs.at(number - 1)
  if (!run) throw new Error(`There is no run ${number}: the analysis made ${runs.length}. Lower run.`)
  if (run.status === 'not-converged')
    throw new Error(`"${run.label}" did not reach its end, so no motion can start there. Mend "${run.node}" first.`)
  const end = endOf(run)
  if (!end) throw new Error('This run holds no state to go on from. That needs a model of elements, and no long sweep.')
  if (end.model !== model)
    throw new Error(`"${run.node}" analysed another model. Wire the same model to both, or go on with model.stage.`)
  const { motion } = end.kept
  const values = motion ? end.state.slice() : end.model.viewOf(end.state, false, end.history).values
  if (run.kind === 'modes' && amplitude === 0) throw new Error('A start from a mode needs its amplitude. Give one.')
  if (amplitude !== 0) addScaled(values, amplitude, modeOf(end, mode, run))
  return { time: motion?.time ?? 0, values, velocity: motion?.velocity }
}

/** Its largest displacement or velocity is 1. */
function modeOf({ model, kept }: End, number: number, { node }: Run): Float64Array {
  const shape = kept.modes.at(number - 1)?.mode.shape
  if (!shape)
    throw new Error(
      `There is no mode ${number}: "${node}" found ${kept.modes.length}. Lower mode, or set amplitude to 0.`,
    )
  const [{ discretization }, { values }] = [model, model.modeView(shape)]
  const motions = discretization.active.map((each) =>
    Array.from(discretization.motionOf([each]), (unknown) => values[unknown]),
  )
  const peak = motions.reduce((most, motion) => (Math.hypot(...motion) > Math.hypot(...most) ? motion : most))
  const size =
    Math.hypot(...peak) * Math.sign(peak.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most)))
  return values.map((value) => value / size)
}

/** Without an `origin`, the constant loads are first brought into equilibrium. It gives the reason if that fails. */
export function* startOf(
  model: Solvable,
  dynamics: Movable,
  workspace: Workspace,
  origin?: Origin,
): Generator<0, Motion | string> {
  let values: Float64Array | undefined = origin?.values.slice()
  if (!values) {
    // What a stage changes happens at once, and a body that nothing holds has no equilibrium.
    const isSudden = model instanceof Model && (model.past !== undefined || model.mechanism !== undefined)
    const rest = { point: { state: new Float64Array(model.problem.size + 1) }, failure: undefined }
    const { point, failure } =
      model.problem.preload && !isSudden && model instanceof Model ? yield* reachLoad(workspace, 0) : rest
    if (failure) return failure
    values = model.viewOf(point.state, false, workspace.problem.history).values
    workspace.resetWork()
  }
  if (model.problem.history) {
    values = dynamics.commit(values)
    values[dynamics.size] = LAW_MODES.exact
  }
  const velocity = origin?.velocity ?? dynamics.launch(values)
  return { time: origin?.time ?? 0, values, velocity, acceleration: new Float64Array(dynamics.size) }
}
