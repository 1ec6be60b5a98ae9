import { scale } from '../../linalg/vector'
import { figure, loadFactor } from '../load-factor'
import type { Trial } from '../nonlinear/correct'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { Workspace } from '../workspace'
import { firstLength } from './anm'
import { firstCrossing, rationalArc, slopeAt, stateAt, type Goal } from './arc'
import { constraintOf, directionAt } from './direction'
import { singular } from './follow'
import type { Control, PathContext, ConvergedPoint } from './method'
import { isReal, padeDenominator, padePoles } from './series/pade'
import { pathSeries } from './series/path-series'
import { reachLoad } from './start'

export interface StretchOptions {
  /** The λ at which the prediction starts. */
  readonly from: number
  readonly order: number
  readonly goal: Goal
  readonly control: Control
}

/** How far a step may be stretched, in radii of convergence. */
const FARTHEST = 50

/** One Padé step, stretched to the target however large its residual gets. A string says why there is none. */
export function* stretchedTrial(workspace: Workspace, options: StretchOptions): Generator<0, Trial | string> {
  const { from, order, goal, control } = options
  const { point, failure, ...start } = yield* reachLoad(workspace, from)
  if (failure) return failure

  const origin = new Tangent(workspace, start.origin)
  const prediction = from === 0 ? origin : new Tangent(workspace, point.state)
  const { singularAt } = prediction.factors
  if (singularAt !== undefined) return singular(workspace, singularAt)
  workspace.nearby = prediction.linearization
  if (from === 0) workspace.beginPath(origin.response)
  const backwards = goal.measure === loadFactor ? goal.target < from : from < 0
  const station = { point, tangent: prediction, heading: scale(prediction.response.slice(), backwards ? -1 : 1) }
  const end = stretch({ workspace, origin, goal, control }, station, order)
  if (!end)
    return `One Padé step from λ = ${from} never reaches ${goal.name} = ${figure(goal.target)}. Choose a nearer target, or raise from.`
  return { state: end.state, constraint: constraintOf(workspace, control, end.slope), origin, prediction }
}

function stretch(
  context: PathContext,
  from: ConvergedPoint,
  order: number,
): { state: State; slope: State } | undefined {
  const { workspace, goal } = context
  const direction = directionAt(workspace, from)
  if (goal.measure.value(from.point.state) === goal.target) return { state: from.point.state, slope: direction }
  const first = scale(direction.slice(), firstLength(context, from, direction))
  const constraint = constraintOf(workspace, 'arc-length', direction)
  const { terms } = pathSeries(workspace, { tangent: from.tangent, first, constraint, order })
  const denominator = padeDenominator(terms, workspace.dot)
  const arc = rationalArc(from.point.state, terms, denominator)

  const decay = workspace.length(first) / workspace.length(terms[terms.length - 1])
  const radius = Math.min(1e3, decay ** (1 / Math.max(1, terms.length - 1)))
  const poles = padePoles(denominator, radius).filter((pole) => isReal(pole) && pole.re > 0)
  // Every value is met beside a pole, so the search keeps clear of them.
  const gaps = poles.map(({ re }) => re).toSorted((a, b) => a - b)
  const starts = [0, ...gaps.map((t) => 1.02 * t)]
  for (const [i, start] of starts.entries()) {
    const end = Math.min(0.98 * (gaps.at(i) ?? Infinity), FARTHEST * radius)
    for (let low = start; low < end; low += radius) {
      const t = firstCrossing({ arc, from: low, to: Math.min(end, low + radius) }, goal)
      if (t !== undefined) return { state: stateAt(arc, t), slope: slopeAt(arc, t) }
    }
  }
  return undefined
}
