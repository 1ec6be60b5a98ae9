import { inverse, Matrix } from 'ml-matrix'
import { formatPoint, type Vec3 } from '../../../mesh/vec3'
import { MaterialPoints } from '../../assembly/material-points'
import type { DofHandler } from '../../dofs/dof-handler'
import { linearLaw } from '../../materials/law'
import type { Anisotropic } from '../../materials/material'
import { MODULI, tangentProduct, type CellLaw, type CellResponse, type TangentProduct } from './cell-law'
import { strainTransform } from './material-axes'
import type { Plane, SolidCells } from './solid-cells'

/** A material, and the way that its axes lie at each place. */
export interface Oriented extends Anisotropic {
  axesAt(place: Vec3): readonly Vec3[]
}

/** A linear material whose stiffness is turned into the global axes at each point. */
export class AnisotropicLaw implements CellLaw, CellResponse {
  readonly bulk = 0
  readonly points: MaterialPoints
  /** By element. Where the axes do not change, elements share theirs. */
  private readonly elements: { readonly moduli: Float64Array; readonly expansions: Float64Array }[] = []
  private readonly product: TangentProduct

  constructor(material: Oriented, cells: SolidCells, dofs: DofHandler) {
    const stiffness = Matrix.from1DArray(6, 6, material.stiffness)
    let previous: readonly (readonly Vec3[])[] = []
    for (let element = 0; element < cells.cells.length; element++) {
      const places = Array.from({ length: cells.points }, (_, q) => cells.placeOf(element, q))
      const axes = places.map(material.axesAt)
      if (previous.length > 0 && axes.every((own, q) => areEqual(own, previous[q]))) {
        this.elements.push(this.elements[element - 1])
        continue
      }
      const [moduli, expansions] = [cells.newField(MODULI), cells.newField(6)]
      axes.forEach((own, q) => {
        const turn = new Matrix(strainTransform(own))
        moduli.set(inPlane(turn.transpose().mmul(stiffness).mmul(turn), cells.section.plane, places[q]), q * MODULI)
        // The first rows of the transform are the tensors a aᵀ of the axes.
        for (let a = 0; a < 3; a++)
          for (let i = 0; i < 6; i++) expansions[6 * q + i] += material.expansion[a] * turn.get(a, i) * (i < 3 ? 1 : 2)
      })
      this.elements.push({ moduli, expansions })
      previous = axes
    }
    this.product = tangentProduct(0, undefined, cells.points)
    this.points = new TurnedPoints(material, cells, dofs, (element) => this.elements[element].expansions)
  }

  firstModuliOf(element: number): Float64Array {
    return this.elements[element].moduli
  }

  at(): CellResponse {
    return this
  }

  stresses(element: number, strains: Float64Array, out: Float64Array): Float64Array {
    return this.product(element, this.firstModuliOf(element), strains, out)
  }

  moduli(element: number, strains: Float64Array, out: Float64Array): Float64Array {
    this.stresses(element, strains, out)
    return this.firstModuliOf(element)
  }

  expand(): undefined {
    return undefined
  }
}

/** Points that each expand along their own axes. */
class TurnedPoints extends MaterialPoints {
  constructor(
    { stiffness, expansion }: Anisotropic,
    private readonly cells: SolidCells,
    dofs: DofHandler,
    private readonly expansionsOf: (element: number) => Float64Array,
  ) {
    super(linearLaw(stiffness), cells.weights.length, dofs, [expansion])
  }

  override relieve(point: number, scaled: number, constant: number, strain: Float64Array): Float64Array {
    const [[change], { points }] = [this.temperatureOf(point, scaled, constant), this.cells]
    const free = this.expansionsOf(Math.floor(point / points))
    for (let i = 0; i < 6; i++) strain[i] -= change * free[6 * (point % points) + i]
    return strain
  }
}

const areEqual = (a: readonly Vec3[], b: readonly Vec3[]): boolean =>
  a.every((axis, k) => axis.every((component, i) => component === b[k][i]))

/** The stiffness between the strains that a plane solid has, with zeros for the others. */
function inPlane(stiffness: Matrix, plane: Plane | undefined, place: Vec3): number[] {
  if (!plane) return stiffness.to1DArray()
  const used = plane === 'stress' ? [0, 1, 3] : [0, 1, 2, 3]
  if (stiffness.selection([0, 1, 2, 3], [4, 5]).norm() > 1e-6 * stiffness.norm())
    throw new Error(
      `At ${formatPoint(place)} the material would shear out of the plane, which a plane solid cannot. Put one of its axes along z, or use a mesh in space.`,
    )
  const kept = plane === 'stress' ? inverse(inverse(stiffness).selection(used, used)) : stiffness.selection(used, used)
  const all = new Array<number>(36).fill(0)
  used.forEach((row, i) => used.forEach((column, j) => (all[6 * row + column] = kept.get(i, j))))
  return all
}
