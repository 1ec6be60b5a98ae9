import { gaussRule } from '../../interpolation/interpolation'
import type { Plate, Point, Profile } from './profile'

/*
 * Sections made of walls, with sharp corners. The area and the second moments are exact. The torsion constant and the
 * shear centre are those of thin walls, on the walls' middle lines.
 */

/** What is particular to a shape. Its points may have any origin. */
interface Walls extends Pick<Profile, 'torsion' | 'plasticTorsion' | 'shearCentre'> {
  readonly plates: readonly Plate[]
  readonly corners: readonly Point[]
  /** The largest shear stress from a unit torque. */
  readonly torsionPeak: number
}

/** The shear area is Cowper's (1966). */
export function tube(radius: number, wall: number, poisson: number): Profile {
  requireThinner('wall', wall, 'the radius', radius)
  const [inner, m] = [radius - wall, (1 - wall / radius) ** 2]
  const area = Math.PI * wall * (radius + inner)
  const inertia = (area * (radius ** 2 + inner ** 2)) / 4
  const shearArea = (6 * (1 + poisson) * area) / (7 + 6 * poisson + ((20 + 12 * poisson) * m) / (1 + m) ** 2)
  const peak = (radius ** 2 + radius * inner + inner ** 2) / (3 * inertia)
  return {
    area,
    inertia: [inertia, inertia, 0],
    torsion: 2 * inertia,
    shearAreas: [shearArea, shearArea],
    shearCentre: [0, 0],
    shearPeaks: [peak, peak, radius / (2 * inertia)],
    half: [radius, radius],
    solid: inner,
    plasticTorsion: (2 / 3) * Math.PI * (radius ** 3 - inner ** 3),
  }
}

// prettier-ignore
export function box(width: number, height: number, wall: number): Profile {
  requireThinner('wall', wall, 'half the width', width / 2)
  requireThinner('wall', wall, 'half the height', height / 2)
  const [a, b, t] = [width / 2, height / 2, wall]
  const [enclosed, perimeter] = [(width - t) * (height - t), 2 * (width + height - 2 * t)]
  const torsion = (4 * enclosed ** 2 * t) / perimeter + (perimeter * t ** 3) / 3
  return profileOf({
    plates: [[[-a, a], [-b, t - b]], [[-a, a], [b - t, b]], [[-a, t - a], [t - b, b - t]], [[a - t, a], [t - b, b - t]]],
    corners: [[-a, -b], [a, -b], [a, b], [-a, b]],
    torsion,
    plasticTorsion: 2 * enclosed * t,
    torsionPeak: (t + (2 * enclosed) / perimeter) / torsion,
    shearCentre: [0, 0],
  })
}

// prettier-ignore
export function iSection(width: number, height: number, web: number, flange: number): Profile {
  requireThinner('web', web, 'the width', width)
  requireThinner('flange', flange, 'half the height', height / 2)
  const [a, b, w, c] = [width / 2, height / 2, web / 2, height / 2 - flange]
  return profileOf({
    plates: [[[-a, a], [-b, -c]], [[-a, a], [c, b]], [[-w, w], [-c, c]]],
    corners: [[-a, -b], [a, -b], [a, -c], [w, -c], [w, c], [a, c], [a, b], [-a, b], [-a, c], [-w, c], [-w, -c], [-a, -c]],
    ...openTorsion([2 * width, flange], [height - flange, web]),
    shearCentre: [0, 0],
  })
}

/** The flange is on the positive side of axis 2. */
// prettier-ignore
export function tSection(width: number, height: number, web: number, flange: number): Profile {
  requireThinner('web', web, 'the width', width)
  requireThinner('flange', flange, 'the height', height)
  const [a, w, c] = [width / 2, web / 2, height - flange]
  return profileOf({
    plates: [[[-a, a], [c, height]], [[-w, w], [0, c]]],
    corners: [[-w, 0], [w, 0], [w, c], [a, c], [a, height], [-a, height], [-a, c], [-w, c]],
    ...openTorsion([width, flange], [height - flange / 2, web]),
    shearCentre: [0, height - flange / 2],
  })
}

/** The flanges point along axis 1. */
// prettier-ignore
export function channel(width: number, height: number, web: number, flange: number): Profile {
  requireThinner('web', web, 'the width', width)
  requireThinner('flange', flange, 'half the height', height / 2)
  const [b, c, reach, depth] = [height / 2, height / 2 - flange, width - web / 2, height - flange]
  return profileOf({
    plates: [[[0, width], [-b, -c]], [[0, width], [c, b]], [[0, web], [-c, c]]],
    corners: [[0, -b], [width, -b], [width, -c], [web, -c], [web, c], [width, c], [width, b], [0, b]],
    ...openTorsion([2 * reach, flange], [depth, web]),
    shearCentre: [web / 2 - (3 * flange * reach ** 2) / (6 * flange * reach + web * depth), 0],
  })
}

