import type { MatrixSink, Term, TermSeries, Values } from '../../term'
import type { Slot, Tape } from './tape'

/** A kind of element: its tape, and the slot of the force on each of its unknowns. */
export interface Recipe {
  readonly tape: Tape
  readonly forces: readonly Slot[]
  readonly symmetric: boolean
}

/** One element: its unknowns, and the tape's constants. */
export interface Instance {
  readonly unknowns: readonly number[]
  readonly constants: readonly number[]
}

/** A change this much larger than another leaves nothing of that one's own higher powers beside it. */
const DOMINANT = 2 ** 100

export class TapedTerm implements Term {
  readonly symmetric: boolean
  readonly width: number
  readonly unknowns: Int32Array

  constructor(
    private readonly recipe: Recipe,
    private readonly elements: readonly Instance[],
  ) {
    this.symmetric = recipe.symmetric
    this.width = recipe.forces.length
    this.unknowns = Int32Array.from(elements.flatMap(({ unknowns }) => unknowns))
  }

  /** Every slot of one element. */
  slotsOf(element: number, at: Values, linearized: boolean): Float64Array {
    const { size } = this.recipe.tape
    const d = this.begin(element, linearized ? new Float64Array(at.length) : at, new Float64Array(2 * size), 0)
    if (linearized) this.advance(element, at, d, 0, 1)
    return d.subarray(0, size).map((value, slot) => value + d[size + slot])
  }

  addForces(at: Values, forces: Float64Array): void {
    const d = new Float64Array(this.recipe.tape.size)
    this.elements.forEach((_, element) => this.scatter(element, this.begin(element, at, d, 0), 0, forces))
  }

  addLoadRate(at: Values, rate: Values, forces: Float64Array): void {
    const { size } = this.recipe.tape
    const [d, factorsAlone] = [new Float64Array(2 * size), rate.slice().fill(0, 0, -2)]
    this.elements.forEach((_, element) => {
      this.advance(element, factorsAlone, this.begin(element, at, d, 0), 0, 1)
      this.scatter(element, d, size, forces)
    })
  }

  eachTangent(at: Values, take: MatrixSink): void {
    const d = new Float64Array(2 * this.recipe.tape.size)
    this.elements.forEach((_, element) => take(element, this.columns(this.begin(element, at, d, 0), 1, 1, 1)))
  }

  /** The change of the tangent: in R(at + a change + a² x), the order 3 is linear in x. */
  eachStressStiffness(at: Values, change: Values, take: MatrixSink): void {
    const d = new Float64Array(4 * this.recipe.tape.size)
    this.elements.forEach((_, element) => {
      this.advance(element, change, this.begin(element, at, d, 0), 0, 1)
      take(element, this.columns(d, 2, 3, DOMINANT))
    })
  }

  expand(at: Values, order: number): TermSeries {
    const { tape } = this.recipe
    const stride = tape.size * (order + 2)
    const d = new Float64Array(stride * this.elements.length)
    this.elements.forEach((_, element) => this.begin(element, at, d, stride * element))
    let k = 0
    return (term, forces) => {
      k++
      this.elements.forEach((_, element) => {
        this.advance(element, term, d, stride * element, k)
        tape.evaluate(d, stride * element, k + 1)
        this.scatter(element, d, stride * element + (k + 1) * tape.size, forces)
      })
    }
  }

  /** The forces of order `to`, for each unknown in turn as the term of order `from`. */
  private columns(d: Float64Array, from: number, to: number, scale: number): Float64Array {
    const { tape, forces } = this.recipe
    const matrix = new Float64Array(this.width ** 2)
    tape.unknowns.forEach((slot, j) => {
      d[from * tape.size + slot] = scale
      for (let k = from; k <= to; k++) tape.evaluate(d, 0, k)
      d[from * tape.size + slot] = 0
      forces.forEach((force, i) => (matrix[i * this.width + j] = d[to * tape.size + force] / scale))
    })
    return matrix
  }

  private begin(element: number, at: Values, d: Float64Array, first: number): Float64Array {
    const { tape } = this.recipe
    d[first + tape.one] = 1
    tape.constants.forEach((slot, i) => (d[first + slot] = this.elements[element].constants[i]))
    this.advance(element, at, d, first, 0)
    return d
  }

  private advance(element: number, term: Values, d: Float64Array, first: number, k: number): void {
    const { tape } = this.recipe
    const o = first + k * tape.size
    tape.unknowns.forEach((slot, i) => (d[o + slot] = term[this.unknowns[element * this.width + i]]))
    tape.factors.forEach((slot, i) => (d[o + slot] = term[term.length - 2 + i]))
    tape.evaluate(d, first, k)
  }

  private scatter(element: number, d: Float64Array, o: number, forces: Float64Array): void {
    this.recipe.forces.forEach((slot, i) => (forces[this.unknowns[element * this.width + i]] += d[o + slot]))
  }
}
