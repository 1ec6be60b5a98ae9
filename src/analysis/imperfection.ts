import { requireElements, type Model } from '../fem/model/model'
import type { Solvable } from '../fem/model/solvable'
import type { NodeContext, Progress } from '../graph/define-node'
import { SOLUTION } from '../graph/solution'
import { cellsOf, nodeCount } from '../mesh/mesh'
import { cornersOf, QUADRILATERAL, shapeOf, sidesOf } from '../mesh/shapes'
import { figure } from '../solve/load-factor'
import { analyseBuckling } from './buckling'
import type { KeptStates } from './recording/frames'

export interface ImperfectionParams {
  readonly mode: number
  readonly amplitude: number
}

/** Finds a linear buckling mode, and gives the same model with its nodes moved in that shape. */
export function* withModeImperfection(
  inputs: { readonly model: Solvable },
  { mode, amplitude }: ImperfectionParams,
  context: NodeContext,
): Generator<Progress, Model, undefined> {
  const model = requireElements(inputs.model, 'An imperfection')
  if (model.past)
    throw new Error('A stage has the shape of its first model. Put this node directly after model.assemble.')
  const report: NodeContext['report'] = (level, text, at) => level !== 'error' && context.report(level, text, at)
  const buckling = analyseBuckling({ model }, { count: mode, isForShapes: true }, { ...context, report })
  let next = buckling.next()
  try {
    for (; !next.done; next = buckling.next()) yield { fraction: next.value.fraction, runs: [] }
  } finally {
    buckling.return([])
  }
  const [run] = next.value
  const shape = (run[SOLUTION]?.data as KeptStates | undefined)?.modes.at(mode - 1)?.mode.shape
  if (!shape) throw new Error(run.reason ?? `There is no mode ${mode}: the model has ${run.modes.length}. Lower mode.`)
  const { lambda } = run.modes[mode - 1] as { lambda: number }
  context.report('note', `The imperfection has the shape of mode ${mode}, which buckles at λ = ${figure(lambda)}.`)
  return model.withImperfection(context.id, shiftOf(model, model.modeView(shape).values, amplitude))
}

/** The displacement of every node of the mesh, scaled so that the largest is `amplitude`. */
function shiftOf({ discretization }: Model, values: Float64Array, amplitude: number): Float64Array {
  const { mesh, active, dofs, cellLength } = discretization
  const shift = new Float64Array(3 * nodeCount(mesh))
  for (const node of active)
    for (let c = 0; c < 3; c++) shift[3 * node + c] = values[discretization.unknownOf(node, c)] ?? 0
  // A node that no element uses follows the others of its edge or its cell.
  const fill = (node: number, terms: readonly (readonly [weight: number, nodes: readonly number[]])[]): void => {
    for (let c = 0; c < 3 && discretization.unknownOf(node, 0) < 0; c++)
      shift[3 * node + c] = terms.reduce(
        (sum, [weight, nodes]) => nodes.reduce((s, other) => s + (weight * shift[3 * other + c]) / nodes.length, sum),
        0,
      )
  }
  const facesOf = (cell: Int32Array): Int32Array[] =>
    shapeOf(cell).dimension === 3 ? sidesOf(shapeOf(cell)).map((side) => Int32Array.from(side, (k) => cell[k])) : []
  for (const cell of cellsOf(mesh).flatMap((each) => [...facesOf(each), each])) {
    const shape = shapeOf(cell)
    for (const [start, middle, end] of shape.edges) fill(cell[middle], [[1, [cell[start], cell[end]]]])
    const middles = shape.edges.map(([, middle]) => cell[middle])
    if (shape.dimension > 1)
      fill(
        cell[shape.centre],
        shape === QUADRILATERAL
          ? [
              [2, middles],
              [-1, cornersOf(cell)],
            ]
          : [[1, middles]],
      )
  }
  const longest = active.reduce(
    (most, node) => Math.max(most, Math.hypot(...shift.subarray(3 * node, 3 * node + 3))),
    0,
  )
  const scales = dofs.scales(cellLength)
  const largest = scales.reduce(
    (most, scale, i) => (dofs.fieldOf(i)?.isMultiplier ? most : Math.max(most, Math.abs(values[i]) / scale)),
    0,
  )
  if (longest <= 1e-6 * largest)
    throw new Error('This mode only turns the nodes, and moves none. Choose another, or use a finer mesh.')
  return shift.map((value) => (value * amplitude) / longest)
}
