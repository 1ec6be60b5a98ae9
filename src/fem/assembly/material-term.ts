import type { Vec3 } from '../../mesh/vec3'
import { elasticEnergyOf } from '../materials/elastic-energy'
import type { MaterialResponse, SmoothedLaw } from '../materials/law'
import type { Actuation, Heating, MaterialPoints, PointReading } from './material-points'
import { materialRecipe, type MaterialStatement } from './material-recipe'
import { smoothedSeries } from './material-series'
import { addProduct, pushStress, pushTangent, transformed, type MaterialPoint } from './point-transform'
import { TapedTerm } from './taped-term'
import type { Conjugates, MatrixSink, Term, TermSeries, Values } from './term'

export type { MaterialPoint }

export interface MaterialElements {
  /** Those of each element follow each other. */
  readonly points: MaterialPoints
  /** The same function for all elements of a kind, since its programs are made once. */
  readonly statement: MaterialStatement
  /** False if the statement makes the stresses into forces that have no energy. */
  readonly symmetric?: boolean
  readonly unknowns: Int32Array
  /** The mesh cell of each element. */
  readonly cells: ArrayLike<number>
  /** The tape's own constants. */
  constantsOf(element: number): number[]
  pointsOf(element: number): readonly MaterialPoint[]
  /** Where those points are. */
  placesOf(element: number): readonly Vec3[]
}

/** Elements that state their strains on a tape, and leave the stresses to a law. */
export class MaterialTerm implements Term {
  readonly width: number
  readonly unknowns: Int32Array
  readonly points: MaterialPoints
  addLoadRate?: Term['addLoadRate']
  private made?: TapedTerm
  private energyOf?: (stress: Float64Array) => number
  private readonly perElement: number
  /** Kept only if the strains are needed at every state. */
  private readonly geometry: (readonly MaterialPoint[])[] = []
  /** The elements whose constants are not those of the first stiffness. */
  private readonly softened = new Set<number>()
  /** That of the free strains in the constants. */
  private time = NaN

  constructor(private readonly elements: MaterialElements) {
    const { unknowns, cells, points } = elements
    this.unknowns = unknowns
    this.width = unknowns.length / cells.length
    this.points = points
    this.perElement = points.count / cells.length
  }

  /** It must be called before the term is used. */
  heat(heating: Heating): void {
    const { cells, placesOf } = this.elements
    for (let element = 0; element < cells.length; element++) {
      if (heating.covers(cells[element]))
        placesOf(element).forEach((place, k) => this.points.heat(element * this.perElement + k, heating, place))
    }
    this.drive()
  }

  actuate(actuation: Actuation): void {
    for (let element = 0; element < this.elements.cells.length; element++) {
      this.elements.placesOf(element).forEach((place, k) => {
        const strainAt = actuation.at(this.elements.cells[element], place)
        if (strainAt) this.points.actuate(element * this.perElement + k, actuation, strainAt)
      })
    }
    this.drive()
  }

  get symmetric(): boolean {
    return this.elements.symmetric ?? true
  }

  get isActuated(): boolean {
    return this.points.isActuated
  }

  addForces(at: Values, forces: Float64Array): void {
    this.updated(at, true).addForces(at, forces)
  }

  eachTangent(at: Values, take: MatrixSink): void {
    this.updated(at).eachTangent(at, take)
  }

  eachGeometricStiffness(at: Values, change: Values, take: MatrixSink): void {
    this.updated(at).eachGeometricStiffness(at, change, take)
  }

  eachMaterialStiffness(at: Values, take: MatrixSink): void {
    this.updated(at).eachMaterialStiffness(at, take)
  }

  addStressForces(at: Values, stresses: Float64Array, forces: Float64Array): void {
    this.taped.addStressForces(at, stresses, forces)
  }

  conjugatesAt(at: Values): Conjugates | undefined {
    return this.updated(at, true).conjugatesAt(at)
  }

  elasticEnergy(at: Values): number | undefined {
    const { points } = this
    if (!points.law.plasticity && !points.isActuated) return undefined
    const [respond, elastic] = [points.responder(at, undefined, true), new Float64Array(points.law.size)]
    let energy = 0
    this.eachStrain(at, false, (point, strain, _, { weight }) => {
      const stress = respond(point, strain)?.stress ?? addProduct(points.law.stiffness, strain, 1, elastic.fill(0))
      energy += weight * (this.energyOf ??= elasticEnergyOf(points.law.stiffness))(stress)
    })
    return energy
  }

  expand(at: Values, order: number): TermSeries {
    const [taped, smoothed] = [this.updated(at), this.points.smoothedAt(at)]
    // A copy, since the constants change with the next state.
    if (!smoothed) return (this.points.law.update || this.isActuated ? taped.copy() : taped).expand(at, order)
    const laws: ReturnType<SmoothedLaw['expand']>[] = []
    this.eachStrain(at, false, (_, strain) => laws.push(smoothed.expand(strain, order)))
    return smoothedSeries({ ...this.elements, tangent: taped, geometry: this.geometry, laws }, at, order)
  }

