import { addScaled, norm, scale } from '../../linalg/vector'
import { figure } from '../load-factor'
import type { Constraint, State } from '../problem'
import { Tangent } from '../tangent'
import { isBalanced, type Point, type Stamp, type Workspace } from '../workspace'
import { AcceleratedIteration } from './accelerated-iteration'
import type { CorrectorSettings } from './corrector'

/** A state off the path, and how it may move to get there. */
export interface Trial {
  readonly state: State
  readonly constraint: Constraint
  readonly origin: Tangent
  readonly prediction: Tangent
  /** If a nearer trial point is to be had: give up after this many iterations that do not halve the residual. */
  readonly patience?: number
  /** The share of the tolerance within which the trial point must be to pass with no iteration at all. */
  readonly untouched?: number
}

/** A relative residual, and the work done by the time that it was reached. */
export interface Residual extends Stamp {
  readonly error: number
}

export interface Correction {
  readonly point: Point
  /** Starting with the trial point's. */
  readonly residuals: readonly Residual[]
  /** Why `point` is not in equilibrium. */
  readonly failure?: string
}

/** An iterate has diverged when its out-of-balance forces are this many times the trial point's. */
const DIVERGED = 1e8
/** In an impact an increment overshoots the gap by up to the root of the reciprocal rounding error. */
const MOST_CUTS = 26

/** Brings a trial point into equilibrium. Every corrector and accelerator has this same stopping rule. */
export function correct(workspace: Workspace, settings: CorrectorSettings, trial: Trial): Correction {
  const { corrector, accelerator, tolerance, maxIterations } = settings
  const start = workspace.evaluate(trial.state)
  const evaluate = (state: State): Point => workspace.evaluate(state, start)
  const residuals = [{ error: start.error, ...workspace.stamp() }]
  const ceiling = DIVERGED * imbalance(start)
  const iteration = new AcceleratedIteration(start, { evaluate, size: imbalance }, accelerator)
  let best = start
  let record = { imbalance: Infinity, at: 0 }
  let own: Tangent | undefined

  const factorized = (): Tangent => {
    if (corrector.matrix === 'origin' || corrector.matrix === 'prediction') return trial[corrector.matrix]
    if (own && corrector.matrix === 'trial') return own
    own?.release()
    return (own = new Tangent(workspace, iteration.current.state, own ? 'later-correction' : 'first-correction'))
  }
  const finish = (failure?: string): Correction => {
    own?.release()
    return { point: best, residuals, failure }
  }

  while (!isBalanced(best, best === start ? tolerance * (trial.untouched ?? 1) : tolerance)) {
    const { current } = iteration
    if (!(imbalance(current) < ceiling)) return finish('the iteration diverged')
    if (residuals.length > maxIterations) {
      return finish(`the residual was still ${figure(best.error)} after ${maxIterations} iterations`)
    }
    if (imbalance(best) < record.imbalance / 2) record = { imbalance: imbalance(best), at: residuals.length }
    if (residuals.length - record.at >= (trial.patience ?? Infinity)) return finish('the iteration made no headway')
    const increment = corrector.increment(current, factorized(), trial.constraint, workspace)
    let plain = evaluate(addScaled(current.state.slice(), 1, increment))
    // An increment that leaves the domain of the equations, as through a contact plane, is cut back.
    for (let cuts = 0; plain.error === Infinity && cuts < MOST_CUTS; cuts++) {
      plain = evaluate(addScaled(current.state.slice(), 1, scale(increment, 0.5)))
    }
    workspace.work.iterations++

    const extrapolate = !isBalanced(plain, tolerance) && Number.isFinite(plain.error)
    best = iteration.advance(increment, plain, { extrapolate, diverged: !(imbalance(plain) < ceiling) })
    residuals.push({ error: best.error, ...workspace.stamp() })
  }
  return finish()
}

/** The absolute residual. Far from the path the relative one levels off, since the reactions grow with it. */
function imbalance({ error, residual }: Point): number {
  return Number.isFinite(error) ? norm(residual) : Infinity
}
