import { fixedLoad } from '../load-factor'
import { correct, type Correction } from '../nonlinear/correct'
import type { CorrectorSettings, MatrixChoice } from '../nonlinear/corrector'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { Workspace } from '../workspace'
import type { Dynamics, Guess, TimeStep } from './dynamics'
import type { Attempt } from './march'

/** Roughly what a new matrix and its factors cost, in iterations. */
const MATRIX_COST = 10
/** A matrix no longer fits a step whose inertia differs from its own by this share. */
const SAME_STEP = 0.02
/** The next iteration makes up for a linear solve that leaves this share of the residual. */
const ENOUGH = 1e-5

/** The most steps for which a matrix at every iteration goes on, before a kept one is tried again. */
const LONGEST_RESCUE = 32

/**
 * Solves the implicit steps of one run. A corrector that keeps its matrix keeps it from step to step, while that pays.
 * If even a new one does not serve a step, as when a stiff rod turns, it takes one at every iteration.
 */
export class StepSolver {
  private kept?: { readonly tangent: Tangent; readonly slope: number; steps: number; cost: number; isStale: boolean }
  private rescue = { left: 0, length: 0 }

  constructor(
    private readonly dynamics: Dynamics,
    private readonly workspace: Workspace,
    private readonly correctors: readonly CorrectorSettings[],
    private readonly patience: number = 6,
  ) {
    if (correctors.length === 0) throw new Error('An implicit step needs a solver. Wire one.')
  }

  solve(guess: Guess): Attempt {
    const [{ workspace, kept, rescue }, step] = [this, this.dynamics.step(guess)]
    const slope = guess.slopes[this.dynamics.order - 1]
    Object.assign(workspace, { problem: step, nearby: step, enough: ENOUGH })
    if (kept && (kept.isStale || Math.abs(kept.slope / slope - 1) > SAME_STEP)) this.release()

    const keeps = this.correctors.some(({ corrector }) => corrector.matrix !== 'tangent')
    let correction: Correction | undefined
    for (
      let tries = this.kept ? 2 : 1;
      keeps && rescue.left === 0 && tries > 0 && (!correction || correction.failure);
      tries--
    )
      correction = this.withKeptMatrix(step, slope)
    const isRescued = keeps && (!correction || correction.failure !== undefined)
    if (rescue.left > 0) rescue.left--
    else rescue.left = rescue.length = isRescued ? Math.min(2 * rescue.length + 1, LONGEST_RESCUE) : 0
    if (!correction || correction.failure)
      correction = this.iterate(
        step,
        () => 'tangent',
        new Tangent(workspace, new Float64Array(step.size + 1)),
        this.patience,
      )

    const { point, residuals, failure } = correction
    if (!failure) workspace.forceScale = Math.max(workspace.forceScale, point.forces)
    return {
      motion: step.motionAt(point.state),
      residuals,
      failure,
      isRescued,
      isBlocked: residuals[0].error === Infinity,
    }
  }

  private release(): void {
    this.kept?.tangent.release()
    this.kept = undefined
  }

  private withKeptMatrix(step: TimeStep, slope: number): Correction {
    const tangent = this.kept?.tangent ?? new Tangent(this.workspace, new Float64Array(step.size + 1))
    const kept = (this.kept ??= { tangent, slope, steps: 0, cost: MATRIX_COST, isStale: false })
    const correction = this.iterate(step, (matrix) => (matrix === 'trial' ? 'prediction' : matrix), tangent, 4)
    // A new matrix pays once a step costs more than the mean of those since the last.
    const iterations = correction.residuals.length - 1
    kept.cost += iterations
    kept.isStale =
      iterations > kept.cost / ++kept.steps + 1 / 2 && this.correctors.at(-1)?.corrector.matrix !== 'origin'
    if (correction.failure) this.release()
    return correction
  }

  private iterate(
    step: TimeStep,
    matrixFor: (own: MatrixChoice) => MatrixChoice,
    tangent: Tangent,
    patience: number,
  ): Correction {
    // Every step makes an iteration, or an instability could not grow from below the tolerance.
    const trial = { constraint: fixedLoad, origin: tangent, prediction: tangent, patience, untouched: 0 }
    const from = (state: State, k: number): Correction => {
      const [{ corrector, maxIterations, ...settings }, isLast] = [this.correctors[k], k + 1 === this.correctors.length]
      const own = {
        ...settings,
        corrector: { ...corrector, matrix: matrixFor(corrector.matrix) },
        maxIterations: isLast ? maxIterations : 1,
      }
      const first = correct(this.workspace, own, { ...trial, state })
      if (isLast || !first.failure) return first
      const rest = from(first.point.state, k + 1)
      return { ...rest, residuals: [...first.residuals, ...rest.residuals.slice(1)] }
    }
    return from(new Float64Array(step.size + 1), 0)
  }
}
