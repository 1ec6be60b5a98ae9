import type { FibreSection } from './fibre-section'
import type { MaterialLaw } from './law'

export interface Elastic {
  readonly kind: 'elastic'
  readonly young: number
  readonly poisson: number
  readonly density: number
  /** The free strain per degree. */
  readonly expansion?: number
  /** The stress that draws a warning. There is none if it is 0. */
  readonly yield?: number
}

export interface Plastic extends Omit<Elastic, 'kind'> {
  readonly kind: 'plastic'
  readonly yield: number
  /** Plastic strains with their stresses, and the slope beyond the last. */
  readonly curve: { readonly points: readonly (readonly number[])[]; readonly slope: number }
  readonly rule: 'isotropic' | 'kinematic'
  /** The material brings its own law, so that only a graph that has one loads its code. */
  lawOf(section: FibreSection): MaterialLaw
}

export type Isotropic = Elastic | Plastic

/** Direction 1 is along the fibres, and 3 through the thickness. */
export interface Orthotropic {
  readonly young1: number
  readonly young2: number
  readonly poisson12: number
  readonly shear12: number
  readonly shear13: number
  readonly shear23: number
  readonly density: number
  readonly expansion1?: number
  readonly expansion2?: number
  /** A shell has no use for these. Without them a solid is the same along 3 as along 2. */
  readonly young3?: number
  readonly poisson13?: number
  readonly poisson23?: number
  readonly expansion3?: number
}

export interface Ply extends Orthotropic {
  /** Radians from the surface's axis 1 to the fibres, about the normal. */
  readonly angle: number
  /** Of the whole thickness. */
  readonly share: number
}

export interface Layered {
  readonly kind: 'layered'
  /** From the bottom face to the top one, which the normal points to. */
  readonly plies: readonly Ply[]
}

/** Linear, in its own axes. Strains are in the order 11, 22, 33, 12, 23, 31, with engineering shears. */
export interface Anisotropic {
  readonly kind: 'anisotropic'
  /** 6 × 6, row by row. */
  readonly stiffness: readonly number[]
  readonly density: number
  /** The free strains per degree, along the three axes. */
  readonly expansion: readonly number[]
}

export interface Fluid {
  readonly kind: 'fluid'
  readonly density: number
  /** Dynamic. */
  readonly viscosity: number
}

/** It has these moduli at small strains. Without the constants of Mooney and Yeoh it is neo-Hookean. */
export interface Rubber {
  readonly kind: 'rubber'
  readonly shear: number
  readonly bulk: number
  /** C01, C20 and C30. */
  readonly mooney?: number
  readonly yeoh2?: number
  readonly yeoh3?: number
  readonly density: number
}

export type Solid = Isotropic | Layered
export type Material = Solid | Anisotropic | Rubber | Fluid

const solidsOnly = ({ kind }: Material): Error =>
  new Error(`Only element.solid takes material.${kind}. Use that element, or wire material.elastic.`)

export function requireSolid(material: Material): Solid {
  if (material.kind === 'fluid')
    throw new Error('This node needs a solid, and the material is a fluid. Wire material.elastic.')
  if (material.kind === 'rubber' || material.kind === 'anisotropic') throw solidsOnly(material)
  return material
}

/** `what` is such as "A rod". */
export function requireIsotropic(material: Material, what: string): Isotropic {
  if (material.kind === 'elastic' || material.kind === 'plastic') return material
  if (material.kind === 'rubber' || material.kind === 'anisotropic') throw solidsOnly(material)
  throw new Error(`${what} needs an isotropic solid. Wire material.elastic or material.plastic.`)
}

export function pliesOf(material: Solid): readonly Ply[] {
  if (material.kind === 'layered') return material.plies
  const { young, poisson, density, expansion } = material
  const shear = young / (2 * (1 + poisson))
  const moduli = { young1: young, young2: young, poisson12: poisson, shear12: shear, shear13: shear, shear23: shear }
  return [{ ...moduli, density, expansion1: expansion, expansion2: expansion, angle: 0, share: 1 }]
}

/** Stacks layers from the bottom up. Each has a material, an angle in radians and a thickness in any unit. */
export function laminate(layers: readonly { material: Solid; angle: number; thickness: number }[]): Layered {
  if (layers.some(({ material }) => material.kind === 'plastic'))
    throw new Error(
      'The layers of a laminate cannot yield. Wire material.plastic to the element itself, or use material.elastic.',
    )
  const total = layers.reduce((sum, { thickness }) => sum + thickness, 0)
  const plies = layers.flatMap(({ material, angle, thickness }) =>
    pliesOf(material).map((ply) => ({ ...ply, angle: ply.angle + angle, share: (ply.share * thickness) / total })),
  )
  return { kind: 'layered', plies }
}
