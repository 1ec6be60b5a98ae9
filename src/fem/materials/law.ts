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
  /** Given if there is a yield stress: the largest von Mises stress over it, as if the point had never yielded. */
  yieldRatio?(strain: Float64Array): number
  /** Given if the law yields. Its history then starts with the entries of `PLASTIC_STATE`. */
  readonly plasticity?: Plasticity
}

export interface Plasticity {
  /** The stress and the equivalent plastic strain of each fibre, with the history that `update` wrote for this strain. */
  fibres(strain: Float64Array, after: Float64Array): FibreState[]
  /** A law with a series, which holds for proportional loading. Or else a clause that says why there is none. */
  readonly smoothed: SmoothedLaw | string
}

export interface FibreState {
  /** The components of its stress state. */
  readonly stress: readonly number[]
  readonly vonMises: number
  readonly plasticStrain: number
}

export interface SmoothedLaw extends Required<Pick<MaterialLaw, 'update'>> {
  /**
   * The series about `strain`. Its function takes the strain's next term, and adds to `rest` the part of the stress of the
   * order after that which is not the tangent times that order's strain.
   */
  expand(strain: Float64Array, order: number): (term: Float64Array, rest: Float64Array) => void
}

/**
 * The first entries of a plastic point's history: the largest equivalent plastic strain of its fibres, and how far a
 * smoothed law has been taken from proportional loading, as a share of the yield stress.
 */
export const PLASTIC_STATE = { strain: 0, departure: 1, size: 2 }

/** What a law writes. The arrays are used again for the next point. */
export interface MaterialResponse {
  readonly stress: Float64Array
  /** The derivative of the stress by the strain, row by row, with the history `before` held. */
  readonly tangent: Float64Array
  /** The history that the point has if this strain is accepted. */
  readonly after: Float64Array
  /** Set if the stress alone is wanted. The law may then give its first stiffness as the tangent. */
  isStressOnly?: boolean
}

export const linearLaw = (stiffness: readonly number[]): MaterialLaw => ({
  size: Math.sqrt(stiffness.length),
  stiffness,
  stateSize: 0,
})

/** A linear law between Green strain and its stress is far from any real material here, and soon softens in compression. */
export const LARGEST_STRAIN = 0.15
