import { scale } from '../../../linalg/vector'
import { figure, lambdaOf, loadFactor } from '../../load-factor'
import type { State } from '../../problem'
import { Tangent } from '../../tangent'
import type { Point, Workspace } from '../../workspace'
import { firstLength } from '../anm'
import { firstCrossing, slopeAt, stateAt, turningPoints, type Goal } from '../arc'
import { constraintOf, directionAt } from '../direction'
import { singular } from '../follow'
import { TargetWatch } from '../headway'
import type { ConvergedPoint } from '../method'
import { evenGrid, rootsOn } from '../roots'
import { pathSeries } from '../series/path-series'
import { longestStep } from '../step-length'
import type { Waypoint } from '../waypoints'
import { Indicator, type IndicatorArc } from './indicator'

export interface IndicatorOptions {
  readonly goal: Goal
  readonly forces: number
  readonly order: number
  readonly tolerance: number
  readonly maxSteps: number
}

export interface IndicatorPoint extends Waypoint {
  readonly indicator: number
}

export interface IndicatorStep {
  readonly points: readonly IndicatorPoint[]
  readonly end: Point
  /** Whether the zeros found disagree with the change in the count of negative pivots. */
  readonly doubtful: boolean
}

/** Follows the path by ANM, with the indicator's series beside it on the same factors. Returns the reason if it fails. */
export function* followIndicator(
  workspace: Workspace,
  start: State,
  options: IndicatorOptions,
): Generator<IndicatorStep, string | undefined> {
  const { goal, order, tolerance } = options
  const origin = new Tangent(workspace, start)
  const { singularAt } = origin.factors
  if (singularAt !== undefined) return singular(workspace, singularAt)
  workspace.beginPath(origin.response)
  const indicator = new Indicator(workspace, origin, options.forces)
  const backwards = goal.measure === loadFactor && goal.target < lambdaOf(start)
  let from: ConvergedPoint = {
    point: workspace.evaluate(start),
    tangent: origin,
    heading: scale(origin.response.slice(), backwards ? -1 : 1),
  }
  const targetWatch = new TargetWatch(workspace, goal, from)
  let step = firstLength({ workspace, origin, goal, control: 'arc-length' }, from, directionAt(workspace, from))

  while (goal.measure.value(start) !== goal.target) {
    const place = `λ = ${figure(lambdaOf(from.point.state))}`
    if (workspace.work.steps++ >= options.maxSteps)
      return `The target was not reached within ${options.maxSteps} steps, only ${place}. Raise maxSteps.`
    workspace.nearby = from.tangent.linearization
    const direction = directionAt(workspace, from)
    const constraint = constraintOf(workspace, 'arc-length', direction)
    const drift = from.point.error > from.point.noise ? from.point.residual : undefined
    const series = pathSeries(workspace, {
      tangent: from.tangent,
      first: scale(direction.slice(), step),
      constraint,
      order,
      drift,
    })
    const reach = longestStep(workspace, from.point, series, { representation: 'pade', tolerance })
    if (!reach) return `No step beyond ${place} succeeded. Loosen the tolerance.`
    const { arc } = reach
    const padded = Array.from({ length: order }, (_, k) => series.terms[k] ?? direction.map(() => 0))
    const [fine, coarse] = indicator.along(from.tangent, padded)

    const crossing = firstCrossing({ arc, from: 0, to: reach.t }, goal)
    const end = trustedUpTo(fine, coarse, crossing ?? reach.t, Math.sqrt(tolerance) / 100)
    if (!(end > 0)) return `The indicator's series failed at ${place}. Raise the order.`
    const limits = turningPoints({ arc, from: 0, to: end }, lambdaOf)
    // A zero that only one approximant has is an artefact of it.
    const zeros = [...rootsOn(fine.numerator, evenGrid(0, end, 400))].filter(
      (t) => Math.abs(fine.value(t)) < 1e-6 && coarse.numerator(t - 1e-4 * end) * coarse.numerator(t + 1e-4 * end) < 0,
    )
    const points = [...evenGrid(0, end, 40).slice(1), ...zeros]
      .sort((a, b) => a - b)
      .map((t) => {
        const kind = limits.some((limit) => Math.abs(limit - t) < 1e-3 * end) ? 'limit' : 'bifurcation'
        const critical = zeros.includes(t)
          ? ({ kind, heading: slopeAt(arc, t), modes: [{ shape: fine.mode(t) }] } as const)
          : undefined
        return { state: stateAt(arc, t), indicator: fine.value(t), critical }
      })
    const point = workspace.evaluate(stateAt(arc, end))
    const tangent = new Tangent(workspace, point.state)
    const before = from.tangent.factors.negativePivots
    const change = before === undefined ? zeros.length : Math.abs((tangent.factors.negativePivots ?? 0) - before)
    yield { points, end: point, doubtful: change > zeros.length || (zeros.length - change) % 2 === 1 }
    if (end === crossing) break
    targetWatch.record(point.state, zeros.length > 0)
    if (targetWatch.isHopeless) return targetWatch.explain(point.state)

    from.tangent.release()
    workspace.accept(point, start)
    from = { point, tangent, heading: slopeAt(arc, end) }
    step *= end
  }
  return undefined
}

/** How far two approximants agree. They are compared as angles, so that a pole of both is no disagreement. */
function trustedUpTo(fine: IndicatorArc, coarse: IndicatorArc, limit: number, tolerance: number): number {
  const agree = (t: number): boolean =>
    Math.abs(Math.sin(Math.atan(fine.value(t)) - Math.atan(coarse.value(t)))) < tolerance
  for (let end = limit; end > 1e-9 * limit; end /= 4) {
    const grid = evenGrid(0, end, 100)
    const failed = grid.findIndex((t) => !agree(t))
    if (failed < 0) return end
    if (failed > 10) return grid[failed - 1]
  }
  return 0
}
