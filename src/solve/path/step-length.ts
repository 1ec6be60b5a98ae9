import { isReal, padeDenominator, padePoles } from '../series/pade'
import { FADE, type PathSeries } from '../series/path-series'
import type { Point, Workspace } from '../workspace'
import { rationalArc, stateAt, type Arc } from './arc'

export type Representation = 'series' | 'pade'

/** How far an arc can be trusted, and the point there. */
export interface Reach {
  readonly arc: Arc
  readonly t: number
  readonly point: Point
}

/** The longest step, in units of the one before. */
const LONGEST = 1e3
/** A step ends this far towards a real pole. */
const POLE_MARGIN = 0.98

/**
 * The longest step whose relative residual stays within the tolerance. The papers bound the last term instead, which
 * leaves a residual tens to hundreds of times their ε. Here the last term only gives the first guess.
 */
export function longestStep(
  workspace: Workspace,
  start: Point,
  { terms, remainder }: PathSeries,
  representation: Representation,
  tolerance: number,
): Reach | undefined {
  // A step may use most of what the start's fading residual leaves, so that the next one has room too.
  const allowed = (t: number, { noise }: Point): number =>
    Math.max(noise, 0.9 * tolerance + 0.1 * Math.min(tolerance, start.error) * Math.exp(-FADE * t))
  const search = (arc: Arc, guess: number, limit: number): Reach | undefined =>
    searchAlong(workspace, arc, allowed, Math.min(guess, limit), limit)

  const series = rationalArc(start.state, terms)
  const forces =
    workspace.forceScale || workspace.evaluate(stateAt(rationalArc(start.state, [terms[0]]), 1e-3)).forces * 1e3
  const guess = Math.min(LONGEST, ((tolerance * forces) / remainder) ** (1 / (terms.length + 1)) || LONGEST)
  if (representation === 'series' || guess === LONGEST) return search(series, guess, LONGEST)

  const denominator = padeDenominator(terms, workspace.dot)
  const arc = rationalArc(start.state, terms, denominator)
  const ahead = padePoles(denominator, guess).filter(({ re }) => re > 0)
  let limit = Math.min(LONGEST, ...ahead.filter(isReal).map(({ re }) => Number((POLE_MARGIN * re).toPrecision(3))))
  let reach = search(arc, 1.5 * guess, limit)
  // A pair of poles near the axis makes a narrow spike, which the search can step over.
  for (const { re, im } of ahead.toSorted((a, b) => a.re - b.re)) {
    if (!reach || re >= reach.t || im <= 0 || im > 0.2 * re) continue
    const point = workspace.evaluate(stateAt(arc, re))
    if (point.error <= allowed(re, point)) continue
    limit = re
    reach = search(arc, 0.9 * re, limit)
  }
  if (reach && reach.t > 1.1 * guess) return reach
  const plain = search(series, guess, LONGEST)
  return plain && (!reach || plain.t > reach.t) ? plain : reach
}

/** Finds, to a few per cent, where the residual along an arc reaches what is allowed. */
function searchAlong(
  workspace: Workspace,
  arc: Arc,
  allowed: (t: number, point: Point) => number,
  guess: number,
  limit: number,
): Reach | undefined {
  const order = arc.vectors.length + 1
  let good: Reach | undefined
  let bad = Infinity
  for (let t = guess, round = 0; round < 60; round++) {
    // Three digits keep the rounding errors of one engine from giving it other steps than another.
    t = Math.min(limit, Number(t.toPrecision(3)))
    const point = workspace.evaluate(stateAt(arc, t))
    const excess = point.error / allowed(t, point)
    if (excess <= 1) good = { arc, t, point }
    else bad = t
    if (
      good &&
      (good.t >= limit || bad < 1.02 * good.t || (excess <= 1 && excess > 0.7 && point.error > 2 * point.noise))
    )
      break
    // The residual grows like t^order.
    const factor = (0.85 / excess) ** (1 / order)
    const next =
      t * (excess <= 1 ? Math.min(2, Math.max(1.02, factor)) : Math.min(0.99 ** (round + 1), Math.max(0.1, factor)))
    t = good && (next >= bad || next <= good.t) ? Math.sqrt(good.t * bad) : Math.min(next, limit)
  }
  return good
}
