import { addScaled } from '../../../linalg/vector'
import type { Heating, MaterialPoints } from '../../assembly/material-points'
import type { Conjugates, MatrixSink, Term, TermSeries, Values } from '../../assembly/term'
import { elasticEnergyOf } from '../../materials/elastic-energy'
import { tangentProduct, type CellLaw, type TangentProduct } from './cell-law'
import { Hencky } from './hencky'
import type { SolidCells } from './solid-cells'
import { Stiffness } from './stiffness'
import { pushForward, rotationsOf } from './stresses'
import { addStressProduct, addSymmetricProduct, deformationOf, determinant, greenStrain, VOIGT } from './tensors'

/** What the law takes for its strain. The small one is linear in the displacements, and holds only for small rotations. */
export type Strain = 'green' | 'logarithmic' | 'small'

/**
 * The forces ∫ F S ∇N of solid elements, in the total Lagrangian form. A hexahedron is too large for one tape, and its
 * kinematics are only quadratic, so its tangent and its series are written out.
 */
export class SolidTerm implements Term {
  readonly symmetric = true
  readonly isLogarithmic: boolean
  readonly width: number
  readonly unknowns: Int32Array
  addLoadRate?: Term['addLoadRate']
  /** Of the element in hand: its deformation, strains and stresses. */
  readonly F: Float64Array
  private readonly E: Float64Array
  private readonly S: Float64Array
  private readonly H: Float64Array
  private readonly P: Float64Array
  private readonly count: number
  private readonly product: TangentProduct
  private readonly hencky?: Hencky
  private stiffness?: Stiffness

  /** `points` are given if the law has a history or a temperature. */
  constructor(
    private readonly cells: SolidCells,
    private readonly law: CellLaw,
    private readonly points?: MaterialPoints,
    private readonly strain: Strain = 'green',
  ) {
    this.isLogarithmic = strain === 'logarithmic'
    if (this.isLogarithmic) this.hencky = new Hencky(cells.points)
    ;({ width: this.width, unknowns: this.unknowns } = cells)
    ;[this.F, this.H, this.P, this.E, this.S] = [9, 9, 9, 6, 6].map((count) => cells.newField(count))
    this.count = cells.cells.length
    this.product = tangentProduct(law.bulk, cells.dilatation, cells.points)
  }

  heat(heating: Heating): void {
    const { cells, points, E, S } = this
    for (let element = 0; element < this.count; element++) {
      for (let q = 0; heating.covers(cells.cells[element]) && q < cells.points; q++)
        points?.heat(element * cells.points + q, heating, cells.placeOf(element, q))
    }
    this.addLoadRate = (at, rate, forces) => {
      const response = this.law.at(at)
      for (let element = 0; element < this.count; element++) {
        const moduli = response.moduli(element, this.strains(element, at), S)
        this.addStresses(element, this.product(element, moduli, this.relieved(element, rate, E.fill(0)), S), forces)
      }
    }
  }

  addForces(at: Values, forces: Float64Array): void {
    const response = this.law.at(at)
    for (let element = 0; element < this.count; element++)
      this.addStresses(element, response.stresses(element, this.strains(element, at), this.S), forces)
  }

  eachTangent(at: Values, take: MatrixSink): void {
    const [{ F, S }, { bulk }, stiffness] = [this, this.law, (this.stiffness ??= new Stiffness(this.cells))]
    this.eachModuli(at, (element, moduli) =>
      take(element, stiffness.of(element, this.strain === 'small' ? S.fill(0) : S, { F, moduli, bulk })),
    )
  }

  eachGeometricStiffness(at: Values, change: Values, take: MatrixSink): void {
    const stiffness = (this.stiffness ??= new Stiffness(this.cells))
    this.eachModuli(at, (element, moduli) => {
      const H = this.cells.gradient(element, change, this.H)
      const E = this.relieved(element, change, addSymmetricProduct(1, this.F, H, this.E.fill(0)))
      take(element, stiffness.of(element, this.product(element, moduli, E, this.S)))
    })
  }