/** The legs point along axes 1 and 2. */
// prettier-ignore
export function angle(width: number, height: number, wall: number): Profile {
  requireThinner('wall', wall, 'the width', width)
  requireThinner('wall', wall, 'the height', height)
  return profileOf({
    plates: [[[0, width], [0, wall]], [[0, wall], [wall, height]]],
    corners: [[0, 0], [width, 0], [width, wall], [wall, wall], [wall, height], [0, height]],
    ...openTorsion([width + height - wall, wall]),
    shearCentre: [wall / 2, wall / 2],
  })
}

function requireThinner(name: string, thickness: number, what: string, limit: number): void {
  if (thickness < limit) return
  throw new Error(`${name} is ${thickness}, and must be less than ${what}, ${limit}. Make it thinner.`)
}

/** Each strip is a length and a thickness. */
function openTorsion(...strips: Point[]): Pick<Walls, 'torsion' | 'plasticTorsion' | 'torsionPeak'> {
  const torsion = strips.reduce((sum, [length, thickness]) => sum + (length * thickness ** 3) / 3, 0)
  const plasticTorsion = strips.reduce((sum, [length, thickness]) => sum + (length * thickness ** 2) / 2, 0)
  return { torsion, plasticTorsion, torsionPeak: Math.max(...strips.map(([, thickness]) => thickness)) / torsion }
}

/** ∫ x₁ᵐ x₂ⁿ over the plates. */
function moment(plates: readonly Plate[], m: number, n: number): number {
  const along = ([low, high]: Point, power: number): number => (high ** (power + 1) - low ** (power + 1)) / (power + 1)
  return plates.reduce((sum, [first, second]) => sum + along(first, m) * along(second, n), 0)
}

function profileOf(walls: Walls): Profile {
  const area = moment(walls.plates, 0, 0)
  // Symmetry must give exact zeros, because they decide whether the section is treated as symmetric.
  const cleaned = (value: number, scale: number): number => (Math.abs(value) < 1e-12 * scale ? 0 : value)
  const centroid = [moment(walls.plates, 1, 0), moment(walls.plates, 0, 1)].map((first) =>
    cleaned(first / area, Math.sqrt(area)),
  )
  const centred = ([x, y]: Point): Point => [x - centroid[0], y - centroid[1]]
  const shifted = ([low, high]: Point, a: number): Point => [low - centroid[a], high - centroid[a]]
  const plates = walls.plates.map(([first, second]): Plate => [shifted(first, 0), shifted(second, 1)])
  const [first, second] = [moment(plates, 0, 2), moment(plates, 2, 0)]
  const inertia = [first, second, cleaned(moment(plates, 1, 1), first + second)] as const
  const shear = [0, 1].map((a) => shearAlong(a, plates, inertia))
  const corners = walls.corners.map(centred)
  const half = (a: number): number =>
    (Math.max(...corners.map((corner) => corner[a])) - Math.min(...corners.map((corner) => corner[a]))) / 2
  return {
    area,
    inertia,
    torsion: walls.torsion,
    shearAreas: [shear[0].area, shear[1].area],
    shearCentre: centred(walls.shearCentre),
    shearPeaks: [shear[0].peak, shear[1].peak, walls.torsionPeak],
    corners,
    half: [half(0), half(1)],
    solid: plates,
    plasticTorsion: walls.plasticTorsion,
  }
}

/**
 * Zhuravsky's stress τ = V Q / (I b) on the cuts across one axis: its peak, and the area that stores the same energy
 * under a uniform stress.
 */
function shearAlong(a: number, plates: readonly Plate[], inertia: Profile['inertia']): { area: number; peak: number } {
  const determinant = inertia[0] * inertia[1] - inertia[2] ** 2
  const flowAt = (cut: number): number => {
    const beyond = plates.map((plate): Plate => [
      [Math.max(plate[a][0], cut), Math.max(plate[a][1], cut)],
      plate[1 - a],
    ])
    return Math.abs(inertia[a] * moment(beyond, 1, 0) - inertia[2] * moment(beyond, 0, 1)) / determinant
  }
  const edges = [...new Set([0, ...plates.flatMap((plate) => plate[a])])].sort((x, y) => x - y)
  let [energy, peak] = [0, 0]
  for (let k = 1; k < edges.length; k++) {
    const [middle, half] = [(edges[k] + edges[k - 1]) / 2, (edges[k] - edges[k - 1]) / 2]
    const cut = plates.filter((plate) => plate[a][0] <= middle && middle <= plate[a][1])
    const breadth = cut.reduce((sum, plate) => sum + plate[1 - a][1] - plate[1 - a][0], 0)
    for (const { xi, weight } of gaussRule(1, 3))
      energy += (weight * half * flowAt(middle + half * xi[0]) ** 2) / breadth
    for (let step = -8; step <= 8; step++) peak = Math.max(peak, flowAt(middle + (half * step) / 8) / breadth)
  }
  return { area: 1 / energy, peak }
}
