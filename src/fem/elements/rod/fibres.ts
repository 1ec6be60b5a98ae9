import { THROUGH_DEPTH, type Fibre } from '../../materials/fibres'
import type { Plate, Point, Profile } from './profile'

/** A point of a section. `twist` is roughly in proportion to its shear strain under torsion. */
interface Spot {
  readonly point: Point
  readonly area: number
  readonly twist: number
  readonly isOuter: boolean
}

const simpson = (panels: number): [place: number, weight: number][] =>
  Array.from({ length: 2 * panels + 1 }, (_, k) => [
    k / (2 * panels) - 0.5,
    (k % (2 * panels) === 0 ? 1 : 2 + 2 * (k % 2)) / (6 * panels),
  ])

/** With this many, the plastic moment of a round section is within 0.4 % in any direction. */
const ANGLES = 32

/**
 * The fibres of a section. Each has the normal strain of plane sections, and a shear strain from the twist. That is exact
 * for a round section. For others it is fitted, so that both the elastic stiffness and the plastic torque are right.
 */
export function fibresOf({ solid, half, area, torsion, plasticTorsion }: Profile): Fibre[] {
  const spots =
    typeof solid === 'number'
      ? ringSpots(solid, half[0])
      : solid.flatMap((plate) => plateSpots(plate, solid.length === 1))
  const sum = (of: (spot: Spot) => number): number => spots.reduce((total, spot) => total + spot.area * of(spot), 0)
  const [mean, lever] = [sum(({ twist }) => twist) / area, plasticTorsion / area]
  const spread = Math.sqrt(Math.max(0, torsion - area * lever ** 2) / sum(({ twist }) => (twist - mean) ** 2))
  return spots.map(({ point: [x, y], area: weight, twist, isOuter }) => ({
    weight,
    isOuter,
    rows: [
      [0, 0, 1, y, -x, 0],
      [0, 0, 0, 0, 0, lever + spread * (twist - mean)],
    ],
  }))
}

function ringSpots(inner: number, outer: number): Spot[] {
  return simpson(inner < outer / 2 ? 3 : 1).flatMap(([place, weight]) => {
    const radius = (inner + outer) / 2 + place * (outer - inner)
    return Array.from({ length: radius > 1e-9 * outer ? ANGLES : 0 }, (_, k): Spot => {
      const angle = (2 * Math.PI * k) / ANGLES
      const area = (2 * Math.PI * radius * weight * (outer - inner)) / ANGLES
      return {
        point: [radius * Math.cos(angle), radius * Math.sin(angle)],
        area,
        twist: radius,
        isOuter: place === 0.5,
      }
    })
  })
}

/** A wall of a larger section needs few points across itself. The twist grows from the ridge of the plate to its sides. */
function plateSpots(plate: Plate, isWhole: boolean): Spot[] {
  const sizes = plate.map(([low, high]) => high - low)
  const thickness = Math.min(...sizes)
  const [first, second] = sizes.map((size, a) =>
    isWhole || a === Number(sizes[1] > sizes[0]) ? THROUGH_DEPTH : simpson(size < 0.25 * Math.max(...sizes) ? 1 : 2),
  )
  return first.flatMap(([u, across]) =>
    second.map(([v, along]): Spot => {
      const [x, y] = [u, v].map((place, a) => (plate[a][0] + plate[a][1]) / 2 + place * sizes[a])
      const inset = Math.min((0.5 - Math.abs(u)) * sizes[0], (0.5 - Math.abs(v)) * sizes[1])
      return {
        point: [x, y],
        area: across * along * sizes[0] * sizes[1],
        twist: thickness / 2 - inset,
        isOuter: inset === 0,
      }
    }),
  )
}
