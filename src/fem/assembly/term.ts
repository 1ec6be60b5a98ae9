import type { Connectivity } from '../../linalg/sparse'

/**
 * All unknowns of a model in physical units, held ones too, and then the history of its materials. The last two entries
 * are the factor of the scaled loads, which is λ, and that of the constant loads.
 */
export type Values = Float64Array

/**
 * Which law the materials that yield follow. It is the first entry of a history. Until a point yields the elastic law is
 * the exact one, and has a series.
 */
export const LAW_MODES = { exact: 0, elastic: 1, smoothed: 2 } as const

/** Receives an element's matrix, row by row. The buffer is reused for the next element. */
export type MatrixSink = (element: number, matrix: Float64Array) => void

/** Takes the next term of the series, which it may not keep, and adds the nonlinear forces of the order after it. */
export type TermSeries = (term: Values, forces: Float64Array) => void

/** Measures of a deformation, and the forces that do work on them. */
export interface Conjugates {
  readonly strains: Float64Array
  readonly stresses: Float64Array
}

/** One summand of the equations, over a batch of like elements. */
export interface Term extends Connectivity {
  readonly symmetric: boolean
  /** Whether its law takes logarithmic strains. It then holds at large ones, and `expand` only approximates. */
  readonly isLogarithmic?: boolean
  addForces(at: Values, forces: Float64Array): void
  /** The derivative of those forces. */
  eachTangent(at: Values, take: MatrixSink): void
  /** A material whose law has no series keeps the tangent that it has at this state. */
  expand(at: Values, order: number): TermSeries
  /** Writes into `after` the history that its material has at this state. */
  commit?(at: Values, after: Values): void
  /** The part of the tangent that is due to the stresses of a small change. */
  eachGeometricStiffness?(at: Values, change: Values, take: MatrixSink): void
  /** The tangent of its material alone, which a rigid motion does not strain. */
  eachMaterialStiffness?(at: Values, take: MatrixSink): void
  /** For the work that deforms it. Unlike that of its forces, it does not suffer from the rotation within a step. */
  conjugatesAt?(at: Values): Conjugates | undefined
  /** Adds the forces of other stresses, which are laid out as those are. */
  addStressForces?(at: Values, stresses: Float64Array, forces: Float64Array): void
  /** Whether it does work of its own, as a muscle does. */
  readonly isActuated?: boolean
  /** Given if it yields or is actuated: the part of that work that it would give back. */
  elasticEnergy?(at: Values): number | undefined
  /** Adds the derivative of the forces by the load factors, if they are not simply proportional to them. */
  addLoadRate?(at: Values, rate: Values, forces: Float64Array): void
}

/** A summand K u with K constant and symmetric. It is assembled once, from the lower triangles of its elements' matrices. */
export interface LinearTerm extends Connectivity {
  eachMatrix(take: MatrixSink): void
}

/** A pressure that jumps between cells, and keeps each cell’s volume: B u = 0. */
export interface CellPressure extends Connectivity {
  /** How many unknowns it has on a cell. The first is the mean pressure. */
  readonly modes: number
  /** The number of its first unknown, among those on cells. */
  readonly first: number
  /** Of B, element by element. */
  readonly rows: Float64Array
  /** By element: the stiffness that stands in for B u = 0 while solving. */
  readonly penalties: Float64Array
}

/** A connected part of a flow that has no outlet. Nothing decides the level of its pressure. */
export interface Enclosure {
  /** Each cell's mean pressure, and its weight in the mean over all of them. */
  readonly cells: readonly { readonly unknown: number; readonly share: number }[]
  /** The work of a uniform pressure on each unknown: zero inside, and the inward area on the boundary. */
  readonly areas: ReadonlyMap<number, number>
}
