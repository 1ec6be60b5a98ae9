import type { Factorization } from '../linalg/linear-solver'
import { addScaled } from '../linalg/vector'
import type { Role, ReusingMatrix } from './linear/reuse'
import type { Constraint, Linearization, Problem, State } from './problem'
import type { Workspace } from './workspace'

/** The linearised problem at one state. It is assembled and factorised when first needed, and only once. */
export class Tangent {
  /** With the history that the state was found with, though the run's may have moved on since. */
  readonly problem: Problem
  private linearized?: Linearization
  private factorized?: Factorization
  private reusing?: ReusingMatrix
  private unitResponse?: State

  constructor(
    private readonly workspace: Workspace,
    readonly state: State,
    private readonly role: Role = 'prediction',
  ) {
    this.problem = workspace.problem
  }

  get linearization(): Linearization {
    return (this.linearized ??= this.problem.linearize(this.state))
  }

  /** The factors of this very matrix, whatever the linear solver, so their pivots and diagnosis are never stale. */
  get factors(): Factorization {
    const own = this.iterated?.factorize() ?? this.reusing?.factors
    return own ?? (this.factorized ??= this.workspace.factorize(this.linearization))
  }

  /** Factorises now if the next solve is sure to. */
  prepare(): void {
    if (this.iterated?.direct ?? true) void this.factors
  }

  /** (du/dλ, 1): the direction of the path. */
  get response(): State {
    if (!this.unitResponse) {
      this.unitResponse = this.cancelAtFixedLoad(this.linearization.loadRate)
      this.unitResponse[this.state.length - 1] = 1
    }
    return this.unitResponse
  }

  /** The increment that cancels `forces` to first order, and that the constraint allows. */
  cancel(forces: Float64Array, constraint: Constraint): State {
    const increment = this.cancelAtFixedLoad(forces)
    const violation = constraint(increment)
    return violation === 0 ? increment : addScaled(increment, -violation / constraint(this.response), this.response)
  }

  /** Frees the matrix and its factors. They are computed again if they are needed again. */
  release(): void {
    this.factorized?.release()
    this.reusing?.release()
    this.factorized = this.reusing = this.linearized = undefined
  }

  /** The matrix as the iterative solver has it, while that is the solver to use. */
  private get iterated(): ReusingMatrix | undefined {
    const { reuse, problem } = this.workspace
    return reuse && (this.reusing ??= reuse.open(this.linearization, this.role, problem.conservative))
  }

  private cancelAtFixedLoad(forces: Float64Array): State {
    const increment = new Float64Array(this.state.length)
    for (let i = 0; i < increment.length - 1; i++) increment[i] = -forces[i]
    const solver = this.iterated ?? this.factors
    solver.solve(increment)
    return increment
  }
}
