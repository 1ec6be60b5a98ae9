import type { Factorization } from '../../linalg/linear-solver'
import { difference, norm } from '../../linalg/vector'
import type { Linearization, State } from '../problem'
import type { Iteration, IterativeMethod } from './iteration'

/** What a matrix serves in a step. */
export type Role = 'prediction' | 'first-correction' | 'later-correction'

export interface ReuseOptions {
  readonly method: IterativeMethod
  /** The matrices that are factorised without trying to iterate. */
  readonly factorized?: Role
  /** The largest ‖K x − b‖ / ‖b‖. */
  readonly tolerance: number
  /** A system that needs more has its matrix factorised. */
  readonly maxIterations: number
}

export interface IterativeWork {
  /** The right-hand sides that were iterated on, with success or not. */
  linearSystems: number
  linearIterations: number
}

/** Solves the systems of one run by iterating with the last factorisation, K*, and factorises only when it must. */
export class Reuse {
  /** A bound on the tolerance of predictions, for a method that does not correct them. */
  predictionTolerance = Infinity
  /** K*. Its factors outlive their matrix, until newer ones replace them. */
  latest?: Factorization
  private orphaned = false

  constructor(
    readonly options: ReuseOptions,
    readonly work: IterativeWork,
    private readonly factorizeDirectly: (linearization: Linearization) => Factorization,
  ) {}

  open(linearization: Linearization, role: Role, symmetric: boolean): ReusingMatrix {
    return new ReusingMatrix(this, linearization, role, symmetric)
  }

  /** Factorises a matrix, and makes it K*. */
  renew(linearization: Linearization): Factorization {
    if (this.orphaned) this.latest?.release()
    this.orphaned = false
    return (this.latest = this.factorizeDirectly(linearization))
  }

  /** Takes back factors that their matrix no longer needs. */
  retire(factors: Factorization): void {
    if (factors === this.latest) this.orphaned = true
    else factors.release()
  }
}

/** One matrix of the path, with what its right-hand sides share. */
export class ReusingMatrix {
  /** Its own factors, once it has been factorised. */
  factors?: Factorization
  private iteration?: Iteration

  constructor(
    private readonly reuse: Reuse,
    private readonly linearization: Linearization,
    private readonly role: Role,
    private readonly symmetric: boolean,
  ) {}

  /** Whether it is solved with its own factors, without trying to iterate. */
  get direct(): boolean {
    return this.factors !== undefined || this.role === this.reuse.options.factorized
  }

  /** Overwrites b with the solution. */
  solve(b: State): void {
    if (norm(b) === 0) return
    const x = this.direct ? undefined : this.iterate(b)
    if (x) b.set(x)
    else this.factorize().solve(b)
    // K* finds multipliers exactly. In a basis they would let in any combination of them that the equations leave free.
    const lesson = b.slice().fill(0, this.linearization.firstMultiplier ?? b.length)
    if (Number.isFinite(norm(lesson))) this.reuse.options.method.learn?.(lesson)
  }

  factorize(): Factorization {
    this.iteration = undefined
    return (this.factors ??= this.reuse.renew(this.linearization))
  }

  release(): void {
    if (this.factors) this.reuse.retire(this.factors)
  }

  private iterate(b: State): State | undefined {
    const { options, work, latest, predictionTolerance } = this.reuse
    if (!latest) return undefined
    const times = (x: State): State => this.times(x)
    this.iteration ??= options.method.prepare({ symmetric: this.symmetric, times })
    if (!this.iteration) return undefined

    const wanted = norm(b) * Math.min(options.tolerance, this.role === 'prediction' ? predictionTolerance : Infinity)
    let count = 0
    work.linearSystems++
    for (const { state: x, residual, exact } of this.iteration(b, latest, wanted)) {
      work.linearIterations++
      const error = norm(residual)
      if (error <= wanted && (exact || norm(difference(b, times(x))) <= wanted)) return x
      if (++count >= options.maxIterations || !Number.isFinite(error)) break
    }
    return undefined
  }

  private times(x: State): State {
    const image = new Float64Array(x.length)
    this.linearization.addProduct(x, image)
    return image
  }
}
