import { cross, distance, dot3, length3, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'

/** The two ends of each bar of a triangle, and of two triangles that share the first bar. */
export const BARS: Readonly<Record<number, readonly number[]>> = {
  3: [0, 2, 0, 1, 1, 2],
  4: [0, 2, 0, 1, 1, 2, 0, 3, 3, 2],
}

type Flat = readonly [x: number, y: number]

/** Rows that give (E₁₁, E₂₂, 2E₁₂) from the bars' strains. */
type StrainRows = number[][]

/**
 * The lower triangle of the matrix C of a membrane element with three or four corners. `stiffness` gives membrane
 * forces from strains, with axis 1 from corner 0 to corner 2.
 *
 * Two constant-strain triangles are several times too stiff in in-plane bending. So a pair is laid out flat and takes
 * its mean strain, which keeps the patch test, and the jump of strain between the two gets the energy of pure bending,
 * as in the quadrilateral of Pian and Sumihara (1984).
 */
export function membraneStiffness(corners: readonly Vec3[], stiffness: readonly number[]): number[] {
  const rows = strainRows(corners)
  const { mean, area } = rows
  const modes = bendingModes(rows)
  const rigidities = modes.map(({ stress }) => area / 3 / dot3(stress, strainUnder(stiffness, stress)))
  const entries: number[] = []
  for (let i = 0; i < mean[0].length; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = 0
      for (let a = 0; a < 3; a++) for (let b = 0; b < 3; b++) sum += mean[a][i] * stiffness[3 * a + b] * mean[b][j]
      sum *= area
      for (let k = 0; k < modes.length; k++) sum += rigidities[k] * modes[k].row[i] * modes[k].row[j]
      entries.push(sum)
    }
  }
  return entries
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
    const x = (flat[2][0] + flat[to][0] - flat[4 - to][0]) / 4
    const y = (flat[2][1] + flat[to][1] - flat[4 - to][1]) / 4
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
  if (corners.length === 3) return { mean: triangleRows(base, flat[1]), area: (-base * flat[1][1]) / 2, flat }
  const first = triangleRows(base, flat[1])
  const second = triangleRows(base, flat[3])
  const height = flat[3][1] - flat[1][1]
  const blend = (a: number, b: number): StrainRows =>
    first.map((p, i) => [a * p[0] + b * second[i][0], a * p[1], a * p[2], b * second[i][1], b * second[i][2]])
  return { mean: blend(-flat[1][1] / height, flat[3][1] / height), jump: blend(1, -1), area: (base * height) / 2, flat }
}

/** Solves e = E₁₁ dx² + E₂₂ dy² + 2E₁₂ dx dy for the base and the two bars that meet at the apex. */
function triangleRows(base: number, apex: Flat): StrainRows {
  const s = apex[0] / base
  const y = apex[1]
  return [
    [1 / (base * base), 0, 0],
    [(s * (s - 1)) / (y * y), (1 - s) / (y * y), s / (y * y)],
    [(1 - 2 * s) / (base * y), 1 / (base * y), -1 / (base * y)],
  ]
}

/** A⁻¹ n */
export function strainUnder(A: readonly number[], n: Vec3): Vec3 {
  const [a, b, c] = [vec3(A), vec3(A, 3), vec3(A, 6)]
  return times([dot3(cross(b, c), n), dot3(cross(c, a), n), dot3(cross(a, b), n)], 1 / dot3(a, cross(b, c)))
}
