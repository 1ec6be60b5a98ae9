import type { Connectivity } from '../../linalg/sparse'

/**
 * All unknowns of a model in physical units, held ones too. Two factors follow them: that of the scaled loads, which
 * is λ, and that of the constant loads.
 */
export type Values = Float64Array

/** Receives an element's matrix, row by row. The buffer is reused for the next element. */
export type MatrixSink = (element: number, matrix: Float64Array) => void

/** Takes the next term of the series, which it may not keep, and adds the nonlinear forces of the order after it. */
export type TermSeries = (term: Values, forces: Float64Array) => void

/** One summand of the equations, over a batch of like elements. */
export interface Term extends Connectivity {
  readonly symmetric: boolean
  addForces(at: Values, forces: Float64Array): void
  /** The derivative of those forces. */
  eachTangent(at: Values, take: MatrixSink): void
  expand(at: Values, order: number): TermSeries
  /** The part of the tangent that is due to the stresses of a small change. */
  eachGeometricStiffness?(at: Values, change: Values, take: MatrixSink): void
  /** Adds the derivative of the forces by the load factors, if they are not simply proportional to them. */
  addLoadRate?(at: Values, rate: Values, forces: Float64Array): void
}

/** A summand K u with K constant and symmetric. It is assembled once, from the lower triangles of its elements' matrices. */
export interface LinearTerm extends Connectivity {
  eachMatrix(take: MatrixSink): void
}

/** Linear conditions B u = 0 on each element, such as incompressibility, each with a multiplier. */
export interface LinearConstraint extends Connectivity {
  /** How many an element has. */
  readonly modes: number
  /** The number of the first multiplier. The others follow it. */
  readonly first: number
  /** Of B, element by element. */
  readonly rows: Float64Array
  /** By element: the stiffness that stands in for its constraints while solving. */
  readonly penalties: Float64Array
}
