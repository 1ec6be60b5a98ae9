import type { Anisotropic, Isotropic, Orthotropic, Plastic, Rubber } from '../../fem/materials/material'
import type { Vec3 } from '../../mesh/vec3'
import { constants, row, type Names } from './cards'

export type DeckMaterial = Isotropic | Rubber | Anisotropic | (Orthotropic & { readonly kind?: undefined })

/** Where CalculiX's components 11, 22, 33, 12, 13 and 23 are among ours. */
const COMPONENTS = [0, 1, 2, 3, 5, 4]

/** The materials and orientations of a deck, each written once. */
export class Materials {
  private readonly known = new Map<string, string>()
  private readonly cards: string[][] = []

  /** A linear analysis takes every material as elastic, so its deck has no other law. */
  constructor(
    private readonly names: Names,
    private readonly isNonlinear: boolean,
  ) {}

  /** A material that is not heated gets no expansion, since it may share nodes with one that is. */
  nameOf(wish: string, material: DeckMaterial, isHeated: boolean): string {
    const density = material.density > 0 ? ['*DENSITY', row(material.density)] : []
    const lines = [...this.lawOf(material), ...density, ...(isHeated ? expansionOf(material) : [])]
    return this.named('MATERIAL', wish, lines)
  }

  orientationOf(first: Vec3, second: Vec3): string {
    return this.named('ORIENTATION', 'fibres', [row(...[...first, ...second].map((c) => Number(c.toFixed(9))))])
  }

  lines(): string[] {
    return this.cards.flat()
  }

  private named(keyword: string, wish: string, lines: readonly string[]): string {
    const key = lines.join()
    let name = this.known.get(key)
    if (name) return name
    // CalculiX takes a material whose name starts with a certain word as one of its users' routines.
    this.known.set(key, (name = this.names.from(keyword === 'MATERIAL' ? `M_${wish}` : wish)))
    this.cards.push([`*${keyword}, NAME=${name}`, ...lines])
    return name
  }

  private lawOf(material: DeckMaterial): string[] {
    switch (material.kind) {
      case 'elastic':
      case 'plastic': {
        const yields = material.kind === 'plastic' && this.isNonlinear
        return ['*ELASTIC', row(material.young, material.poisson), ...(yields ? hardeningOf(material) : [])]
      }
      case 'rubber':
        return this.isNonlinear ? energyOf(material) : this.lawOf(atSmallStrain(material))
      case 'anisotropic': {
        const upper = COMPONENTS.flatMap((j, k) => COMPONENTS.slice(0, k + 1).map((i) => material.stiffness[6 * i + j]))
        return ['*ELASTIC, TYPE=ANISO', ...constants(upper)]
      }
      default: {
        const {
          young1,
          young2,
          young3 = young2,
          poisson12,
          poisson13 = poisson12,
          shear12,
          shear13,
          shear23,
        } = material
        const poisson23 = material.poisson23 ?? young2 / (2 * shear23) - 1
        const values = [young1, young2, young3, poisson12, poisson13, poisson23, shear12, shear13, shear23]
        return ['*ELASTIC, TYPE=ENGINEERING CONSTANTS', ...constants(values)]
      }
    }
  }
}

export function atSmallStrain({ shear, bulk, density }: Rubber): Isotropic {
  const young = (9 * bulk * shear) / (3 * bulk + shear)
  return { kind: 'elastic', young, poisson: young / (2 * shear) - 1, density }
}

/** CalculiX keeps the last stress, so a further slope needs a far point. */
function hardeningOf({ curve: { points, slope }, rule }: Plastic): string[] {
  const [strain, stress] = points[points.length - 1]
  const all = slope > 0 ? [...points, [strain + 10, stress + 10 * slope]] : points
  return [rule === 'kinematic' ? '*PLASTIC, HARDENING=KINEMATIC' : '*PLASTIC', ...all.map(([x, y]) => row(y, x))]
}

/** The volume's energy is (J − 1)² / D₁, and the terms of higher order are made as small as can be. */
function energyOf({ shear, bulk, mooney = 0, yeoh2 = 0, yeoh3 = 0 }: Rubber): string[] {
  const [c10, d1, none] = [shear / 2 - mooney, 2 / bulk, 1e30]
  const card = (kind: string, values: readonly number[]): string[] => [`*HYPERELASTIC, ${kind}`, ...constants(values)]
  if (yeoh2 === 0 && yeoh3 === 0)
    return mooney ? card('MOONEY-RIVLIN', [c10, mooney, d1]) : card('NEO HOOKE', [c10, d1])
  if (mooney === 0) return card('YEOH', [c10, yeoh2, yeoh3, d1, none, none])
  return card('POLYNOMIAL, N=3', [c10, mooney, yeoh2, 0, 0, yeoh3, 0, 0, 0, d1, none, none])
}

function expansionOf(material: DeckMaterial): string[] {
  if (material.kind === 'rubber') return []
  if (material.kind === 'anisotropic') return ['*EXPANSION, TYPE=ORTHO', row(...material.expansion)]
  if (material.kind) return ['*EXPANSION', row(material.expansion ?? 0)]
  const { expansion1 = 0, expansion2 = 0, expansion3 = expansion2 } = material
  return ['*EXPANSION, TYPE=ORTHO', row(expansion1, expansion2, expansion3)]
}
