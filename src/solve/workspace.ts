import type { Factorization, LinearSolver } from '../linalg/linear-solver'
import { dot, norm } from '../linalg/vector'
import type { LinearMethod } from './linear/method'
import { Reuse, type IterativeWork } from './linear/reuse'
import { lambdaOf } from './load-factor'
import type { Linearization, Problem, Shift, State } from './problem'

export interface Work extends Partial<IterativeWork> {
  steps: number
  iterations: number
  factorizations: number
  solves: number
}

/** The counters at one moment, and the clock in milliseconds. */
export interface Stamp extends Readonly<Work> {
  readonly time: number
}

export type CountedFactors = Factorization & Required<Pick<Factorization, 'solveAll'>>

/** A state with its residual. */
export interface Point {
  readonly state: State
  readonly residual: Float64Array
  /** The norm of the applied and reaction forces. */
  readonly forces: number
  /** The relative residual, which tolerances bound. Infinite if the state is not finite. */
  readonly error: number
  /** The share of `error` that rounding alone can cause. */
  readonly noise: number
  /** The norm of that rounding error. */
  readonly roundoff: number
}

export const isBalanced = (point: Point, tolerance: number): boolean =>
  Number.isFinite(point.error) && point.error <= Math.max(tolerance, point.noise)

/** Forces within this factor of the rounding error are no scale to measure by: the motion is rigid. */
const FORCELESS = 100
/** An iterate's forces and rounding error count up to this many times those of its trial point. */
const CREDIBLE = 10
/** A larger relative residual is no equilibrium, even if rounding is its cause. */
const LARGEST_NOISE = 1e-2

/**
 * What all methods share during one run, so that comparing them means something: one measure of the residual, one
 * measure of length along the path and one set of counters, which no factorisation or solve can get round.
 */
export class Workspace {
  readonly work: Work = { steps: 0, iterations: 0, factorizations: 0, solves: 0 }
  /** Spent on stability. */
  readonly sideWork = { factorizations: 0, solves: 0 }
  /** The largest norm of the applied and reaction forces at the points accepted so far. */
  forceScale = 0
  /** The length of u that counts as much as λ = 1. */
  loadLength = 1
  /** The relative residual that the path's linear systems need not better. */
  enough = 0
  /** Taken at a point of the path, to judge rounding errors by. That of a stray iterate would excuse any residual. */
  nearby?: Pick<Linearization, 'roundoff'>

  private readonly solver: LinearSolver
  private readonly reusing?: Reuse
  private asides = 0
  private readonly alive = new Set<Factorization>()
  private largestLength = 0
  private largestLoad = 0

  constructor(
    public problem: Problem,
    linear: LinearMethod,
  ) {
    const solver = (this.solver = linear())
    if (!solver.reuse) return
    const work = Object.assign(this.work, { linearSystems: 0, linearIterations: 0 })
    this.reusing = new Reuse(solver.reuse, work, (linearization) => this.factorize(linearization))
  }

  /** Set if systems are to be solved with old factors. Work done aside is direct, and leaves those factors alone. */
  get reuse(): Reuse | undefined {
    return this.asides === 0 ? this.reusing : undefined
  }

  resetWork(): void {
    for (const count of Object.keys(this.work) as (keyof Work)[]) this.work[count] = 0
  }

  stamp(): Stamp {
    return { ...this.work, time: performance.now() }
  }

  get parts(): Int32Array | undefined {
    return this.solver.parts
  }

  /** An iterate is measured beside its `trial` point. Its own forces grow as it diverges, and would excuse any residual. */
  evaluate(state: State, trial?: Point): Point {
    const residual = new Float64Array(state.length)
    const measured = this.problem.residual(state, residual)
    const credible = (value: number, known: number = Infinity): number => Math.min(value, CREDIBLE * known)
    const roundoff = credible(this.nearby?.roundoff(state) ?? 0, trial?.roundoff || undefined)
    const forces =
      measured <= FORCELESS * roundoff
        ? 0
        : credible(measured, trial && Math.max(trial.forces, this.forceScale, FORCELESS * roundoff))
    const scale = Math.max(this.forceScale, forces) || 1e10 * roundoff || 1
    const error = norm(residual) / scale
    return {
      state,
      residual,
      forces,
      error: Number.isFinite(error + scale) ? error : Infinity,
      noise: Math.min(LARGEST_NOISE, roundoff / scale),
      roundoff,
    }
  }

  /** Records a point of the path. Weighing λ against u by their ranges so far keeps the units out of the steps. */
  accept({ state, forces }: Point, origin: State): void {
    this.forceScale = Math.max(this.forceScale, forces)
    let squares = 0
    for (let i = 0; i < this.problem.size; i++) squares += (state[i] - origin[i]) ** 2
    this.largestLength = Math.max(this.largestLength, Math.sqrt(squares))
    this.largestLoad = Math.max(this.largestLoad, Math.abs(lambdaOf(state) - lambdaOf(origin)))
    if (this.largestLength > 0 && this.largestLoad > 0)
      this.loadLength = Math.max(this.largestLength / this.largestLoad, this.problem.leastResponse ?? 0)
  }

  /** Begins a path whose u grows by `response` per unit λ. */
  beginPath(response: State): void {
    this.largestLength = this.largestLoad = 0
    this.loadLength = Math.max(norm(response, this.problem.size), this.problem.leastResponse ?? 0) || 1
  }

  /**
   * The scalar product behind arc lengths. λ counts for little: as a parameter it gives series a shorter reach than u
   * does, and it is there only for paths on which u stands still.
   */
  readonly dot = (x: State, y: State): number => this.product(x, y, 0.01 * this.loadLength)

  /** The angle between two directions, as a plot of the path so far would show it. */
  angle(x: State, y: State): number {
    const product = (a: State, b: State): number => this.product(a, b, this.loadLength)
    return Math.acos(Math.max(-1, Math.min(1, product(x, y) / Math.sqrt(product(x, x) * product(y, y)))))
  }

  length(x: State): number {
    return Math.sqrt(this.dot(x, x))
  }

  factorize(linearization: Pick<Linearization, 'factorize'>, shift?: Shift): CountedFactors {
    const factors = linearization.factorize(this.solver, shift)
    this.work.factorizations++
    this.alive.add(factors)
    return {
      negativePivots: factors.negativePivots,
      determinantSign: factors.determinantSign,
      get singularAt() {
        return factors.singularAt
      },
      solve: (b, enough = this.asides === 0 ? this.enough : 0) => {
        this.work.solves++
        factors.solve(b, enough)
      },
      solveAll: (sides) => {
        this.work.solves += sides.length
        if (factors.solveAll) factors.solveAll(sides)
        else for (const b of sides) factors.solve(b)
      },
      release: () => {
        if (this.alive.delete(factors)) factors.release()
      },
    }
  }

  /** Does work that is no part of following the path, and counts it apart. */
  aside<Result>(action: () => Result): Result {
    const before = { ...this.work }
    this.asides++
    try {
      return action()
    } finally {
      this.asides--
      for (const count of ['factorizations', 'solves'] as const)
        this.sideWork[count] += this.work[count] - before[count]
      Object.assign(this.work, before)
    }
  }

  /** Frees every factorisation still held. */
  release(): void {
    for (const factors of this.alive) factors.release()
    this.alive.clear()
    if (this.reusing) this.reusing.latest = undefined
  }

  private product(x: State, y: State, loadLength: number): number {
    return dot(x, y, this.problem.size) + loadLength ** 2 * lambdaOf(x) * lambdaOf(y)
  }
}
