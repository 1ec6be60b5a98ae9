import type { Factorization } from '../linalg/linear-solver'
import { addScaled } from '../linalg/vector'
import type { Constraint, Linearization, State } from './problem'
import type { Workspace } from './workspace'

/** The linearised problem at one state. It is assembled and factorised when first needed, and only once. */
export class Tangent {
  private linearized?: Linearization
  private factorized?: Factorization
  private unitResponse?: State

  constructor(
    private readonly workspace: Workspace,
    readonly state: State,
  ) {}

  get linearization(): Linearization {
    return (this.linearized ??= this.workspace.problem.linearize(this.state))
  }

  get factors(): Factorization {
    return (this.factorized ??= this.workspace.factorize(this.linearization))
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
    this.factorized = this.linearized = undefined
  }

  private cancelAtFixedLoad(forces: Float64Array): State {
    const increment = new Float64Array(this.state.length)
    for (let i = 0; i < increment.length - 1; i++) increment[i] = -forces[i]
    this.factors.solve(increment)
    return increment
  }
}
