import type { Vec3 } from '../../mesh/vec3'
import type { MaterialResponse, SmoothedLaw } from '../materials/law'
import type { Heating, MaterialPoints, PointReading } from './material-points'
import { materialRecipe, type MaterialStatement } from './material-recipe'
import { TapedTerm } from './taped-term'
import type { MatrixSink, Term, TermSeries, Values } from './term'

/** Where a law is evaluated. */
export interface MaterialPoint {
  /** The length, area or volume that it stands for. */
  readonly weight: number
  /** Gives the law's strains from those of the tape, row by row. */
  readonly transform: ArrayLike<number>
}

export interface MaterialElements {
  /** Those of each element follow each other. */
  readonly points: MaterialPoints
  /** The same function for all elements of a kind, since its programs are made once. */
  readonly statement: MaterialStatement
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
  readonly symmetric = true
  readonly points: MaterialPoints
  addLoadRate?: Term['addLoadRate']
  private made?: TapedTerm
  private readonly perElement: number
  /** Kept only if the strains are needed at every state. */
  private readonly geometry: (readonly MaterialPoint[])[] = []
  /** The elements whose constants are not those of the first stiffness. */
  private readonly softened = new Set<number>()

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
    if (this.points.isHeated) this.addLoadRate = (at, rate, forces) => this.updated(at).addLoadRate?.(at, rate, forces)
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

  expand(at: Values, order: number): TermSeries {
    const [taped, smoothed] = [this.updated(at), this.points.smoothedAt(at)]
    if (smoothed) return this.smoothedSeries(smoothed, at, order)
    // A copy, since the constants change with the next state.
    return (this.points.law.update ? taped.copy() : taped).expand(at, order)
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
      if (law.update || law.yieldRatio) this.geometry[element] = geometry
      geometry.forEach((own, k) => this.pushConstants(element * this.perElement + k, own, constants))
      return constants
    }))
  }

  /** Sets the tape's constants for this state. */
  private updated(at: Values, isStressOnly: boolean = false): TapedTerm {
    const { taped, points, softened, perElement } = this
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

  /** The tape gives each order of the strains, and the law gives back what the next order of the stresses gains by them. */
  private smoothedSeries(law: SmoothedLaw, at: Values, order: number): TermSeries {
    const { points, width, perElement, unknowns } = this
    const { size } = points.law
    // The series has values of its own: the model's unknowns, then ŝ, then the load factors.
    const [first, extra] = [unknowns.reduce((most, unknown) => Math.max(most, unknown + 1), 0), perElement * size]
    const extended = Int32Array.from({ length: (width + extra) * this.geometry.length }, (_, k) => {
      const [element, i] = [Math.floor(k / (width + extra)), k % (width + extra)]
      return i < width ? unknowns[element * width + i] : first + element * extra + i - width
    })
    const taped = this.taped.copy(materialRecipe(this.elements.statement, 'series', points.isHeated), extended)
    const [start, change, output] = [0, 0, 0].map(() => new Float64Array(first + points.count * size + 2))
    const put = (values: Values, to: Float64Array): void => {
      to.set(values.subarray(0, first))
      to.set(values.subarray(-2), to.length - 2)
    }
    put(at, start)
    const push = taped.expand(start, order)
    const laws: ReturnType<SmoothedLaw['expand']>[] = []
    this.eachStrain(at, false, (_, strain) => laws.push(law.expand(strain, order)))
    const [strain, rest] = [new Float64Array(size), new Float64Array(size)]

    return (term, forces) => {
      put(term, change)
      // The last push has left the nonlinear part of this order's strains in `output`.
      taped.addProduct(start, change, output)
      const strains = output.slice(first)
      push(change, output.fill(0))
      change.fill(0)
      laws.forEach((pushStrain, point) => {
        const own = this.geometry[Math.floor(point / perElement)][point % perElement]
        pushStrain(this.relieved(point, term, transformed(own, strains, point * size, strain)), rest.fill(0))
        change.set(pushStress(own, rest, []), first + point * size)
      })
      taped.addProduct(start, change, output)
      for (let i = 0; i < first; i++) forces[i] += output[i]
    }
  }
}

function transformed(
  { transform }: MaterialPoint,
  e: ArrayLike<number>,
  first: number,
  out: Float64Array,
): Float64Array {
  const size = out.length
  for (let i = 0; i < size; i++) {
    out[i] = 0
    for (let j = 0; j < size; j++) out[i] += transform[i * size + j] * e[first + j]
  }
  return out
}

/** out += factor · D x */
function addProduct(D: ArrayLike<number>, x: Float64Array, factor: number, out: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) for (let j = 0; j < x.length; j++) out[i] += factor * D[i * x.length + j] * x[j]
  return out
}

/** The lower triangle of C = weight · Tᵀ D T */
function pushTangent({ weight, transform: T }: MaterialPoint, D: ArrayLike<number>, size: number, out: number[]): void {
  const column = new Array<number>(size)
  for (let i = 0; i < size; i++) {
    column.fill(0)
    for (let a = 0; a < size; a++) for (let b = 0; b < size; b++) column[a] += D[a * size + b] * T[b * size + i]
    for (let j = 0; j <= i; j++) {
      let sum = 0
      for (let a = 0; a < size; a++) sum += T[a * size + j] * column[a]
      out.push(weight * sum)
    }
  }
}

/** weight · Tᵀ σ */
function pushStress({ weight, transform }: MaterialPoint, stress: Float64Array, out: number[]): number[] {
  for (let i = 0; i < stress.length; i++) {
    let sum = 0
    for (let a = 0; a < stress.length; a++) sum += transform[a * stress.length + i] * stress[a]
    out.push(weight * sum)
  }
  return out
}
