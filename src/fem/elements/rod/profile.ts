/** A point of a section, along its axes 1 and 2. */
export type Point = readonly [number, number]

/** A rectangle, by its range along axis 1 and its range along axis 2. */
export type Plate = readonly [Point, Point]

/** The geometry of a cross-section. Points are measured from its centroid. */
export interface Profile {
  readonly area: number
  /** I₁ = ∫ x₂², I₂ = ∫ x₁², and the product I₁₂ = ∫ x₁ x₂. */
  readonly inertia: readonly [number, number, number]
  /** Saint-Venant's J. */
  readonly torsion: number
  /** For forces along axes 1 and 2. */
  readonly shearAreas: Point
  readonly shearCentre: Point
  /** The largest shear stress from a unit force along axis 1, one along axis 2, and a unit torque. */
  readonly shearPeaks: readonly [number, number, number]
  /** The corners of the outer boundary, anticlockwise. A round section has none. */
  readonly corners?: readonly Point[]
  /** Half its size along axes 1 and 2. */
  readonly half: Point
  /** The rectangles that it is made of, or else the inner radius of a round section. */
  readonly solid: readonly Plate[] | number
  /** The torque at which all of it yields, over the yield stress in shear. */
  readonly plasticTorsion: number
}

export function solidCircle(radius: number): Profile {
  const [area, inertia] = [Math.PI * radius ** 2, (Math.PI * radius ** 4) / 4]
  return {
    area,
    inertia: [inertia, inertia, 0],
    torsion: 2 * inertia,
    shearAreas: [0.9 * area, 0.9 * area],
    shearCentre: [0, 0],
    shearPeaks: [4 / (3 * area), 4 / (3 * area), radius / (2 * inertia)],
    half: [radius, radius],
    solid: 0,
    plasticTorsion: (2 / 3) * area * radius,
  }
}

/** The width is along axis 1. The torsion constant and its stress are Saint-Venant's series. */
export function solidRectangle(width: number, height: number): Profile {
  const [long, short, area] = [Math.max(width, height), Math.min(width, height), width * height]
  let [sum, relief] = [0, 0]
  for (let k = 1; k < 40; k += 2) {
    sum += Math.tanh((k * Math.PI * long) / (2 * short)) / k ** 5
    relief += 8 / ((k * Math.PI) ** 2 * Math.cosh((k * Math.PI * long) / (2 * short)))
  }
  const torsion = ((long * short ** 3) / 3) * (1 - (192 * short * sum) / (Math.PI ** 5 * long))
  const [a, b] = [width / 2, height / 2]
  return {
    area,
    inertia: [(width * height ** 3) / 12, (height * width ** 3) / 12, 0],
    torsion,
    shearAreas: [(5 / 6) * area, (5 / 6) * area],
    shearCentre: [0, 0],
    shearPeaks: [1.5 / area, 1.5 / area, (short * (1 - relief)) / torsion],
    // prettier-ignore
    corners: [[-a, -b], [a, -b], [a, b], [-a, b]],
    half: [a, b],
    // prettier-ignore
    solid: [[[-a, a], [-b, b]]],
    // Nadai's sand heap.
    plasticTorsion: (short ** 2 * (3 * long - short)) / 6,
  }
}

/** The principal second moments, the larger first, and the angle in degrees from axis 1 to the axis of the larger. */
export function principalAxes({ inertia: [first, second, product] }: Profile): [number, number, number] {
  const [mean, reach] = [(first + second) / 2, Math.hypot((first - second) / 2, product)]
  return [mean + reach, mean - reach, (Math.atan2(-2 * product, first - second) * 90) / Math.PI]
}

/** The properties in a sentence, for the user. */
export function describeProfile(profile: Profile): string {
  const { area, inertia, torsion, shearAreas, shearCentre, corners } = profile
  const text = (value: number): string => String(Number(value.toPrecision(5)))
  const pair = (point: readonly number[]): string => point.map(text).join(' and ')
  const sentences = [
    `A = ${text(area)}, I1 = ${text(inertia[0])}, I2 = ${text(inertia[1])}, J = ${text(torsion)}, shear areas ${pair(shearAreas)}.`,
  ]
  if (inertia[2] !== 0) {
    const [larger, smaller, angle] = principalAxes(profile)
    sentences.push(`The principal values are ${pair([larger, smaller])}, the larger at ${text(angle)}° from axis 1.`)
  }
  if (corners && shearCentre.some((value) => value !== 0)) {
    const edges = [0, 1].map((a) => -Math.min(...corners.map((corner) => corner[a])))
    sentences.push(
      `Along axes 1 and 2, the centroid is ${pair(edges)} from the lower edges, and the shear centre ${pair(shearCentre)} from the centroid.`,
    )
  }
  return sentences.join(' ')
}