  eachMaterialStiffness(at: Values, take: MatrixSink): void {
    const [{ F, S }, { bulk }, stiffness] = [this, this.law, (this.stiffness ??= new Stiffness(this.cells))]
    this.eachModuli(at, (element, moduli) => take(element, stiffness.of(element, S.fill(0), { F, moduli, bulk })))
  }

  addStressForces(at: Values, stresses: Float64Array, forces: Float64Array): void {
    const [{ S }, { weights }] = [this, this.cells]
    for (let element = 0, k = 0; element < this.count; element++) {
      this.strains(element, at)
      for (let i = 0; i < S.length; i++, k++) S[i] = stresses[k] / weights[Math.floor(k / 6)]
      this.addStresses(element, S, forces)
    }
  }

  conjugatesAt(at: Values): Conjugates {
    const [response, { length }, { weights }] = [this.law.at(at), this.E, this.cells]
    const [strains, stresses] = [0, 1].map(() => new Float64Array(this.count * length))
    // The free strains go back in, so that a temperature does no work.
    const cooled = at.slice(-2).map((factor) => -factor)
    for (let element = 0; element < this.count; element++) {
      const E = this.strains(element, at)
      strains.set(E, element * length)
      this.relieved(element, cooled, strains.subarray(element * length))
      stresses.set(response.stresses(element, E, this.S), element * length)
    }
    return { strains, stresses: stresses.map((stress, k) => stress * weights[Math.floor(k / 6)]) }
  }

  elasticEnergy(at: Values): number | undefined {
    if (!this.points?.law.plasticity) return undefined
    const [{ stresses }, { weights }, first] = [this.conjugatesAt(at), this.cells, this.law.firstModuliOf(0)]
    const energyOf = elasticEnergyOf(
      Array.from(
        { length: 36 },
        (_, k) => first[k] + this.law.bulk * first[36 + (k % 6)] * first[36 + Math.floor(k / 6)],
      ),
    )
    return weights.reduce((sum, weight, point) => sum + energyOf(stresses.subarray(6 * point)) / weight, 0)
  }

  commit(at: Values, after: Values): void {
    if (this.points?.isLinear(at) ?? true) return
    const response = this.law.at(at, after)
    for (let element = 0; element < this.count; element++) response.stresses(element, this.strains(element, at), this.S)
  }

  expand(at: Values, order: number): TermSeries {
    const pushes: TermSeries[] = []
    const seriesOf = this.strain === 'small' ? this.seriesOfLaw : this.seriesOf
    this.eachModuli(at, (element, moduli) => pushes.push(seriesOf.call(this, element, at, moduli, order)))
    return (term, forces) => pushes.forEach((push) => push(term, forces))
  }

  /** Less those of a temperature. It leaves the deformation in `F`, and the next call overwrites both. */
  strains(element: number, at: Values, linearized: boolean = false): Float64Array {
    const { H, F, E } = this
    this.cells.gradient(element, at, H)
    if (linearized || this.strain === 'small') addSymmetricProduct(1, deformationOf(this.P.fill(0), F), H, E.fill(0))
    else {
      deformationOf(H, F)
      greenStrain(H, E)
      this.hencky?.strains(E)
    }
    return this.relieved(element, at, E)
  }

  /** Replaces the law's stresses at the last `strains` by ones in the global axes, which keep to its yield surface. */
  turned(stresses: Float64Array): Float64Array {
    return this.hencky
      ? pushForward(this.F, this.hencky.stresses(stresses))
      : pushForward(rotationsOf(this.F), stresses)
  }

  /** The stresses of small strains in the unloaded material. */
  linearStresses(element: number, strains: Float64Array): Float64Array {
    return this.product(element, this.law.firstModuliOf(element), strains, this.cells.newField(6))
  }

  /** The element that has kept the least share of its volume at some point, and that share. */
  mostSqueezed(at: Values): { element: number; share: number } {
    const least = { element: 0, share: Infinity }
    for (let element = 0; element < this.count; element++) {
      const F = deformationOf(this.cells.gradient(element, at, this.H), this.F)
      for (let m = 0; m < F.length; m += 9) {
        const share = determinant(F, m)
        if (share < least.share) Object.assign(least, { element, share })
      }
    }
    return least
  }

