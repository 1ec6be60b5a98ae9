import type { Factorization, LinearSolver } from '../linalg/linear-solver'

/** The unknowns u followed by the load factor λ. Increments and residuals have the same length. */
export type State = Float64Array

/**
 * R(u, λ) = 0. Every kind of model looks like this to a solver.
 * All unknowns share one unit, and so do all equations, so that plain norms of them mean something.
 */
export interface Problem {
  /** The number of unknowns, without λ. */
  readonly size: number
  /** Whether the forces have a potential, so that the tangent is symmetric. */
  readonly conservative: boolean
  /** If there are constant loads: the problem whose solution at λ = 1 is this one's at λ = 0. */
  readonly preload?: Problem
  readonly settling?: Settling
  /** Writes R into `out`, and returns the norm of the applied and reaction forces. */
  residual(at: State, out: Float64Array): number
  linearize(at: State): Linearization
  /** The nonlinear terms of a power series about `at`, which will have up to `order` terms. Missing if R is not smooth. */
  expand?(at: State, order: number): Expansion
  /** A clause that says why `expand` is missing, unless that is because a material has yielded. */
  readonly seriesless?: string
  /** The same, with each material's tangent kept as it is at that state. It serves to predict and to correct. */
  expandFrozen?(at: State, order: number): Expansion
  readonly plasticity?: Plasticity
  /** A length of u per unit λ to measure by where u stands still, as in a heated structure that is held all round. */
  readonly leastResponse?: number
  /** What the materials remember of the steps accepted so far. Missing if they remember nothing. */
  readonly history?: Float64Array
  /** Accepts a converged step: gives the problem whose history includes it. This one stays as it is. */
  commit?(at: State): Problem
  withHistory?(history?: Float64Array): Problem
  /** M of the motion, which is M ü + R = 0 or M u̇ + R = 0. */
  mass?(): Operator
  /** The label of a cell that is left with less than this share of its volume at some point, if there is one. */
  squeezedCell?(at: State, share: number): number | undefined
  /** The same for the mesh of a fluid: the rest of a sentence, with the place and the remedy. */
  fold?(at: State, share: number): string | undefined
  /** A clause that says where bodies would pass through each other between two states. */
  obstruction?(from: State, to: State): string | undefined
  /** An unknown in the user's words, such as "uz at (0, 1, 2)". */
  describe(unknown: number): string
}

/** What a path needs to know of materials that yield. */
export interface Plasticity {
  /** The elastic law ignores yielding. The smoothed one has a series, and holds for proportional loading. */
  readonly law: 'exact' | 'elastic' | 'smoothed'
  /** A clause that says why there is no smoothed law, if there is none. */
  readonly unsmoothed?: string
  readonly allowsLargeStrain?: boolean
  /** The largest plastic strain in the history. */
  strain(): number
  /** How far a smoothed law has been taken from proportional loading, as a share of the yield stress. */
  departure(): number
  /** The largest stress over the yield stress, as if nothing had yielded. */
  yieldRatio(at: State): number
  withLaw(law: Plasticity['law']): Problem
}

export interface Linearization {
  /** ∂R/∂λ */
  readonly loadRate: Float64Array
  /** out += ∂R/∂u du + ∂R/∂λ dλ */
  addProduct(increment: State, out: Float64Array): void
  /** Where the multipliers of linear constraints begin among the unknowns. */
  readonly firstMultiplier?: number
  /** Factorises ∂R/∂u, or its sum with a multiple of one of the problem's operators. */
  factorize(solver: LinearSolver, shift?: Shift): Factorization
  /** The norm of the rounding error in R at a state nearby. No iteration can get below it. */
  roundoff(at: State): number
}

/** A matrix on the unknowns. */
export interface Operator {
  addProduct(x: Float64Array, out: Float64Array): void
}

export interface Shift {
  readonly operator: Operator
  readonly by: number
}

export interface Expansion {
  /**
   * Takes the next term Z_k of Z(a) = Z₀ + Σ aᵏ Z_k, and returns the part of the order k + 1 of R(Z(a)) that does not
   * depend on Z_{k+1}. For a quadratic problem that is Σ Q(Z_r, Z_{k+1−r}).
   */
  push(term: State): Float64Array
}

/** A linear form that is zero on the increments it allows. It closes the system, which has λ as an extra unknown. */
export type Constraint = (increment: State) => number

/** Something read off a state: λ, a displacement, a reaction. */
export interface Measure {
  value(at: State): number
  /** Its change over an increment, if it is linear. */
  readonly rate?: Constraint
}

/** Given if the solution jumps as λ leaves 0. A path then starts at a small λ. */
export interface Settling {
  /** The size of λ at which the jump is over. */
  readonly enough: number
  /** The size of λ at which the forces are well above their rounding errors. */
  readonly clear: number
  /** Its solution at 1 is the problem's at this λ. */
  towards(lambda: number): Problem
}
