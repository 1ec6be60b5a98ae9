import { CellDrawing } from '../fem/output/cell-drawing'
import type { Run } from '../graph/result'
import { SOLUTION } from '../graph/solution'
import type { KeptStates } from './recording/frames'
import { endOf } from './recording/solution'

/** The nodes of the first run's model, and the displacements there of a mode, counted from 1. */
export function modeDisplacements(runs: readonly Run[], mode: number): [points: Float64Array, vectors: Float64Array] {
  const modes = (runs.at(0)?.[SOLUTION]?.data as KeptStates | undefined)?.modes ?? []
  const model = modes.length > 0 ? endOf(runs[0])?.model : undefined
  if (!model)
    throw new Error(
      'These runs hold no mode shape. Wire a buckling analysis that converges, and is not in a long sweep.',
    )
  if (mode > modes.length)
    throw new Error(`There is no mode ${mode}: the analysis found ${modes.length}. Raise its count.`)
  const drawing = new CellDrawing(model, model.discretization.blocks)
  const [{ name, values }] = drawing.fields(model.modeView(modes[mode - 1].mode.shape))
  if (name !== 'displacement') throw new Error('This is a mode of a flow. Wire the buckling analysis of a solid.')
  return [drawing.geometry.points, values]
}
