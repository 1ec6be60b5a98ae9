import { Model } from '../../fem/model/model'
import type { Solvable } from '../../fem/model/solvable'
import { memberDiagrams } from '../../fem/output/member-diagrams'
import { ModelDrawing } from '../../fem/output/model-drawing'
import type { Run } from '../../graph/result'
import { SOLUTION, type Solution } from '../../graph/solution'
import type { State } from '../../solve/problem'
import { expand } from './compact'
import type { KeptStates } from './frames'

/** Where a run ended, for a later stage to go on from. */
interface End {
  readonly model: Model
  readonly state: State
  readonly history?: Float64Array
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
  const { earlier, last, linearized, parts } = kept
  const solution: Solution = {
    data: kept,
    geometry: () => drawingOf(model).geometry,
    frames: [...earlier, last].map(({ index }) => index),
    fields(frame) {
      const state = frame < earlier.length ? expand(earlier[frame].state) : last.state
      return drawingOf(model).fields(model.viewOf(state, linearized, (earlier.at(frame) ?? last).history), parts)
    },
    members: (quantity) =>
      memberDiagrams(model.discretization, model.viewOf(last.state, linearized, last.history), quantity),
    criticalPoints: kept.criticalPoints,
    modes: kept.modes.map(({ label, mode: { shape, quadrature } }) => ({
      label,
      fields(phase) {
        const now = shape.map((value, i) => value * Math.cos(phase) - (quadrature?.[i] ?? 0) * Math.sin(phase))
        return drawingOf(model)
          .fields(model.modeView(now))
          .filter(({ name }) => name !== 'reaction')
      },
    })),
  }
  ends.set(solution, { model, state: last.state, history: last.history })
  return solution
}
