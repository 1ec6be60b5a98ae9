import type { MatrixSink, Term, TermSeries, Values } from './term'

/** A summand K u with K constant. Unlike a `LinearTerm`, it need not be symmetric. */
export class MatrixTerm implements Term {
  readonly symmetric = false

  /** `matrices` has that of each element, row by row. */
  constructor(
    readonly width: number,
    readonly unknowns: Int32Array,
    private readonly matrices: Float64Array,
  ) {}

  addForces(at: Values, forces: Float64Array): void {
    const { width, unknowns, matrices } = this
    for (let row = 0, p = 0; row < unknowns.length; row++) {
      let sum = 0
      for (let column = row - (row % width), end = column + width; column < end; column++)
        sum += matrices[p++] * at[unknowns[column]]
      forces[unknowns[row]] += sum
    }
  }

  eachTangent(_: Values, take: MatrixSink): void {
    const size = this.width ** 2
    for (let element = 0; element * size < this.matrices.length; element++)
      take(element, this.matrices.subarray(element * size, (element + 1) * size))
  }

  expand(): TermSeries {
    return () => undefined
  }
}
