import type { Mesh } from '../../../mesh/mesh'
import type { Vec3 } from '../../../mesh/vec3'
import type { Isotropic } from '../../materials/material'
import type { Part } from '../part'
import { solidRectangle } from './profile'
import { rodPart } from './rod'
import type { RodSection } from './section'

export interface Layer {
  readonly material: Isotropic
  readonly thickness: number
}

/** Two strips that are bonded over their whole width, about their stiffness-weighted centroid. The top one lies towards axis 2. */
export function bilayerSection(top: Layer, bottom: Layer, width: number): RodSection {
  const height = top.thickness + bottom.thickness
  const profile = solidRectangle(width, height)
  const layers = [top, bottom].map(({ material, thickness }, k) => ({
    ...material,
    shear: material.young / (2 * (1 + material.poisson)),
    area: width * thickness,
    /** From the middle of the section. */
    level: ((k ? -1 : 1) * (height - thickness)) / 2,
    spread: thickness ** 2 / 12,
  }))
  type Placed = (typeof layers)[number]
  const sum = (of: (layer: Placed) => number): number =>
    layers.reduce((total, layer) => total + layer.area * of(layer), 0)
  const [EA, GA] = [sum(({ young }) => young), sum(({ shear }) => shear)]
  const [centroid, centreOfShear] = [
    sum(({ young, level }) => young * level) / EA,
    sum(({ shear, level }) => shear * level) / GA,
  ]
  const EI = sum(({ young, level, spread }) => young * ((level - centroid) ** 2 + spread))
  // In a thin strip the shear of torsion is linear through the wall. A rectangle's own J corrects that for the edges.
  const meanShear =
    sum(({ shear, level, spread }) => shear * ((level - centreOfShear) ** 2 + spread)) / profile.inertia[0]

  /** What the section does if each layer would take on the strain a + b z. */
  const freeStrains = (of: (layer: Placed) => readonly [a: number, b: number]): number[] => {
    const mean = (layer: Placed): number => layer.young * (of(layer)[0] + of(layer)[1] * layer.level)
    const moment = sum((layer) => mean(layer) * (layer.level - centroid) + layer.young * of(layer)[1] * layer.spread)
    return [0, 0, sum(mean) / EA, moment / EI, 0, 0]
  }
  return {
    stretching: [(5 / 6) * GA, (5 / 6) * GA, EA],
    bending: [EI, (EA * width ** 2) / 12, meanShear * profile.torsion],
    mass: sum(({ density }) => density),
    profile,
    isDirect: true,
    swelling: freeStrains((layer) => [Number(layer === layers[0]), 0]),
    heating: [
      freeStrains(({ expansion = 0 }) => [expansion, 0]),
      freeStrains(({ expansion = 0 }) => [0, expansion / height]),
    ],
  }
}

export function bilayer(
  placing: { source: string; mesh: Mesh; where: string; axis: Vec3; cellsPerMember: number },
  top: Layer,
  bottom: Layer,
  width: number,
): Part {
  if ([top, bottom].some(({ material }) => material.yield))
    throw new Error(
      'A strip of two layers has no stresses, so it cannot yield. Use material.elastic without a yield stress.',
    )
  return rodPart({ ...placing, kind: 'cosserat', section: bilayerSection(top, bottom, width) })
}
