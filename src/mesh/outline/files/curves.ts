import { distance, step, turned, type Vec2 } from '../plane'
import { distanceTo, sweepThrough, type Side } from '../side'

/** A smooth curve, for t from 0 to 1. */
export type Curve = (t: number) => Vec2

/** What a drawing file holds. */
export interface Drawing {
  readonly curves: readonly { readonly curve: Curve; readonly layer: string }[]
  /** The unit of its numbers, if it names one. */
  readonly unit?: string
  /** The kinds of object that were passed over, and that may have been meant as part of the outline. */
  readonly skipped: readonly string[]
}

/** Blocks within blocks can multiply a small file beyond any memory. */
export function checkCurves(count: number): void {
  if (count > 100_000) throw new Error('The drawing has more than 100,000 objects. Export the outline alone.')
}

/** An arc may leave its curve by this share of its own chord. */
const TOLERANCE = 5e-4
const MAX_HALVINGS = 7

/** Arcs that follow a curve. A line or a circular arc gives just itself. */
export function arcsAlong(curve: Curve, start: number = 0, end: number = 1): Side[] {
  const at = (share: number): Vec2 => curve(start + share * (end - start))
  const [from, to] = [curve(start), curve(end)]
  const sweep = sweepThrough(from, at(0.5), to)
  const side = { from, to, sweep: Math.abs(sweep) < 1e-4 ? 0 : sweep }
  const samples = [0.125, 0.25, 0.375, 0.625, 0.75, 0.875].map(at)
  if (![from, to, ...samples].flat().every(Number.isFinite))
    throw new Error('The drawing has a curve whose numbers are missing or damaged. Export it again.')
  if (samples.every((point) => distance(point, from) === 0)) return []
  const fits =
    Math.abs(sweep) < 6 && samples.every((point) => distanceTo(side, point) <= TOLERANCE * distance(from, to))
  if (fits || end - start <= 2 ** -MAX_HALVINGS) return [side]
  return [...arcsAlong(curve, start, (start + end) / 2), ...arcsAlong(curve, (start + end) / 2, end)]
}

/** The points centre + cos θ × u + sin θ × v, in pieces of at most a quarter turn. */
export function ellipticArcs(centre: Vec2, u: Vec2, v: Vec2, start: number, sweep: number): Curve[] {
  const count = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6)
  return Array.from({ length: count || 1 }, (_, k) => (t) => {
    const [cos, sin] = turned([1, 0], start + ((k + t) / count) * sweep)
    return step(step(centre, u, cos), v, sin)
  })
}

/** A rational B-spline, as a curve for each span between its knots. It is evaluated by de Boor's algorithm. */
export function splineSpans(
  points: readonly Vec2[],
  knots: readonly number[],
  weights: readonly number[] = [],
): Curve[] {
  const degree = knots.length - points.length - 1
  const weighted = points.map(([x, y], i) => [x, y, 1].map((value) => value * (weights[i] ?? 1)))
  return [...points.keys()]
    .filter((k) => k >= degree && knots[k + 1] > knots[k])
    .map((k) => (t) => {
      const u = knots[k] + t * (knots[k + 1] - knots[k])
      let level = weighted.slice(k - degree, k + 1)
      for (let count = degree; count > 0; count--) {
        level = level.slice(1).map((point, j) => {
          const [low, high] = [knots[k - count + 1 + j], knots[k + 1 + j]]
          return point.map((value, c) => level[j][c] + ((u - low) / (high - low)) * (value - level[j][c]))
        })
      }
      const [[x, y, weight]] = level
      return [x / weight, y / weight]
    })
}

export const bezier = (points: readonly Vec2[]): Curve =>
  splineSpans(points, [...points.map(() => 0), ...points.map(() => 1)])[0]
