import type { PathEvent, Reading, Run } from '../../src/graph/result'
import { Failure } from './trial'

export type Path = Pick<Run, 'path' | 'events'>

/* The tolerances are shares of the largest value on the path. Solvers work to 1e-8, which leaves a wide margin. */
const END_TOLERANCE = 1e-4
/** In λ. Near a limit point the probes move with the square root of that. */
const EVENT_TOLERANCE = 1e-3
/** A step may turn by 0.45 radians, and its chord then misses the path by a twentieth of its length. */
const CHORD_TOLERANCE = 0.05
/** A path locates only its first 12 bifurcations, and a multiple one may be counted as one or as several. */
const COMPARED_BIFURCATIONS = 10

export const largest = (values: readonly number[]): number => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0)

export const readingsOf = ({ path }: Path): Reading[] =>
  path.lambda.map((lambda, k) => ({
    lambda,
    probes: Object.fromEntries(Object.entries(path.probes).map(([name, values]) => [name, values[k]])),
  }))

export const figure = (value: number): string => String(Number(value.toPrecision(6)))

/**
 * Places readings in a plot of the path whose axes reach to 1. Probes with the same first letter share a scale, so that
 * one that is zero by symmetry does not magnify its rounding errors. `least` is the smallest scale.
 */
export function plotOf({ path }: Path, least: number): (reading: Reading) => number[] {
  const names = Object.keys(path.probes)
  const scales = names.map(([letter]) =>
    largest([least, ...names.filter((name) => name[0] === letter).flatMap((name) => path.probes[name])]),
  )
  const reach = largest(path.lambda)
  return ({ lambda, probes }) => [lambda / reach, ...names.map((name, k) => probes[name] / scales[k])]
}

export const gapBetween = (a: readonly number[], b: readonly number[]): number => largest(a.map((x, k) => x - b[k]))

export function gapToPolyline(point: readonly number[], corners: readonly (readonly number[])[]): number {
  const gaps = corners.slice(1).map((to, k) => {
    const from = corners[k]
    const along = (x: readonly number[]): number => x.reduce((sum, v, i) => sum + (v - from[i]) * (to[i] - from[i]), 0)
    const share = Math.min(1, Math.max(0, along(point) / along(to) || 0))
    const foot = from.map((x, i) => x + share * (to[i] - x))
    return gapBetween(point, foot)
  })
  return Math.min(...gaps)
}

/** One for each mode. */
function criticalPoints({ events }: Path): PathEvent[] {
  let bifurcations = 0
  return events
    .flatMap((event) => Array<PathEvent>(event.multiplicity ?? 1).fill(event))
    .filter(({ kind }) => kind === 'limit' || bifurcations++ < COMPARED_BIFURCATIONS)
}

export const listOf = (events: readonly PathEvent[]): string =>
  events.map(({ kind, lambda }) => `${kind} ${figure(lambda)}`).join(', ') || 'none'

/** Requires the same end, curve, critical points and count of unstable modes. `size` is that of the model. */
export function requireSamePath(expected: Path, actual: Path, names: string, size: number): void {
  const place = plotOf(expected, 1e-6 * size)
  const curves = [expected, actual].map((each) => readingsOf(each).map(place))
  const ends = [expected, actual].map(({ path }) => figure(path.lambda.at(-1)!)).join(' and ')
  const [end, other] = curves.map((curve) => curve.at(-1)!)
  const miss = gapBetween(end, other)
  // On a limit point, where load control ends, the probes move with the square root of a change in λ.
  const isAtLimit = expected.events.some(
    ({ kind, lambda }) => kind === 'limit' && lambda === expected.path.lambda.at(-1),
  )
  const allowed = isAtLimit ? Math.sqrt(END_TOLERANCE) : END_TOLERANCE
  if (!(miss <= allowed && Math.abs(end[0] - other[0]) <= END_TOLERANCE))
    throw new Failure('the ends differ', `${names} end ${figure(miss)} of the plot apart, at λ = ${ends}`)

  const [sparse, dense] = curves.toSorted((a, b) => a.length - b.length)
  const stray = largest(sparse.map((point) => gapToPolyline(point, dense)))
  if (!(stray <= CHORD_TOLERANCE))
    throw new Failure('the paths differ', `${names} run ${figure(stray)} of the plot apart`)

  const [first, second] = [expected, actual].map(criticalPoints)
  for (const kind of new Set([...first, ...second].map((event) => event.kind))) {
    const [a, b] = [first, second].map((all) => all.filter((event) => event.kind === kind).map((at) => place(at)[0]))
    if (a.length !== b.length || !(gapBetween(a, b) <= EVENT_TOLERANCE))
      throw new Failure(`the ${kind} points differ`, `${names} find ${listOf(first)}; and ${listOf(second)}`)
  }

  const counts = [expected, actual].map(({ path }) => path.unstable?.at(-1))
  if (counts[0] !== counts[1])
    throw new Failure('the counts of unstable modes differ', `${names} end with ${counts.join(' and ')}`)
}

/** What a path met, for the counts. */
export function remarkOn({ events }: Path): string | undefined {
  const kinds = [...new Set(events.map(({ kind }) => kind))].sort()
  return kinds.length > 0 ? `through ${kinds.join(' and ')} points` : undefined
}
