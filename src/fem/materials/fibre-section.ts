/**
 * The stresses that a fibre has. A beam's are (σ, τ), those of plane stress (xx, yy, xy), those of plane strain and of
 * axisymmetry (xx, yy, zz, xy), and those of space (xx, yy, zz) and three shears. Shear strains are engineering strains.
 */
export type StressState = 'uniaxial' | 'beam' | 'plane stress' | 'plane strain' | 'space'

/** A layer of a wall, a point of a cross-section, or the one point of a bar or a solid. */
export interface Fibre {
  /** The thickness or the area that it stands for. */
  readonly weight: number
  /** Give its strains from those of the section. */
  readonly rows: readonly (readonly number[])[]
  /** Whether it can be the first to yield. */
  readonly isOuter: boolean
}

/** What an element tells a material of the place where its law is evaluated. */
export interface FibreSection {
  /** The elastic law, row by row. What the fibres do not account for, such as transverse shear, stays elastic. */
  readonly stiffness: readonly number[]
  readonly state: StressState
  readonly fibres: readonly Fibre[]
  /** The strain of a prestress. It counts towards yielding, but the law leaves its stress to the element. */
  readonly prestrain?: readonly number[]
}
