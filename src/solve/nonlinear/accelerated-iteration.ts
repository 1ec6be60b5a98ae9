import type { State } from '../problem'
import type { Accelerator, Extrapolation } from './accelerators/accelerator'

/** A state with its residual. */
export interface Evaluated {
  readonly state: State
  readonly residual: Float64Array
}

/** The equations that an iteration solves. */
export interface Equations<Point> {
  evaluate(state: State): Point
  /** The size of a point's residual, by which points are compared. */
  size(point: Point): number
}

/**
 * Joins a fixed-point iteration to an accelerator, for correctors, linear solvers and damped modes alike.
 *
 * Within a cycle the plain iteration goes on, even if it diverges, since its extrapolation may converge all the same.
 * At the end of a cycle it goes on from the best extrapolated point, if that has a smaller residual.
 */
export class AcceleratedIteration<Point extends Evaluated> {
  private extrapolation?: Extrapolation
  /** The best of this cycle. */
  private extrapolated?: Point

  /** `current` is the point from which the next increment is made. */
  constructor(
    public current: Point,
    private readonly equations: Equations<Point>,
    private readonly accelerator?: Accelerator,
  ) {
    this.extrapolation = accelerator?.()
  }

  /**
   * Takes an increment from `current`, and the plain iterate that it leads to. Returns that iterate or the point
   * extrapolated from it, whichever is better. A `diverged` iterate ends the cycle, and the accelerator starts afresh.
   */
  advance(
    increment: State,
    plain: Point,
    { extrapolate = true, diverged = false }: { extrapolate?: boolean; diverged?: boolean } = {},
  ): Point {
    const { state, residual } = this.current
    const iterate = { state, residual, increment, nextResidual: plain.residual }
    const proposal = extrapolate ? this.extrapolation?.push(iterate) : undefined
    const tested = proposal?.state && this.equations.evaluate(proposal.state)
    if (tested) this.extrapolated = this.better(tested, this.extrapolated)

    const endsCycle = proposal?.restart || diverged
    this.current = endsCycle ? this.better(plain, this.extrapolated) : plain
    if (endsCycle) this.extrapolated = undefined
    if (diverged) this.extrapolation = this.accelerator?.()
    return this.better(plain, tested)
  }

  private better(a: Point, b: Point | undefined): Point {
    return b && this.equations.size(b) < this.equations.size(a) ? b : a
  }
}
