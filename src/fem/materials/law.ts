/**
 * Stress from strain and history, at one integration point. The element says what the components are: for a shell they
 * are the stretching and bending of its wall, and for a rod those of its section.
 */
export interface MaterialLaw {
  /** The number of strains. */
  readonly size: number
  /** The tangent before any loading, row by row. It is symmetric. */
  readonly stiffness: readonly number[]
  /** How many numbers of history a point has. They start at zero. */
  readonly stateSize: number
  /** Missing if the stress is `stiffness` times the strain. Only such a law has a power series. */
  update?(strain: Float64Array, before: Float64Array, response: MaterialResponse): void
}

/** What a law writes. The arrays are used again for the next point. */
export interface MaterialResponse {
  readonly stress: Float64Array
  /** The derivative of the stress by the strain, row by row, with the history `before` held. */
  readonly tangent: Float64Array
  /** The history that the point has if this strain is accepted. */
  readonly after: Float64Array
}

export const linearLaw = (stiffness: readonly number[]): MaterialLaw => ({
  size: Math.sqrt(stiffness.length),
  stiffness,
  stateSize: 0,
})

/** A linear law between Green strain and its stress is far from any real material here, and soon softens in compression. */
export const LARGEST_STRAIN = 0.15