  /** Whether any line of the material has less than this share of its length. C − stretch² I is then not positive. */
  isShorterThan(stretch: number, at: Values): boolean {
    const shift = (1 - stretch ** 2) / 2
    for (let element = 0; element < this.count; element++) {
      const E = this.strains(element, at)
      for (let v = 0; v < E.length; v += 6) {
        const A = Float64Array.from(VOIGT, (k) => (k < 3 ? E[v + k] + shift : E[v + k] / 2))
        if (A[0] < 0 || A[0] * A[4] < A[1] ** 2 || determinant(A) < 0) return true
      }
    }
    return false
  }

  /** Visits each element with its state in `F` and `S`. */
  private eachModuli(at: Values, visit: (element: number, moduli: Float64Array) => void): void {
    const response = this.law.at(at)
    const { hencky, S } = this
    for (let element = 0; element < this.count; element++) {
      const ofLaw = response.moduli(element, this.strains(element, at), S)
      const moduli = hencky?.moduli(ofLaw, S) ?? ofLaw
      hencky?.stresses(S)
      visit(element, moduli)
    }
  }

  /** Those of the law, at the last `strains`. */
  private addStresses(element: number, S: Float64Array, forces: Float64Array): void {
    this.cells.addForces(element, addStressProduct(this.F, this.hencky?.stresses(S) ?? S, this.P.fill(0)), forces)
  }

  private relieved(element: number, at: Values, E: Float64Array): Float64Array {
    const { points, cells } = this
    for (let q = 0; points?.isHeated && q < cells.points; q++)
      points.relieve(element * cells.points + q, at[at.length - 2], at[at.length - 1], E.subarray(6 * q, 6 * q + 6))
    return E
  }

  /** With small strains only the law is not linear, and F stays the identity. */
  private seriesOfLaw(element: number, at: Values, _: Float64Array, order: number): TermSeries {
    const pushLaw = this.law.expand(at, element, this.strains(element, at), order)
    return (term, forces) => {
      if (!pushLaw) return
      pushLaw(this.strains(element, term), this.S.fill(0))
      this.addStresses(element, this.S, forces)
    }
  }

  /** The order n of the strain is sym(F₀ᵀ H_n) + ½ Σ H_rᵀ H_{n−r}, and that of F S is F₀ S_n + H_n S₀ + Σ H_r S_{n−r}. */
  private seriesOf(element: number, at: Values, moduli: Float64Array, order: number): TermSeries {
    const { cells, E, P, S: linear } = this
    const pushLaw = this.hencky ? undefined : this.law.expand(at, element, this.strains(element, at), order)
    // One allocation costs far less than two for each order.
    const storage = cells.newField(15 * (order + 1) + 21)
    let used = 0
    const next = (count: number): Float64Array => storage.subarray(used, (used += count * cells.points))
    // `strain` and the last of `S` are those parts of the next order that do not depend on its displacements.
    const [F, strain] = [next(9), next(6)]
    const [H, S] = [new Array<Float64Array>(), [next(6)]]
    F.set(this.F)
    return (term, forces) => {
      const k = H.push(cells.gradient(element, term, next(9))) - 1
      this.relieved(element, term, addSymmetricProduct(1, F, H[k], E.fill(0)))
      addScaled(S[k], 1, this.product(element, moduli, E, linear))
      addScaled(E, 1, strain)

      strain.fill(0)
      for (let r = 0; 2 * r <= k; r++) addSymmetricProduct(2 * r === k ? 1 / 2 : 1, H[r], H[k - r], strain)
      S.push(this.product(element, moduli, strain, next(6)))
      pushLaw?.(E, S[k + 1])
      addStressProduct(F, S[k + 1], P.fill(0))
      for (let r = 0; r <= k; r++) addStressProduct(H[r], S[k - r], P)
      cells.addForces(element, P, forces)
    }
  }
}
