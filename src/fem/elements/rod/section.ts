import { Matrix } from 'ml-matrix'
import type { PointReading } from '../../assembly/material-points'
import { linearLaw, type FibreState, type MaterialLaw } from '../../materials/law'
import type { Isotropic } from '../../materials/material'
import { solidCircle, solidRectangle, type Profile } from './profile'

/** Axes 1 and 2 are across the rod, and 3 is along it. They meet at the centroid. */
export interface RodSection {
  /** GA₁, GA₂, EA */
  readonly stretching: readonly number[]
  /** EI₁, EI₂, and GJ about the shear centre. */
  readonly bending: readonly number[]
  /** From the strains along the axes and the curvatures about them. If it is missing, those stiffnesses are the law. */
  readonly law?: MaterialLaw
  /** The free strain per degree. */
  readonly expansion?: number
  /** Of a section of several materials: its `expansionOf`, and its free strains when its top layer swells by 1. */
  readonly heating?: readonly (readonly number[])[]
  readonly swelling?: readonly number[]
  /** Given if the section yields. */
  readonly strength?: number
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

/** The state of a cell's section at each ξ: the force and then the moment about its centroid, along its axes 1, 2 and 3. */
export type SectionField = (xi: number) => { resultants: number[]; nearest: PointReading }

/** From those resultants, and from the nearest integration point. */
export type SectionReading = (resultants: readonly number[], profile: Profile, nearest?: PointReading) => number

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

/** Once a section has yielded its stresses are no longer linear, and are those of its fibres. */
function plasticReadings(strength: number): Record<string, SectionReading> {
  const largest = (values: readonly number[]): number => values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0)
  const plasticStrain: SectionReading = (_, __, nearest) =>
    largest(nearest?.fibres?.map((fibre) => fibre.plasticStrain) ?? [])
  const bounded =
    (elastic: SectionReading, of: (fibre: FibreState) => number): SectionReading =>
    (r, profile, nearest) => {
      if (!nearest?.fibres) return elastic(r, profile)
      if (plasticStrain(r, profile, nearest) > 0) return largest(nearest.fibres.map(of))
      return Math.max(-strength, Math.min(strength, elastic(r, profile)))
    }
  return {
    stress: bounded(ROD_STRESSES.stress, ({ stress }) => stress[0]),
    equivalentStress: bounded(ROD_STRESSES.equivalentStress, ({ vonMises }) => vonMises),
    plasticStrain,
  }
}

export const readingsOf = ({ isDirect, strength }: RodSection): [string, SectionReading][] =>
  Object.entries({ ...ROD_RESULTANTS, ...(!isDirect && (strength ? plasticReadings(strength) : ROD_STRESSES)) })

/** The strains of a free rod for a unit change of temperature, and for a unit difference along axis 2. */
export const expansionOf = ({ expansion = 0, profile, heating }: RodSection): readonly (readonly number[])[] =>
  heating ?? [
    [0, 0, expansion, 0, 0, 0],
    [0, 0, 0, expansion / (2 * profile.half[1]), 0, 0],
  ]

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

export function sectionOf({ young, poisson, density, expansion }: Isotropic, profile: Profile): RodSection {
  const [shear, { area, inertia, torsion, shearAreas }] = [young / (2 * (1 + poisson)), profile]
  return {
    stretching: [shear * shearAreas[0], shear * shearAreas[1], young * area],
    bending: [young * inertia[0], young * inertia[1], shear * torsion],
    mass: density * area,
    expansion,
    profile,
  }
}

export const circle = (material: Isotropic, radius: number): RodSection => sectionOf(material, solidCircle(radius))

export const rectangle = (material: Isotropic, width: number, height: number): RodSection =>
  sectionOf(material, solidRectangle(width, height))
