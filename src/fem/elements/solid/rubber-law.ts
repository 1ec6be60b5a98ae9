import { Algebra } from '../../../autodiff/algebra'
import { recipes } from '../../../autodiff/recipe'
import { TapedTerm } from '../../assembly/taped-term'
import type { Values } from '../../assembly/term'
import type { Rubber } from '../../materials/material'
import { MODULI, type CellLaw, type CellResponse, type LawSeries } from './cell-law'
import type { Plane, SolidCells } from './solid-cells'

/** At each point the tape has the six strains, and one inner variable y. */
const WIDTH = 7

/**
 * The neo-Hookean energy W = μ/2 (J^(−2/3) tr C − 3) + κ/2 (J − 1)² at one point, with C = I + 2E.
 *
 * - In plane stress y is J − 1, which sets the thickness. W is least at its value.
 * - Otherwise y is the cell's mean stress κ Π(J − 1), and y (J − 1) stands for the second term.
 */
const rubberRecipe = recipes((plane: Plane | undefined) => {
  const tape = new Algebra()
  const [{ one, zero }, [xx, yy, hoop, xy, ...others], [shear, bulk]] = [tape, tape.unknown(WIDTH), tape.constant(2)]
  const [zz, [yz, zx, y]] = [plane === 'stress' ? zero : hoop, plane ? [zero, zero, others[2]] : others]
  // The invariants of E give det C − 1, so that a small change of volume loses no digits.
  const first = tape.total(xx, yy, zz)
  const minor = tape.sum([[1, xx, yy], [-1 / 4, xy, xy]]) // prettier-ignore
  const second = tape.sum([[1, one, minor], [1, tape.total(xx, yy), zz], [-1 / 4, yz, yz], [-1 / 4, zx, zx]]) // prettier-ignore
  const across = [tape.sum([[1, xy, zx], [-1, xx, yz]]), tape.product(yy, zx, -1)] // prettier-ignore
  const third = tape.sum([[1, minor, zz], [1 / 4, yz, across[0]], [1 / 4, zx, across[1]]]) // prettier-ignore
  const [excess] = tape.blend([2, 4, 8], [[first], [second], [third]])
  const determinant = tape.total(one, excess)

  let [[trace], squared] = [tape.mix([3, [one]], [2, [first]]), determinant]
  if (plane === 'stress') {
    squared = tape.power(tape.total(one, y), 2)
    ;[trace] = tape.mix([1, [trace]], [-1, [one]], [1, [tape.quotient(squared, determinant)]])
  }
  const ofVolume =
    plane === 'stress'
      ? tape.product(bulk, tape.product(y, y), 1 / 2)
      : tape.product(y, tape.quotient(excess, tape.total(one, tape.root(determinant))))
  const ofShape = tape.product(shear, tape.product(tape.power(squared, -1 / 3), trace), 1 / 2)
  return { tape, forces: tape.gradient(tape.total(ofShape, ofVolume)), symmetric: true }
})

/** Rubber at any strain. The points of one element go through the tape together. */
export class RubberLaw implements CellLaw, CellResponse {
  readonly bulk: number
  readonly firstModuli: Float64Array
  private readonly isPlaneStress: boolean
  private readonly taped: TapedTerm
  /** The tape's unknowns and forces, for one element. */
  private readonly state: Float64Array
  private readonly forces: Float64Array
  private readonly inner: Float64Array

  constructor(
    private readonly material: Rubber,
    private readonly cells: SolidCells,
  ) {
    this.isPlaneStress = cells.section.plane === 'stress'
    this.bulk = cells.dilatation ? material.bulk : 0
    const unknowns = Int32Array.from({ length: WIDTH * cells.points }, (_, k) => k)
    this.taped = new TapedTerm(rubberRecipe(cells.section.plane), unknowns, () => [material.shear, material.bulk])
    ;[this.state, this.forces, this.inner] = [
      new Float64Array(unknowns.length + 2),
      cells.newField(WIDTH),
      cells.newField(1),
    ]
    this.firstModuli = this.moduli(0, cells.newField(6), cells.newField(6))
  }

  at(): CellResponse {
    return this
  }

  stresses(element: number, strains: Float64Array, out: Float64Array): Float64Array {
    const { forces } = this
    this.taped.addForces(this.balanced(element, strains), forces.fill(0))
    for (let q = 0; q < this.cells.points; q++) for (let i = 0; i < 6; i++) out[6 * q + i] = forces[WIDTH * q + i]
    return out
  }

