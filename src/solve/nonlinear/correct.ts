import { addScaled, norm, scale } from '../../linalg/vector'
import { figure } from '../load-factor'
import type { Constraint, State } from '../problem'
import { Tangent } from '../tangent'
import { isBalanced, type Point, type Stamp, type Workspace } from '../workspace'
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

/** The one iteration loop and the one stopping rule, for every corrector with every accelerator. */
export function correct(workspace: Workspace, correctorSettings: CorrectorSettings, trial: Trial): Correction {
  const { corrector, accelerator, tolerance, maxIterations } = correctorSettings
  const start = workspace.evaluate(trial.state)
  const evaluate = (state: State): Point => workspace.evaluate(state, start)
  const residuals = [{ error: start.error, ...workspace.stamp() }]
  const ceiling = DIVERGED * imbalance(start)
  let [current, best] = [start, start]
  let extrapolation = accelerator?.()
  let extrapolated: Point | undefined
  let record = { imbalance: Infinity, at: 0 }
  let own: Tangent | undefined

  const factorized = (): Tangent => {
    if (corrector.matrix === 'origin' || corrector.matrix === 'prediction') return trial[corrector.matrix]
    if (own && corrector.matrix === 'trial') return own
    own?.release()
    return (own = new Tangent(workspace, current.state, own ? 'later-correction' : 'first-correction'))
  }
  const better = (a: Point, b: Point | undefined): Point => (b && imbalance(b) < imbalance(a) ? b : a)
  const finish = (failure?: string): Correction => {
    own?.release()
    return { point: best, residuals, failure }
  }

  while (!isBalanced(best, best === start ? tolerance * (trial.untouched ?? 1) : tolerance)) {
    if (!(imbalance(current) < ceiling)) return finish('the iteration diverged')
    if (residuals.length > maxIterations) {
      return finish(`the residual was still ${figure(best.error)} after ${maxIterations} iterations`)
    }
    if (imbalance(best) < record.imbalance / 2) record = { imbalance: imbalance(best), at: residuals.length }
    if (residuals.length - record.at >= (trial.patience ?? Infinity)) return finish('the iteration made no headway')
    const increment = corrector.increment(current, factorized(), trial.constraint, workspace)
    let plain = evaluate(addScaled(current.state.slice(), 1, increment))
    // An increment that leaves the domain of the equations, as through a contact plane, is cut back.
    for (let cuts = 0; plain.error === Infinity && cuts < 12; cuts++) {
      plain = evaluate(addScaled(current.state.slice(), 1, scale(increment, 0.5)))
    }
    workspace.work.iterations++

    const usable = !isBalanced(plain, tolerance) && Number.isFinite(plain.error)
    const proposal = usable ? extrapolation?.push({ ...current, increment, nextResidual: plain.residual }) : undefined
    const tested = proposal?.state && evaluate(proposal.state)
    if (tested) extrapolated = better(tested, extrapolated)
    best = better(plain, tested)
    residuals.push({ error: best.error, ...workspace.stamp() })

    // Within a cycle the plain iterate goes on. An extrapolated point replaces it only if its residual is smaller.
    const diverged = !(imbalance(plain) < ceiling)
    current = proposal?.restart || diverged ? better(plain, extrapolated) : plain
    if (proposal?.restart || diverged) extrapolated = undefined
    if (diverged) extrapolation = accelerator?.()
  }
  return finish()
}

/** The absolute residual. Far from the path the relative one levels off, since the reactions grow with it. */
function imbalance({ error, residual }: Point): number {
  return Number.isFinite(error) ? norm(residual) : Infinity
}
