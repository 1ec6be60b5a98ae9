import { addCombination } from '../../linalg/vector'
import type { Guess, Motion } from './dynamics'
import type { Accuracy } from './step-control'

/** The velocity and the acceleration at the end of a step, if the unknowns stood still. Both grow with their change. */
export type Rates = Pick<Guess, 'velocity' | 'acceleration' | 'slopes'>

/** An implicit method, with what it remembers of the steps so far. */
export interface Formula {
  ratesAfter(step: number): Rates
  /** Gives the formula for the step after this one. */
  next(end: Motion): Formula
}

export interface ImplicitMethod extends Accuracy {
  begin(start: Motion, order: 1 | 2): Formula
}

const sum = (weights: readonly number[], ...vectors: readonly Float64Array[]): Float64Array =>
  addCombination(new Float64Array(vectors[0].length), weights, vectors)

/** The change of the unknowns between two motions. */
const changeOf = (from: Motion, to: Motion): Float64Array => from.velocity.map((_, i) => to.values[i] - from.values[i])

/** The backward difference of first order, or with the motion `before` that of second order, on uneven steps. */
function backward(now: Motion, accuracy: 1 | 2, before?: Motion): Formula {
  return {
    ratesAfter(step) {
      const ratio = before ? step / (now.time - before.time) : 0
      const [slope, past] = [1 + 2 * ratio, -(ratio ** 2)].map((weight) => weight / (1 + ratio) / step)
      const velocity = sum([past], changeOf(before ?? now, now))
      const acceleration = sum([slope, past - slope, -past], velocity, now.velocity, (before ?? now).velocity)
      return { velocity, acceleration, slopes: [slope, slope ** 2] }
    },
    next: (end) => backward(end, accuracy, accuracy === 2 ? now : undefined),
  }
}

export const implicitEuler: ImplicitMethod = {
  accuracy: 1,
  errorConstant: 1 / 2,
  radius: 0,
  begin: (start) => backward(start, 1),
}

export const bdf2: ImplicitMethod = {
  accuracy: 2,
  errorConstant: 1 / 3,
  radius: 0,
  begin: (start) => backward(start, 2),
}

/**
 * Chung and Hulbert (1993), and for a system of first order Jansen, Whiting and Hulbert (2000). `radius` is ρ∞, the share
 * of a vibration that outlasts a step far too long for it.
 *
 * It has the form of Arnold and Brüls (2007). The equation of motion and the constraints hold at the end of each step, so
 * that forces and pressures are of second order too. Newmark's formulas take a mean a of the highest derivative q⁽ᵏ⁾:
 *
 *     (1 − α_m) a₁ + α_m a₀ = (1 − α_f) q⁽ᵏ⁾₁ + α_f q⁽ᵏ⁾₀
 */
export function generalizedAlpha(radius: number): ImplicitMethod {
  const alphaF = radius / (1 + radius)

  function formula(now: Motion, order: 1 | 2, latest?: { mean: Float64Array; step: number }): Formula {
    const alphaM = order === 2 ? (2 * radius - 1) / (1 + radius) : (3 * radius - 1) / (2 + 2 * radius)
    const gamma = 1 / 2 - alphaM + alphaF
    const beta = (gamma + 1 / 2) ** 2 / 4
    const highest = order === 2 ? now.acceleration : now.velocity
    const gain = (1 - alphaM) / (1 - alphaF)
    // The mean belongs to a time that is off by a share of the step, so a shorter step interpolates it. A longer one must
    // not extrapolate: steps that end on the rows of a table would then feed the stiff modes.
    const meanFor = (step: number): Float64Array => {
      const share = latest ? Math.min(1, step / latest.step) : 0
      return sum([share, 1 - share], latest?.mean ?? highest, highest)
    }
    return {
      ratesAfter(step) {
        const before = meanFor(step)
        const derivativeAt = (mean: Float64Array): Float64Array =>
          sum([gain, alphaM / (1 - alphaF), -alphaF / (1 - alphaF)], mean, before, highest)
        if (order === 1) {
          const velocity = derivativeAt(sum([1 - 1 / gamma], before))
          return { velocity, acceleration: now.acceleration, slopes: [gain / (gamma * step), 0] }
        }
        const mean = sum([-1 / (beta * step), 1 - 1 / (2 * beta)], now.velocity, before)
        const velocity = sum([1, step * (1 - gamma), step * gamma], now.velocity, before, mean)
        return {
          velocity,
          acceleration: derivativeAt(mean),
          slopes: [gamma / (beta * step), gain / (beta * step ** 2)],
        }
      },
      next(end) {
        const step = end.time - now.time
        const weights = [1 - alphaF, alphaF, -alphaM].map((weight) => weight / (1 - alphaM))
        const mean = sum(weights, order === 2 ? end.acceleration : end.velocity, highest, meanFor(step))
        return formula(end, order, { mean, step })
      },
    }
  }

  const lag = (1 - radius) / (1 + radius)
  return { accuracy: 2, errorConstant: 1 / 12 + lag ** 2 / 4, radius, begin: formula }
}
