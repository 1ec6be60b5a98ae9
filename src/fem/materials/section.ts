import { inverse, Matrix } from 'ml-matrix'
import { cross, dot3, length3, normalize, subtract, times, type Vec3 } from '../../mesh/vec3'
import { lawOf, THROUGH_DEPTH, type Fibre } from './fibres'
import { linearLaw, type MaterialLaw } from './law'
import { pliesOf, type Ply, type Solid } from './material'

/** What can be read off a shell, besides its motion: per unit length, and then on the faces along and against the normal. */
export const RESULTANTS = ['n11', 'n22', 'n12', 'm11', 'm22', 'm12', 'vonMisesTop', 'vonMisesBottom'] as const

/** A shell's wall. Strains are (ε₁₁, ε₂₂, 2ε₁₂) + z (κ₁₁, κ₂₂, 2κ₁₂), in the axes of `surfaceAxes`, with z along the normal. */
export class Section {
  /** Gives (N, M) from (ε, κ). */
  readonly stiffness = Matrix.zeros(6, 6)
  /** The law between the same. */
  readonly law: MaterialLaw
  /** Gives the transverse forces from (2ε₁₃, 2ε₂₃). */
  readonly shear: Matrix
  /** Per unit area. */
  readonly mass: number = 0
  /** The (ε, κ) that a free wall takes on for a unit change of temperature, and for a unit difference between its faces. */
  readonly expansion: readonly number[][]
  /** The yield stress, or 0 if there is none. */
  readonly strength: number
  /** Gives (ε, κ) from (N, M). */
  readonly compliance: Matrix
  /** The top ply and the bottom one. */
  private readonly faces: readonly { readonly Q: Matrix; readonly free: readonly number[] }[]

  constructor(
    material: Solid,
    readonly thickness: number,
    /** From the mesh to the middle of the wall, along the normal. */
    private readonly offset: number = 0,
  ) {
    const plies = pliesOf(material)
    const compliance = Matrix.zeros(2, 2)
    const restraint = Matrix.zeros(6, 2)
    let z = offset - thickness / 2
    for (const ply of plies) {
      const [Q, top] = [planeStress(ply), z + ply.share * thickness]
      for (const [row, column] of [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ]) {
        const power = row + column + 1
        const block = this.stiffness.subMatrix(3 * row, 3 * row + 2, 3 * column, 3 * column + 2)
        const share = Matrix.mul(Q, (top ** power - z ** power) / power)
        this.stiffness.setSubMatrix(block.add(share), 3 * row, 3 * column)
        const held = share.mmul(Matrix.columnVector(freeStrain(ply))).div(thickness ** column)
        restraint.setSubMatrix(held.add(restraint.subMatrix(3 * row, 3 * row + 2, column, column)), 3 * row, column)
      }
      const [c, s] = [Math.cos(ply.angle), Math.sin(ply.angle)]
      const turn = new Matrix([
        [c, s],
        [-s, c],
      ])
      compliance.add(
        turn
          .transpose()
          .mmul(Matrix.diag([ply.share / ply.shear13, ply.share / ply.shear23]))
          .mmul(turn),
      )
      this.mass += ply.density * ply.share * thickness
      z = top
    }
    // A difference is about the middle of the wall.
    restraint.setColumn(1, restraint.getColumnVector(1).sub(restraint.getColumnVector(0).mul(offset / thickness)))
    const stiffness = this.stiffness.to1DArray()
    this.law =
      material.kind === 'layered'
        ? linearLaw(stiffness)
        : lawOf(material, { stiffness, state: 'plane stress', fibres: layersOf(thickness, offset) })
    this.strength = (material.kind !== 'layered' && material.yield) || 0
    this.compliance = inverse(this.stiffness)
    this.expansion = this.compliance.mmul(restraint).transpose().to2DArray()
    // Plies carry the transverse force in series, so a soft core governs.
    this.shear = inverse(compliance).mul((5 / 6) * thickness)
    this.faces = [plies[plies.length - 1], plies[0]].map((ply) => ({ Q: planeStress(ply), free: freeStrain(ply) }))
  }

  /** The 3 × 3 block of the stiffness, where 0 stands for stretching and 1 for bending. */
  block(row: 0 | 1, column: 0 | 1): Matrix {
    return this.stiffness.subMatrix(3 * row, 3 * row + 2, 3 * column, 3 * column + 2)
  }

  /** In the order of RESULTANTS. `strains` are those that the stiffness turns into the resultants. */
  resultants(strains: readonly number[], [change, difference]: readonly number[] = [0, 0]): number[] {
    const response = (matrix: Matrix, e: readonly number[]): number[] =>
      Array.from({ length: e.length }, (_, i) => e.reduce((sum, value, j) => sum + matrix.get(i, j) * value, 0))
    const mises = this.faces.map(({ Q, free }, face) => {
      const [byChange, byDifference] = this.expansion
      const total = (k: number): number => strains[k] + change * byChange[k] + difference * byDifference[k]
      const heat = change + (0.5 - face) * difference
      const [a, b, c] = response(
        Q,
        [0, 1, 2].map((k) => total(k) + (this.offset + (0.5 - face) * this.thickness) * total(3 + k) - heat * free[k]),
      )
      return Math.sqrt(a * a + b * b - a * b + 3 * c * c)
    })
    return [...response(this.stiffness, strains), ...mises]
  }
}

/** From the bottom face to the top one. */
const layersOf = (thickness: number, offset: number): Fibre[] =>
  THROUGH_DEPTH.map(([place, weight]) => ({
    weight: weight * thickness,
    rows: [0, 1, 2].map((k) => [0, 0, 0, 0, 0, 0].with(k, 1).with(3 + k, offset + place * thickness)),
    isOuter: Math.abs(place) === 0.5,
  }))

/** Per degree, in the axes of the surface. */
const freeStrain = ({ expansion1 = 0, expansion2 = 0, angle }: Ply): number[] =>
  turnedStrains(-angle)
    .mmul(Matrix.columnVector([expansion1, expansion2, 0]))
    .to1DArray()

function planeStress({ young1, young2, poisson12, shear12, angle }: Ply): Matrix {
  const d = 1 - (poisson12 ** 2 * young2) / young1
  const Q = new Matrix([
    [young1 / d, (poisson12 * young2) / d, 0],
    [(poisson12 * young2) / d, young2 / d, 0],
    [0, 0, shear12],
  ])
  const T = turnedStrains(angle)
  return T.transpose().mmul(Q).mmul(T)
}

/** Gives (e₁₁, e₂₂, 2e₁₂) along the vectors (a, b) and (c, d) from those along the axes. */
export const strainsAlong = (a: number, b: number, c: number, d: number): Matrix =>
  new Matrix([
    [a * a, b * b, a * b],
    [c * c, d * d, c * d],
    [2 * a * c, 2 * b * d, a * d + b * c],
  ])

export const turnedStrains = (angle: number): Matrix =>
  strainsAlong(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle))

/** Axis 1 is a unit `direction` projected on the surface, or z where the surface faces along it. Axis 2 is normal × axis 1. */
export function surfaceAxes(normal: Vec3, direction: Vec3 = [1, 0, 0]): [Vec3, Vec3] {
  const projected = (axis: Vec3): Vec3 => subtract(axis, times(normal, dot3(axis, normal)))
  const x = projected(direction)
  const first = normalize(length3(x) > 2e-3 ? x : projected(Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]))
  return [first, cross(normal, first)]
}
