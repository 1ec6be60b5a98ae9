import { lawOf } from '../../materials/fibres'
import type { Isotropic } from '../../materials/material'
import { fibresOf } from './fibres'
import { stiffnessOf, type RodSection } from './section'

/** Past this share of its plastic value, a shear force weakens a section in bending (EN 1993-1-1, 6.2.8). */
const SHEAR = 0.5
/** This share of the squash load takes about 1 % off the plastic moment of a rectangle. */
const AXIAL = 0.1
/** A hinge forms at an integration point. The collapse load is too high by as much as the moment beside it is greater. */
const OVERSHOOT = 0.02

/** The section with the law of a material that has a yield stress. */
export function withYieldStress(section: RodSection, material: Isotropic, prestress: number): RodSection {
  const law = lawOf(material, {
    stiffness: stiffnessOf(section).to1DArray(),
    state: 'beam',
    fibres: fibresOf(section.profile),
    prestrain: [0, 0, prestress / section.stretching[2], 0, 0, 0],
  })
  return { ...section, law, strength: material.kind === 'plastic' ? material.yield : undefined }
}

/** A warning if forces that the fibres do not feel are large enough to matter. `resultants` are in the section's axes. */
export function unfeltForces(
  { strength, profile }: RodSection,
  resultants: readonly number[],
  isRigid: boolean,
): string | undefined {
  if (!strength) return undefined
  const shear = Math.hypot(...[0, 1].map((a) => resultants[a] / profile.shearAreas[a]))
  if (shear > (SHEAR * strength) / Math.sqrt(3))
    return 'The shear force passes half of what the section can carry. A rod does not yield in shear, so its strength is too high. Model this member with shells or solids.'
  if (isRigid && Math.abs(resultants[2]) > AXIAL * strength * profile.area)
    return 'The axial force passes a tenth of the squash load. A segment rod does not yield under it, so its strength is too high. Use element.rod.'
  return undefined
}

/** Whether a cell that has become a hinge is too long to place it. `along` gives its resultants from ξ = −1 to 1. */
export function isHingeTooLong(
  { strength, profile }: RodSection,
  along: (xi: number) => number[],
  places: readonly number[],
): boolean {
  const largest = (at: readonly number[]): number => Math.max(...at.map(along).map((r) => Math.hypot(r[3], r[4])))
  const [inside, ends] = [largest(places), largest([-1, 1])]
  const yieldMoment =
    (strength ?? Infinity) * Math.min(profile.inertia[0] / profile.half[1], profile.inertia[1] / profile.half[0])
  return ends > (1 + OVERSHOOT) * inside && ends > yieldMoment
}
