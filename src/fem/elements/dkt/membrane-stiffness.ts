import { cross, distance, dot3, length3, subtract, times, type Vec3 } from '../../../mesh/vec3'

/** The two ends of each bar of a triangle, and of two triangles that share the first bar. */
export const BARS: Readonly<Record<number, readonly number[]>> = {
  3: [0, 2, 0, 1, 1, 2],
  4: [0, 2, 0, 1, 1, 2, 0, 3, 3, 2],
}

type Flat = readonly [x: number, y: number]

/** Rows that give (E₁₁, E₂₂, 2E₁₂) from the bars' strains. */
type StrainRows = number[][]

/**
 * The matrix C of a membrane element with three or four corners, row by row. `stiffness` gives membrane forces from
 * strains, with axis 1 from corner 0 to corner 2.
 *
 * Two constant-strain triangles are several times too stiff in in-plane bending. So a pair is laid out flat and takes
 * its mean strain, which keeps the patch test, and the jump of strain between the two gets the energy of pure bending,
 * as in the quadrilateral of Pian and Sumihara (1984).
 */
export function membraneStiffness(corners: readonly Vec3[], stiffness: readonly number[]): number[] {
  const rows = strainRows(corners)
  const { mean, area } = rows
  const size = mean[0].length
  const matrix = new Array<number>(size * size).fill(0)
  const add = (weight: number, left: readonly number[], right: readonly number[]): void => {
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) matrix[i * size + j] += weight * left[i] * right[j]
  }
  mean.forEach((left, a) => mean.forEach((right, b) => add(area * stiffness[3 * a + b], left, right)))
  for (const { row, stress } of bendingModes(rows))
    add(area / 3 / dot3(stress, strainUnder(stiffness, stress)), row, row)
  return matrix
}

/**
 * The two ways in which a quadrilateral bends in its plane: along its side from corner 0 to corner 1, and along that to
 * corner 3. `row` gives the strain that way at the opposite side, and `stress` is a unit stress that way.
 */
export function bendingModes({ jump, flat }: ReturnType<typeof strainRows>): { row: number[]; stress: Vec3 }[] {
  if (!jump) return []
  // The displacement q ξη makes the jump (2E₁₂, E₂₂) = kink · q, and the strain (q·a) η / a² along a = ∂x/∂ξ.
  const kink = 2 / flat[3][1] - 2 / flat[1][1]
  return [1, 3].map((to) => {
    const [x, y] = [0, 1].map((c) => (flat[2][c] + flat[to][c] - flat[4 - to][c]) / 4)
    const squared = x * x + y * y
    const row = jump[2].map((shear, k) => (shear * x + jump[1][k] * y) / (kink * squared))
    return { row, stress: [(x * x) / squared, (y * y) / squared, (x * y) / squared] }
  })
}

export function strainRows(corners: readonly Vec3[]): {
  mean: StrainRows
  jump?: StrainRows
  area: number
  flat: Flat[]
} {
  const base = distance(corners[0], corners[2])
  const along = times(subtract(corners[2], corners[0]), 1 / base)
  const flat = corners.map((corner, k): Flat => {
    const offset = subtract(corner, corners[0])
    return [dot3(offset, along), (k === 1 ? -1 : 1) * length3(cross(offset, along))]
  })
  const size = BARS[corners.length].length / 2
  const [first, second] = [1, 3].slice(0, corners.length - 2).map((apex) => triangleRows(base, flat[apex], apex, size))
  if (!second) return { mean: first, area: (-base * flat[1][1]) / 2, flat }
  const height = flat[3][1] - flat[1][1]
  const blend = (a: number, b: number): StrainRows =>
    first.map((row, i) => row.map((value, k) => a * value + b * second[i][k]))
  return { mean: blend(-flat[1][1] / height, flat[3][1] / height), jump: blend(1, -1), area: (base * height) / 2, flat }
}

/** Solves e = E₁₁ dx² + E₂₂ dy² + 2E₁₂ dx dy for the bars 0, `bar` and `bar` + 1, which meet at the apex (x, y). */
function triangleRows(base: number, [x, y]: Flat, bar: number, size: number): StrainRows {
  const row = (ofBase: number, ofFirst: number, ofSecond: number): number[] => {
    const values = new Array<number>(size).fill(0)
    values[0] = ofBase
    values[bar] = ofFirst
    values[bar + 1] = ofSecond
    return values
  }
  const [s, height] = [x / base, y * y]
  return [
    row(1 / base ** 2, 0, 0),
    row((s * (s - 1)) / height, (1 - s) / height, s / height),
    row((1 - 2 * s) / (base * y), 1 / (base * y), -1 / (base * y)),
  ]
}

/** A⁻¹ n */
export function strainUnder(A: readonly number[], n: Vec3): Vec3 {
  const [a, b, c] = [0, 3, 6].map((k): Vec3 => [A[k], A[k + 1], A[k + 2]])
  return times([dot3(cross(b, c), n), dot3(cross(c, a), n), dot3(cross(a, b), n)], 1 / dot3(a, cross(b, c)))
}
