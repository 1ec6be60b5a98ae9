import { inverse, Matrix } from 'ml-matrix'
import type { Algebra } from '../../autodiff/algebra'
import type { Recipe } from '../../autodiff/recipe'
import type { Slots } from '../../autodiff/tape'
import type { MaterialLaw, MaterialResponse } from '../materials/law'
import { TapedTerm } from './taped-term'
import type { MatrixSink, Term, Values } from './term'

/** Where a law is evaluated. */
export interface MaterialPoint {
  /** The length, area or volume that it stands for. */
  readonly weight: number
  /** Gives the law's strains from those of the tape, row by row. */
  readonly transform: ArrayLike<number>
}

export interface MaterialElements {
  readonly law: MaterialLaw
  /** Its tape takes its stresses from `lawStresses`, and its readings start with the strains given there. */
  recipe(isLinear: boolean): Recipe
  readonly unknowns: Int32Array
  /** Finds the history of all points among a model's values. */
  historyOf(values: Values): Float64Array
  /** The tape's other constants. */
  constantsOf(element: number): number[]
  pointsOf(element: number): readonly MaterialPoint[]
}

/**
 * The stresses at each point, times its weight: s = C e + s₀. The constants C and s₀ must be the last of the tape. For a
 * law that is not linear they are set anew at each state, so that forces and tangent are the law's own there.
 */
export const lawStresses = (tape: Algebra, strains: readonly Slots[], isLinear: boolean): Slots[] =>
  strains.map((e) => {
    const stress = tape.apply(tape.symmetricConstant(e.length), e)
    return isLinear ? stress : tape.mix([1, stress], [1, tape.constant(e.length)])
  })

/** Elements that state their strains on a tape, and leave the stresses to a law. */
export class MaterialTerm implements Term {
  readonly width: number
  readonly unknowns: Int32Array
  readonly symmetric = true
  readonly expand?: Term['expand']
  readonly commit?: Term['commit']
  private readonly taped: TapedTerm
  private readonly law: MaterialLaw
  private readonly response: MaterialResponse
  /** Kept only for a law that is not linear. */
  private readonly points: (readonly MaterialPoint[])[] = []

  constructor(private readonly elements: MaterialElements) {
    const { law, unknowns } = elements
    const { size, stiffness, stateSize } = (this.law = law)
    this.taped = new TapedTerm(elements.recipe(!law.update), unknowns, (element) => {
      const [constants, points] = [elements.constantsOf(element), elements.pointsOf(element)]
      if (law.update) this.points[element] = points
      for (const point of points) {
        pushTangent(point, stiffness, size, constants)
        if (law.update) constants.push(...new Float64Array(size))
      }
      return constants
    })
    this.width = this.taped.width
    this.unknowns = unknowns
    const [stress, tangent, after] = [size, size * size, stateSize].map((length) => new Float64Array(length))
    this.response = { stress, tangent, after }
    if (law.update) this.commit = (at, committed) => void this.updated(at, this.elements.historyOf(committed))
    else this.expand = (at, order) => this.taped.expand(at, order)
  }

  addForces(at: Values, forces: Float64Array): void {
    this.updated(at).addForces(at, forces)
  }

  eachTangent(at: Values, take: MatrixSink): void {
    this.updated(at).eachTangent(at, take)
  }

  eachGeometricStiffness(at: Values, change: Values, take: MatrixSink): void {
    this.updated(at).eachGeometricStiffness(at, change, take)
  }

  /**
   * For each point, the elastic strain: that which the law's first stiffness turns into its stress. `rest` holds the
   * tape's further readings.
   */
  read(element: number, at: Values, linearized: boolean): { elastic: number[][]; rest: number[] } {
    const { size, stiffness, update } = this.law
    const [readings, points] = [this.taped.read(element, at, linearized), this.elements.pointsOf(element)]
    const elastic = points.map((point, k) => {
      const strain = transformed(point, readings, k * size, size)
      if (!update || linearized) return [...strain]
      const { stress } = this.respond(strain, this.elements.historyOf(at), element * points.length + k)
      return inverse(Matrix.from1DArray(size, size, stiffness), true)
        .mmul(Matrix.columnVector(stress))
        .to1DArray()
    })
    return { elastic, rest: readings.slice(points.length * size) }
  }

  /** Sets the tape's constants for this state. If `after` is given, the new history goes there. */
  private updated(at: Values, after?: Float64Array): TapedTerm {
    const { taped, law, points } = this
    if (!law.update) return taped
    const [{ size, stateSize }, history] = [law, this.elements.historyOf(at)]
    taped.eachReading(at, (element, readings) => {
      const constants: number[] = []
      points[element].forEach((point, k) => {
        const [number, strain] = [element * points[element].length + k, transformed(point, readings, k * size, size)]
        const response = this.respond(strain, history, number)
        after?.set(response.after, number * stateSize)
        pushTangent(point, response.tangent, size, constants)
        pushIntercept(point, response, strain, constants)
      })
      taped.setLastConstants(element, constants)
    })
    return taped
  }

  private respond(strain: Float64Array, history: Float64Array, point: number): MaterialResponse {
    const { law, response } = this
    law.update?.(strain, history.subarray(point * law.stateSize, (point + 1) * law.stateSize), response)
    return response
  }
}

function transformed({ transform }: MaterialPoint, e: ArrayLike<number>, first: number, size: number): Float64Array {
  const strain = new Float64Array(size)
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) strain[i] += transform[i * size + j] * e[first + j]
  return strain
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

/** s₀ = weight · Tᵀ (σ − D ε) */
function pushIntercept(point: MaterialPoint, response: MaterialResponse, strain: Float64Array, out: number[]): void {
  const [{ weight, transform }, { stress, tangent }, size] = [point, response, strain.length]
  const rest = stress.map((value, a) => strain.reduce((sum, e, b) => sum - tangent[a * size + b] * e, value))
  for (let i = 0; i < size; i++)
    out.push(rest.reduce((sum, value, a) => sum + weight * transform[a * size + i] * value, 0))
}
