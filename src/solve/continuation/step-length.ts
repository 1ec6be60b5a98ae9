import type { Point, Workspace } from '../workspace'
import { rationalArc, stateAt, type Arc } from './arc'
import { evenGrid } from './roots'
import { fractions, quadratics, type Componentwise } from './series/componentwise'
import type { Orthogonalization } from './series/gram-schmidt'
import { isReal, padeDenominator, padePoles } from './series/pade'
import { FADE, type PathSeries } from './series/path-series'

/** How a step's terms are summed, and how well. */
export interface Summation {
  readonly representation: 'series' | 'pade' | 'components' | 'quadratic'
  readonly tolerance: number
  /** `pad` leaves the last term to the denominator alone. */
  readonly form?: 'npad' | 'pad'
  readonly orthogonalization?: Orthogonalization
}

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
  { representation, tolerance, form, orthogonalization }: Summation,
): Reach | undefined {
  const trials = new Trials(workspace, start, tolerance)
  const forces =
    workspace.forceScale || 1e3 * workspace.evaluate(stateAt(rationalArc(start.state, [terms[0]]), 1e-3)).forces
  const guess = Math.min(LONGEST, ((tolerance * forces) / remainder) ** (1 / (terms.length + 1)) || LONGEST)
  const series = (): Reach | undefined => trials.search(rationalArc(start.state, terms), guess, LONGEST)
  if (guess === LONGEST || representation === 'series') return series()

  const pade = (): Reach | undefined => {
    const denominator = padeDenominator(terms, workspace.dot, orthogonalization)
    const ahead = padePoles(denominator, guess).filter(({ re }) => re > 0)
    const limit = Math.min(...ahead.filter(isReal).map(({ re }) => re))
    // A pair of poles near the axis makes a narrow spike, which a search can step over.
    const spikes = ahead.filter((pole) => !isReal(pole) && pole.im > 0 && pole.im < 0.2 * pole.re).map(({ re }) => re)
    const arc = rationalArc(start.state, form === 'pad' && terms.length > 1 ? terms.slice(0, -1) : terms, denominator)
    return trials.searchPast(arc, 1.5 * guess, shortOf(limit), spikes)
  }
  // These have spurious poles and may change root, so the residual is checked all along them.
  const sampled = (approximant: Componentwise | undefined): Reach | undefined => {
    const arc = approximant && { ...approximant, start: start.state }
    const reach = arc && trials.search(arc, 1.5 * guess, shortOf(arc.limit))
    return reach && trials.holds(reach) ? reach : undefined
  }
  const best =
    representation === 'components'
      ? sampled(fractions(terms, workspace.dot, guess))
      : longer(pade(), representation === 'quadratic' ? sampled(quadratics(terms, workspace.dot, guess)) : undefined)
  return best && best.t > 1.1 * guess ? best : longer(best, series())
}

const longer = (a: Reach | undefined, b: Reach | undefined): Reach | undefined => (b && (!a || b.t > a.t) ? b : a)

const shortOf = (pole: number): number => rounded(Math.min(LONGEST, POLE_MARGIN * pole))

/** Three digits keep the rounding errors of one engine from giving it other steps than another. */
const rounded = (t: number): number => Number(t.toPrecision(3))

/** Measures the residual along arcs from one point. */
class Trials {
  constructor(
    private readonly workspace: Workspace,
    private readonly start: Point,
    private readonly tolerance: number,
  ) {}

  holds({ arc, t }: Reach): boolean {
    return evenGrid(0, t, 24).every((place) => place === 0 || this.at(arc, place).excess <= 1.1)
  }

  /** Like `search`, but stops short of the first suspect place at which the residual is too large. */
  searchPast(arc: Arc, guess: number, limit: number, suspects: readonly number[]): Reach | undefined {
    const reach = this.search(arc, guess, limit)
    const spike = reach && suspects.toSorted((a, b) => a - b).find((t) => t < reach.t && !(this.at(arc, t).excess <= 1))
    return spike ? this.search(arc, 0.9 * spike, spike) : reach
  }

  /** Finds, to a few per cent, where the residual along an arc reaches what is allowed. */
  search(arc: Arc, guess: number, limit: number): Reach | undefined {
    let good: Reach | undefined
    let bad = Infinity
    for (let t = guess, round = 0; round < 60; round++) {
      t = Math.min(limit, rounded(t))
      const { point, excess } = this.at(arc, t)
      if (excess <= 1) good = { arc, t, point }
      else bad = t
      const close = excess <= 1 && excess > 0.7 && point.error > 2 * point.noise
      if (good && (close || good.t >= limit || bad < 1.02 * good.t)) break
      // The residual grows like the first power of t that the arc lacks.
      const factor = (0.85 / excess) ** (1 / (arc.vectors.length + 1))
      const [least, most] = excess <= 1 ? [1.02, 2] : [0.1, 0.99 ** (round + 1)]
      t *= Math.min(most, Math.max(least, factor || 0))
      if (good && (t >= bad || t <= good.t)) t = Math.sqrt(good.t * bad)
    }
    return good
  }

  private at(arc: Arc, t: number): { point: Point; excess: number } {
    const point = this.workspace.evaluate(stateAt(arc, t))
    // A step may use most of what the start's fading residual leaves, so that the next one has room too.
    const allowed = 0.9 * this.tolerance + 0.1 * Math.min(this.tolerance, this.start.error) * Math.exp(-FADE * t)
    return { point, excess: point.error / Math.max(point.noise, allowed) }
  }
}
