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
 * The energy at one point. Ī₁ and Ī₂ are the invariants of J^(−2/3) C, with C = I + 2E.
 *
 *     W = C10 (Ī₁ − 3) + C01 (Ī₂ − 3) + C20 (Ī₁ − 3)² + C30 (Ī₁ − 3)³ + κ/2 (J − 1)²
 *
 * - In plane stress y is J − 1, which sets the thickness. W is least at its value.
 * - Otherwise y is the cell's mean stress κ Π(J − 1), and y (J − 1) stands for the last term.
 */
const rubberRecipe = recipes((plane: Plane | undefined, isNeoHookean: boolean) => {
  const tape = new Algebra()
  const [{ one, zero }, [xx, yy, hoop, xy, ...others], [bulk, c10, c01, c20, c30]] = [
    tape,
    tape.unknown(WIDTH),
    tape.constant(5),
  ]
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
  /** The second invariant of C. */
  const minors = (): number => {
    if (plane !== 'stress') return tape.mix([3, [one]], [4, [first]], [4, [second]])[0]
    const [inPlane] = tape.mix([2, [one]], [2, [first]])
    return tape.total(determinant, tape.product(inPlane, tape.quotient(squared, determinant)))
  }
  const ofVolume =
    plane === 'stress'
      ? tape.product(bulk, tape.product(y, y), 1 / 2)
      : tape.product(y, tape.quotient(excess, tape.total(one, tape.root(determinant))))
  const shrink = tape.power(squared, -1 / 3)
  let ofShape = tape.product(c10, tape.product(shrink, trace))
  if (!isNeoHookean) {
    const [x] = tape.mix([1, [tape.product(shrink, trace)]], [-3, [one]])
    const ofYeoh = tape.product(tape.product(x, x), tape.total(c20, tape.product(c30, x)))
    ofShape = tape.total(ofShape, ofYeoh, tape.product(c01, tape.product(tape.product(shrink, shrink), minors())))
  }
  return { tape, forces: tape.gradient(tape.total(ofShape, ofVolume)), symmetric: true }
})

/** Rubber at any strain. The points of one element go through the tape together. */
export class RubberLaw implements CellLaw, CellResponse {
  readonly bulk: number
  private readonly firstModuli: Float64Array
  private readonly isPlaneStress: boolean
  /** C10, C01, C20 and C30. */
  private readonly constants: readonly number[]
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
    const { shear, mooney = 0, yeoh2 = 0, yeoh3 = 0 } = material
    this.constants = [shear / 2 - mooney, mooney, yeoh2, yeoh3]
    const unknowns = Int32Array.from({ length: WIDTH * cells.points }, (_, k) => k)
    this.taped = new TapedTerm(rubberRecipe(cells.section.plane, !(mooney || yeoh2 || yeoh3)), unknowns, () => [
      material.bulk,
      ...this.constants,
    ])
    ;[this.state, this.forces, this.inner] = [
      new Float64Array(unknowns.length + 2),
      cells.newField(WIDTH),
      cells.newField(1),
    ]
    this.firstModuli = this.moduli(0, cells.newField(6), cells.newField(6))
  }

  firstModuliOf(): Float64Array {
    return this.firstModuli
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

  /** The J − 1 that leaves no stress through the thickness, by Newton's method on ∂W/∂J. */
  private thinning(E: Float64Array, v: number): number {
    const [{ bulk }, [c10, c01, c20, c30]] = [this.material, this.constants]
    const [trace, area] = [2 + 2 * (E[v] + E[v + 1]), (1 + 2 * E[v]) * (1 + 2 * E[v + 1]) - E[v + 3] ** 2]
    let y = 0
    for (let round = 0; round < 100; round++) {
      const [J, root] = [1 + y, Math.cbrt(1 + y) ** 2]
      // Ī₁ = a + b and Ī₂ = c + d, whose terms go as J to the powers −2/3, 4/3, −4/3 and 2/3.
      const [a, b, c, d] = [trace / root, root ** 2 / area, area / root ** 2, (trace * root) / area]
      const [x, rate] = [a + b - 3, (4 * b - 2 * a) / (3 * J)]
      const first = c10 + x * (2 * c20 + 3 * c30 * x)
      const slope = first * rate + (c01 * (2 * d - 4 * c)) / (3 * J) + bulk * y
      const ofInvariants = (first * (10 * a + 4 * b) + c01 * (28 * c - 2 * d)) / (9 * J * J)
      const step = slope / (ofInvariants + (2 * c20 + 6 * c30 * x) * rate ** 2 + bulk)
      y -= Math.min(step, J / 2)
      if (Math.abs(step) <= Math.max(1e-9 * Math.abs(y), 1e-15)) return y
    }
    return NaN
  }
}
