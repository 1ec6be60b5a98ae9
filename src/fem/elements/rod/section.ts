import { Matrix } from 'ml-matrix'
import { linearLaw, type MaterialLaw } from '../../materials/law'
import type { Elastic } from '../../materials/material'

/** Axes 1 and 2 are across the rod, and 3 is along it. */
export interface RodSection {
  /** GA₁, GA₂, EA */
  readonly stretching: readonly number[]
  /** EI₁, EI₂, GJ */
  readonly bending: readonly number[]
  /** From the strains along the axes and the curvatures about them. If it is missing, those stiffnesses are the law. */
  readonly law?: MaterialLaw
  /** Per unit length. */
  readonly mass: number
  /** Half its size along axes 1 and 2, and whether it has corners. For drawing, and for finding that it touches itself. */
  readonly outline: { readonly half: readonly [number, number]; readonly square: boolean }
}

export const lawOf = ({ law, stretching, bending }: RodSection): MaterialLaw =>
  law ?? linearLaw(Matrix.diag([...stretching, ...bending]).to1DArray())

/** What can be read from the force and then the moment on a section, in its own axes. */
export const ROD_RESULTANTS: Readonly<Record<string, (resultants: readonly number[]) => number>> = {
  bendingMoment: (r) => Math.hypot(r[3], r[4]),
  torque: (r) => r[5],
  axialForce: (r) => r[2],
  shearForce: (r) => Math.hypot(r[0], r[1]),
  moment1: (r) => r[3],
  moment2: (r) => r[4],
}

function sectionOf(
  { young, poisson, density }: Elastic,
  area: number,
  shearShare: number,
  inertias: readonly number[],
  outline: RodSection['outline'],
): RodSection {
  const shear = young / (2 * (1 + poisson))
  return {
    stretching: [shearShare * shear * area, shearShare * shear * area, young * area],
    bending: [young * inertias[0], young * inertias[1], shear * inertias[2]],
    mass: density * area,
    outline,
  }
}

export function circle(material: Elastic, radius: number): RodSection {
  const inertia = (Math.PI * radius ** 4) / 4
  return sectionOf(material, Math.PI * radius ** 2, 0.9, [inertia, inertia, 2 * inertia], {
    half: [radius, radius],
    square: false,
  })
}

/** The width is along axis 1. The torsion constant is Saint-Venant's series. */
export function rectangle(material: Elastic, width: number, height: number): RodSection {
  const [long, short] = [Math.max(width, height), Math.min(width, height)]
  let sum = 0
  for (let k = 1; k < 40; k += 2) sum += Math.tanh((k * Math.PI * long) / (2 * short)) / k ** 5
  const torsion = ((long * short ** 3) / 3) * (1 - (192 * short * sum) / (Math.PI ** 5 * long))
  const inertias = [(width * height ** 3) / 12, (height * width ** 3) / 12, torsion]
  return sectionOf(material, width * height, 5 / 6, inertias, { half: [width / 2, height / 2], square: true })
}
