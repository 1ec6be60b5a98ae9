import { changeLoad } from '../continuation/start'
import { figure, lambdaOf } from '../load-factor'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { Point, Workspace } from '../workspace'
import { countOf, growing, partsOf } from './growth'
import { Disturbances, type Disturbance, type FirstOrderSystem } from './spectrum'
import type { NeutralMode } from './stability-test'

/** An oscillation at one λ. */
export interface Oscillation {
  readonly lambda: number
  readonly growth: number
  readonly omega: number
  readonly mode: NeutralMode
}

export interface Scan {
  readonly omega: readonly number[]
  readonly mu: readonly number[]
  /** The oscillation behind the lowest minimum, if any is behind one. */
  readonly weakest?: Oscillation
  /** How many modes grow besides. */
  readonly others: number
  /** Whether the eigenvalues converged, and the indicator did up to the highest frequency. */
  readonly trusted: boolean
}

const INTERVALS = 160
/** The highest frequency, in units of the system's rate, if none is given. */
const USUAL_RANGE = 1.5
/** The largest change of λ in one refinement, the first, and the one at which it ends, as shares of λ. */
const [LONGEST, FIRST, SHORTEST] = [0.25, 0.05, 1e-6]
const MOST_REFINEMENTS = 14

const distanceTo =
  (target: { growth: number; omega: number }) =>
  ({ growth, omega }: Disturbance): number =>
    Math.hypot(growth - target.growth, omega - target.omega)

/** The system with a rate that is high enough for this frequency to be searched well. */
export const reaching = (omega: number, system: FirstOrderSystem): FirstOrderSystem => ({
  ...system,
  rate: (at) => Math.max(system.rate(at), omega / USUAL_RANGE),
})

/**
 * The indicator μ(ω) = ‖V(0)‖ / ‖V(ω)‖, where (K + i ω M) V = f for a random force. It is zero at a Hopf point. See
 * Cadou, Potier-Ferry and Cochelin (2006), equations 18 to 22.
 */
export function scanFrequencies(workspace: Workspace, state: State, system: FirstOrderSystem, highest?: number): Scan {
  return Disturbances.of(workspace, new Tangent(workspace, state), { ...system, multiplicity: 1 }, [], (search) => {
    const range = highest ?? USUAL_RANGE * search.shift
    const grid = Array.from({ length: INTERVALS + 1 }, (_, k) => (range * k) / INTERVALS)
    const reach = grid.findIndex((omega) => search.response(omega) === undefined)
    const { disturbances, trusted } = search.survey()
    const top = reach < 0 ? range : (grid[reach - 1] ?? 0)
    const oscillations = disturbances.filter(({ omega }) => omega > 0 && omega < top)
    // A dip can be narrower than the grid.
    const omega = [...grid, ...oscillations.map((each) => each.omega)]
      .filter((each) => each <= top)
      .sort((a, b) => a - b)
    const responses = omega.map((each) => search.response(each) ?? NaN)
    const mu = responses.map((response) => responses[0] / response)

    const dips = [...mu.keys()].filter((k) => mu[k] < mu[k - 1] && mu[k] <= mu[k + 1]).sort((a, b) => mu[a] - mu[b])
    // Far from neutral, an oscillation may make no dip.
    const distance = dips.length > 0 ? distanceTo({ growth: 0, omega: omega[dips[0]] }) : () => 0
    const found = oscillations.toSorted((a, b) => distance(a) - distance(b)).at(0)
    return {
      omega,
      mu,
      weakest: found && {
        growth: found.growth,
        omega: found.omega,
        lambda: lambdaOf(state),
        mode: search.modeOf(found),
      },
      others: countOf(growing(disturbances.filter((each) => each !== found))),
      trusted: trusted && reach < 0,
    }
  })
}

/**
 * Raises λ until an oscillation grows, or lowers it while one does, and gives that one at the growing end of the last
 * step. A structure's own vibrations are always weakly damped, so the indicator's dips do not say which will grow first.
 */