  commit(at: Values, after: Values): void {
    if (this.points.isLinear(at)) return
    const respond = this.points.responder(at, after)
    this.eachStrain(at, false, (point, strain) => void respond(point, strain))
  }

  yieldRatio(at: Values, linearized: boolean): number {
    const { law } = this.points
    let largest = 0
    if (law.yieldRatio)
      this.eachStrain(at, linearized, (_, strain) => (largest = Math.max(largest, law.yieldRatio?.(strain) ?? 0)))
    return largest
  }

  /** `rest` holds the tape's further readings. */
  read(element: number, at: Values, linearized: boolean): { points: PointReading[]; rest: number[] } {
    const { size } = this.points.law
    this.points.setTime(at)
    const readings = this.taped.read(element, at, linearized)
    const points = (this.geometry[element] ?? this.elements.pointsOf(element)).map((own, k) => {
      const point = element * this.perElement + k
      const strain = transformed(own, readings, k * size, new Float64Array(size))
      return this.points.read(point, this.relieved(point, at, strain), at, linearized)
    })
    return { points, rest: readings.slice(points.length * size) }
  }

  /** It is made late, since a temperature changes its recipe. */
  private get taped(): TapedTerm {
    if (this.made) return this.made
    const [{ statement, constantsOf, pointsOf }, { law, isHeated }] = [this.elements, this.points]
    const recipe = materialRecipe(statement, law.update ? 'any' : 'linear', isHeated)
    return (this.made = new TapedTerm(recipe, this.unknowns, (element) => {
      const [constants, geometry] = [constantsOf(element), pointsOf(element)]
      if (law.update || law.yieldRatio || this.isActuated) this.geometry[element] = geometry
      geometry.forEach((own, k) => this.pushConstants(element * this.perElement + k, own, constants))
      return constants
    }))
  }

  private drive(): void {
    if (this.points.isHeated) this.addLoadRate = (at, rate, forces) => this.updated(at).addLoadRate?.(at, rate, forces)
  }

  /** Sets the tape's constants for this state. */
  private updated(at: Values, isStressOnly: boolean = false): TapedTerm {
    const { taped, points, softened, perElement } = this
    if (points.isActuated && this.time !== (this.time = points.setTime(at)))
      this.geometry.forEach((_, element) => softened.add(element))
    if (points.isLinear(at) && softened.size === 0) return taped
    const respond = points.responder(at, undefined, isStressOnly)
    let constants: number[] = []
    this.eachStrain(at, false, (point, strain, element, own) => {
      const [k, response] = [point % perElement, respond(point, strain)]
      if (k === 0) constants = []
      const isFirst = response !== undefined && constants.length === 0
      // The points before it were elastic, and have been passed over.
      for (let before = 0; isFirst && before < k; before++)
        this.pushConstants(point - k + before, this.geometry[element][before], constants)
      if (response || constants.length > 0) this.pushConstants(point, own, constants, response, strain)
      if (k + 1 < perElement) return
      if (constants.length > 0) softened.add(element)
      else if (softened.delete(element))
        this.geometry[element].forEach((each, i) => this.pushConstants(point - k + i, each, constants))
      taped.setLastConstants(element, constants)
    })
    return taped
  }

  /** Visits each point with its strain, from which the free strain has been taken. The array is used again. */
  private eachStrain(
    at: Values,
    linearized: boolean,
    visit: (point: number, strain: Float64Array, element: number, own: MaterialPoint) => void,
  ): void {
    const strain = new Float64Array(this.points.law.size)
    this.points.setTime(at)
    this.taped.eachReading(at, linearized, (element, readings) =>
      this.geometry[element].forEach((own, k) => {
        const point = element * this.perElement + k
        visit(point, this.relieved(point, at, transformed(own, readings, k * strain.length, strain)), element, own)
      }),
    )
  }

  private relieved(point: number, at: Values, strain: Float64Array): Float64Array {
    return this.points.relieve(point, at[at.length - 2], at[at.length - 1], strain)
  }

  /** The constants of `materialRecipe` for a point. Without a `response`, they are those of the first stiffness. */
  private pushConstants(
    point: number,
    own: MaterialPoint,
    out: number[],
    response?: MaterialResponse,
    strain?: Float64Array,
  ): void {
    const { law, isHeated } = this.points
    const [{ size }, D] = [law, response?.tangent ?? law.stiffness]
    pushTangent(own, D, size, out)
    if (law.update) {
      const intercept = new Float64Array(size)
      if (response && strain)
        addProduct(D, strain, -1, intercept).forEach((value, i) => (intercept[i] = value + response.stress[i]))
      pushStress(own, intercept, out)
    }
    for (let factor = 0; isHeated && factor < 2; factor++) {
      const relief = this.points.relieve(point, 1 - factor, factor, new Float64Array(size))
      pushStress(own, addProduct(D, relief, 1, new Float64Array(size)), out)
    }
  }
}
