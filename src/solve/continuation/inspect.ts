import { scale } from '../../linalg/vector'
import type { State } from '../problem'
import { firstLength } from './anm'
import { rationalArc, stateAt, type Arc } from './arc'
import { constraintOf, directionAt } from './direction'
import type { PathContext, ConvergedPoint } from './method'
import { evenGrid } from './roots'
import { padeDenominator, padePoles, type Pole } from './series/pade'
import { pathSeries } from './series/path-series'
import { longestStep } from './step-length'

export interface InspectedCurve {
  /** From the start to well beyond where the curve is right. */
  readonly states: readonly State[]
  /** Where a step along it would end. */
  readonly end?: State
}

/** Lengths are in steps of the series. */
export interface Inspection {
  readonly series: InspectedCurve
  readonly pade: InspectedCurve
  readonly padeStep: number
  readonly poles: readonly Pole[]
}

/** One ANM step laid open. `span` is how far to draw the curves, in Padé steps. */
export function inspectStep(
  context: PathContext,
  from: ConvergedPoint,
  order: number,
  tolerance: number,
  span: number,
): Inspection | undefined {
  const { workspace } = context
  const direction = directionAt(workspace, from)
  const first = scale(direction.slice(), firstLength(context, from, direction))
  const series = pathSeries(workspace, {
    tangent: from.tangent,
    first,
    constraint: constraintOf(workspace, 'arc-length', direction),
    order,
  })
  const [plain, rational] = (['series', 'pade'] as const).map((representation) =>
    longestStep(workspace, from.point, series, { representation, tolerance }),
  )
  if (!plain || !rational) return undefined
  const denominator = padeDenominator(series.terms, workspace.dot)
  const statesOf = (arc: Arc): State[] => evenGrid(0, span * rational.t, 200).map((t) => stateAt(arc, t))
  return {
    series: { states: statesOf(plain.arc), end: plain.point.state },
    pade: { states: statesOf(rationalArc(from.point.state, series.terms, denominator)), end: rational.point.state },
    padeStep: rational.t / plain.t,
    poles: padePoles(denominator, plain.t).map(({ re, im }) => ({ re: re / plain.t, im: im / plain.t })),
  }
}