  moduli(element: number, strains: Float64Array, out: Float64Array): Float64Array {
    this.stresses(element, strains, out)
    const moduli = this.cells.newField(MODULI)
    this.taped.eachTangent(this.state, (q, K) => {
      // A y that belongs to one point is eliminated there.
      const flexibility = this.isPlaneStress ? 1 / K[48] : this.bulk - this.material.bulk
      for (let i = 0, m = q * MODULI; i < 7; i++)
        for (let j = 0; j < 6; j++) moduli[m++] = K[7 * i + j] - flexibility * K[42 + i] * K[42 + j]
    })
    return moduli
  }

  expand(_: Values, element: number, strains: Float64Array, order: number): LawSeries {
    const { state, forces, inner, cells } = this
    const push = this.taped.expand(this.balanced(element, strains), order)
    // The last row of each point's Hessian, and the nonlinear part of the force on y.
    const [rows, left] = [cells.newField(WIDTH), cells.newField(1)]
    this.taped.eachTangent(state, (q, K) => rows.set(K.subarray(42), WIDTH * q))
    /** Turns the forces on y into the y that answers them. */
    const relax = (): void => {
      if (!this.isPlaneStress) this.meanStress(element)
      else for (let q = 0; q < inner.length; q++) inner[q] /= -rows[WIDTH * q + 6]
    }
    return (term, rest) => {
      inner.set(left)
      for (let q = 0; q < inner.length; q++)
        for (let i = 0; i < 6; i++) inner[q] += rows[WIDTH * q + i] * term[6 * q + i]
      relax()
      push(this.stateOf(term), forces.fill(0))
      for (let q = 0; q < inner.length; q++) inner[q] = left[q] = forces[WIDTH * q + 6]
      relax()
      for (let q = 0; q < inner.length; q++)
        for (let i = 0; i < 6; i++) rest[6 * q + i] += forces[WIDTH * q + i] + rows[WIDTH * q + i] * inner[q]
    }
  }

  /** J at each point, as the law sees it. */
  volumeRatios(element: number, strains: Float64Array): Float64Array {
    this.balanced(element, strains)
    return this.inner.map((y) => 1 + (this.isPlaneStress ? y : y / this.material.bulk))
  }

  /** The tape's unknowns at these strains. */
  private balanced(element: number, E: Float64Array): Float64Array {
    const { inner, forces } = this
    if (this.isPlaneStress) for (let q = 0; q < inner.length; q++) inner[q] = this.thinning(E, 6 * q)
    else {
      this.taped.addForces(this.stateOf(E), forces.fill(0))
      for (let q = 0; q < inner.length; q++) inner[q] = forces[WIDTH * q + 6]
      this.meanStress(element)
    }
    return this.stateOf(E)
  }

  private stateOf(E: Float64Array): Float64Array {
    const { state, inner } = this
    for (let q = 0; q < inner.length; q++) {
      for (let i = 0; i < 6; i++) state[WIDTH * q + i] = E[6 * q + i]
      state[WIDTH * q + 6] = inner[q]
    }
    return state
  }

  /** Turns changes of volume into κ Π of them. */
  private meanStress(element: number): void {
    const { inner } = this
    this.cells.dilatation?.project(element, inner)
    for (let q = 0; q < inner.length; q++) inner[q] *= this.material.bulk
  }

  /** The J − 1 that leaves no stress through the thickness. ∂W/∂J rises and is concave, so Newton's method is safe. */
  private thinning(E: Float64Array, v: number): number {
    const { shear, bulk } = this.material
    const [trace, area] = [2 + 2 * (E[v] + E[v + 1]), (1 + 2 * E[v]) * (1 + 2 * E[v + 1]) - E[v + 3] ** 2]
    let y = 0
    for (let round = 0, step = 1; round < 100 && Math.abs(step) > 1e-9 * Math.abs(y); round++) {
      const [J, root] = [1 + y, Math.cbrt(1 + y)]
      const [across, along] = [(2 * root) / area, trace / root ** 5]
      step = ((shear / 3) * (across - along) + bulk * y) / ((shear / (9 * J)) * (across + 5 * along) + bulk)
      y -= Math.min(step, J / 2)
      if (Math.abs(step) < 1e-15) break
    }
    return y
  }
}
