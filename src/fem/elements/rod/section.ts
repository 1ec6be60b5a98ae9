import { Matrix } from 'ml-matrix'
import { linearLaw, type MaterialLaw } from '../../materials/law'
import type { Elastic } from '../../materials/material'
import { solidCircle, solidRectangle, type Profile } from './profile'

/** Axes 1 and 2 are across the rod, and 3 is along it. They meet at the centroid. */
export interface RodSection {
  /** GA₁, GA₂, EA */
  readonly stretching: readonly number[]
  /** EI₁, EI₂, and GJ about the shear centre. */
  readonly bending: readonly number[]
  /** From the strains along the axes and the curvatures about them. If it is missing, those stiffnesses are the law. */
  readonly law?: MaterialLaw
  /** Per unit length. */
  readonly mass: number
  readonly profile: Profile
  /** Set if the stiffnesses were given, so that the profile is only for drawing, and there are no stresses. */
  readonly isDirect?: boolean
}

export const lawOf = (section: RodSection): MaterialLaw => section.law ?? linearLaw(stiffnessOf(section).to1DArray())

/** The shear stiffnesses act on the shear strain at the shear centre s, which is γ + κ₃ e₃ × s. */
export function stiffnessOf({ stretching, bending, profile: { inertia, shearCentre } }: RodSection): Matrix {
  const own = Matrix.diag([...stretching, ...bending])
  const product = (-bending[0] * inertia[2]) / inertia[0]
  own.set(3, 4, product).set(4, 3, product)
  const shift = Matrix.eye(6).set(0, 5, -shearCentre[1]).set(1, 5, shearCentre[0])
  return shift.transpose().mmul(own).mmul(shift)
}

/** From the force and then the moment on a section, in its own axes. */
export type SectionReading = (resultants: readonly number[], profile: Profile) => number

export const ROD_RESULTANTS: Readonly<Record<string, SectionReading>> = {
  bendingMoment: (r) => Math.hypot(r[3], r[4]),
  torque: (r) => r[5],
  axialForce: (r) => r[2],
  shearForce: (r) => Math.hypot(r[0], r[1]),
  moment1: (r) => r[3],
  moment2: (r) => r[4],
  shear1: (r) => r[0],
  shear2: (r) => r[1],
}

export const ROD_STRESSES: Readonly<Record<string, SectionReading>> = {
  stress: largestStress,
  equivalentStress: (r, profile) => Math.hypot(largestStress(r, profile), Math.sqrt(3) * largestShear(r, profile)),
}

export const readingsOf = ({ isDirect }: RodSection): [string, SectionReading][] =>
  Object.entries(isDirect ? ROD_RESULTANTS : { ...ROD_RESULTANTS, ...ROD_STRESSES })

/** The normal stress of the largest size, with its sign. Tension wins a tie, so that rounding does not choose. */
function largestStress(
  r: readonly number[],
  { area, inertia: [first, second, product], corners, half }: Profile,
): number {
  const determinant = first * second - product ** 2
  const slopes = [-(r[4] * first + r[3] * product) / determinant, (r[3] * second + r[4] * product) / determinant]
  const bending =
    corners?.map(([x, y]) => slopes[0] * x + slopes[1] * y) ??
    [-1, 1].map((side) => side * half[0] * Math.hypot(...slopes))
  const [low, high] = [r[2] / area + Math.min(...bending), r[2] / area + Math.max(...bending)]
  return -low > high * (1 + 1e-6) ? low : high
}

/** The peaks are added as if they were at one point, which errs on the safe side. */
function largestShear(r: readonly number[], { shearPeaks, shearCentre }: Profile): number {
  const torque = r[5] - shearCentre[0] * r[1] + shearCentre[1] * r[0]
  return Math.hypot(r[0] * shearPeaks[0], r[1] * shearPeaks[1]) + Math.abs(torque) * shearPeaks[2]
}

export function sectionOf({ young, poisson, density }: Elastic, profile: Profile): RodSection {
  const [shear, { area, inertia, torsion, shearAreas }] = [young / (2 * (1 + poisson)), profile]
  return {
    stretching: [shear * shearAreas[0], shear * shearAreas[1], young * area],
    bending: [young * inertia[0], young * inertia[1], shear * torsion],
    mass: density * area,
    profile,
  }
}

export const circle = (material: Elastic, radius: number): RodSection => sectionOf(material, solidCircle(radius))

export const rectangle = (material: Elastic, width: number, height: number): RodSection =>
  sectionOf(material, solidRectangle(width, height))
