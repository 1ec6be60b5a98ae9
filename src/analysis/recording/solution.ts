import { Model } from '../../fem/model/model'
import type { Solvable } from '../../fem/model/solvable'
import { memberDiagrams } from '../../fem/output/member-diagrams'
import { ModelDrawing } from '../../fem/output/model-drawing'
import type { StateView } from '../../fem/output/reader'
import type { Run } from '../../graph/result'
import { SOLUTION, type Solution } from '../../graph/solution'
import type { State } from '../../solve/problem'
import { expand } from './compact'
import type { KeptStates } from './frames'

/** Where a run ended, for a later stage to go on from. */
export interface End {
  readonly model: Model
  readonly state: State
  readonly history?: Float64Array
  readonly kept: KeptStates
}

/** Kept by the solution, so that a long sweep frees both at once. */
const ends = new WeakMap<Solution, End>()
const drawings = new WeakMap<Model, ModelDrawing>()

export const endOf = ({ [SOLUTION]: solution }: Run): End | undefined => solution && ends.get(solution)

function drawingOf(model: Model): ModelDrawing {
  const drawing = drawings.get(model) ?? new ModelDrawing(model)
  drawings.set(model, drawing)
  return drawing
}

/** Joins the states of a run to their model, on whichever thread they were found. */
export function solutionOf(model: Solvable, kept: KeptStates): Solution | undefined {
  if (!(model instanceof Model)) return undefined
  const { earlier, last, linearized, parts, motion } = kept
  const viewOf = (state: State, history?: Float64Array): StateView =>
    motion ? model.viewOfValues(state) : model.viewOf(state, linearized, history)
  const solution: Solution = {
    data: kept,
    geometry: () => drawingOf(model).geometry,
    frames: [...earlier, last].map(({ index }) => index),
    fields(frame) {
      const state = frame < earlier.length ? expand(earlier[frame].state) : last.state
      const fields = drawingOf(model).fields(viewOf(state, (earlier.at(frame) ?? last).history), false, parts)
      // A frame has no accelerations, which the reactions of a motion include.
      return motion ? fields.filter(({ name }) => name !== 'reaction') : fields
    },
    members: (quantity) => memberDiagrams(model.discretization, viewOf(last.state, last.history), quantity),
    criticalPoints: kept.criticalPoints,
    modes: kept.modes.map(({ label, mode: { shape, quadrature } }) => ({
      label,
      fields(phase, onlyMotion) {
        const now = shape.map((value, i) => value * Math.cos(phase) - (quadrature?.[i] ?? 0) * Math.sin(phase))
        return drawingOf(model)
          .fields(model.modeView(now), onlyMotion)
          .filter(({ name }) => name !== 'reaction')
      },
    })),
  }
  ends.set(solution, { model, state: last.state, history: last.history, kept })
  return solution
}