export function* bracketOnset(
  workspace: Workspace,
  start: State,
  system: FirstOrderSystem,
): Generator<number, { state: State; oscillation: Oscillation } | string> {
  const fastestAt = (state: State): { state: State; oscillation: Oscillation } | undefined =>
    Disturbances.of(workspace, new Tangent(workspace, state), system, [], (search) => {
      const [found] = growing(search.survey().disturbances)
        .filter(({ omega }) => omega > 0)
        .sort((a, b) => b.growth - a.growth)
      return (
        found && {
          state,
          oscillation: {
            growth: found.growth,
            omega: found.omega,
            lambda: lambdaOf(state),
            mode: search.modeOf(found),
          },
        }
      )
    })
  let [state, latest] = [start, fastestAt(start)]
  const factor = latest ? 1 / (1 + LONGEST) : 1 + LONGEST
  for (let round = 0; round < MOST_REFINEMENTS; round++) {
    const { point, failure } = yield* changeLoad(workspace, state, factor * lambdaOf(state))
    if (failure) return failure
    const next = fastestAt((state = point.state))
    const found = factor > 1 ? next : next ? undefined : latest
    if (found) return found
    latest = next
    yield 0
  }
  return `No oscillation sets in between λ = ${figure(lambdaOf(start))} and ${figure(lambdaOf(state))}. Start from another lambda.`
}

/** Follows an oscillation along the path to where it is neutral, by secants on its growth. A string says why it failed. */
export function* refineHopf(
  workspace: Workspace,
  start: State,
  system: FirstOrderSystem,
  first: Oscillation,
): Generator<number, { point: Point; mode: NeutralMode } | string> {
  let [state, latest] = [start, first]
  let step = (first.growth < 0 ? FIRST : -FIRST) * first.lambda
  // The first guess is that the Strouhal number stays.
  let slope = { growth: 0, omega: first.omega / first.lambda }
  for (let round = 0; round < MOST_REFINEMENTS; round++) {
    const lambda = latest.lambda + step
    const { point, failure } = yield* changeLoad(workspace, state, lambda)
    if (failure) return failure
    state = point.state
    const expected = { growth: latest.growth + step * slope.growth, omega: latest.omega + step * slope.omega }
    const next = follow(workspace, state, system, latest.mode, distanceTo(expected))
    if (!next) return `The oscillation was lost at λ = ${figure(lambda)}. Start from a lambda nearer to its onset.`

    slope = { growth: (next.growth - latest.growth) / step, omega: (next.omega - latest.omega) / step }
    latest = next
    const wanted = -next.growth / slope.growth
    if (Math.abs(wanted) < SHORTEST * Math.abs(lambda)) return { point, mode: next.mode }
    // A mode is often damped more before it is damped less, so a secant that leads a stable state towards rest is not followed.
    const onward = next.growth < 0 && slope.growth * lambda <= 0
    step = onward ? LONGEST * lambda : Math.sign(wanted) * Math.min(Math.abs(wanted), LONGEST * Math.abs(lambda))
    yield 1 - 0.7 ** (round + 1)
  }
  return `The oscillation did not become neutral between λ = ${figure(first.lambda)} and ${figure(latest.lambda)}. Start from another lambda.`
}

function follow(
  workspace: Workspace,
  state: State,
  system: FirstOrderSystem,
  mode: NeutralMode,
  distance: (disturbance: Disturbance) => number,
): Oscillation | undefined {
  return Disturbances.of(workspace, new Tangent(workspace, state), system, partsOf(mode), (search) => {
    const { disturbances, trusted } = search.sharpen(distance)
    const [found] = disturbances.toSorted((a, b) => distance(a) - distance(b))
    if (!trusted || !found?.omega) return undefined
    return { growth: found.growth, omega: found.omega, lambda: lambdaOf(state), mode: search.modeOf(found) }
  })
}
