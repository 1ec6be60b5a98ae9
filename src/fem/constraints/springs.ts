import type { MatrixSink, TermSeries, Values } from '../assembly/term'
import type { LinearForm } from '../dofs/linear-form'
import type { Foundation } from '../model/loading'

/**
 * The order k of a spring's force, from its stretch v up to order k and its force f below order k. Missing terms are zero.
 * The tangent is the order 1 for v₁ = 1.
 */
export type SpringLaw = (k: number, v: readonly number[], f: readonly number[], spring: number) => number

/** Springs to the ground. Each stretches by a weighted sum of its element's unknowns. */
export class Springs implements Foundation {
  readonly symmetric = true
  private readonly perElement: number
  /** The forces in the drawn shape. They count as constant loads, so the model first settles under them. */
  private readonly atRest: readonly number[]

  /** `rows` holds the weights, spring by spring, and `sizes` the area that each spring stands for. */
  constructor(
    readonly width: number,
    readonly unknowns: Int32Array,
    private readonly rows: Float64Array,
    private readonly sizes: readonly number[],
    private readonly law: SpringLaw,
  ) {
    this.perElement = rows.length / unknowns.length
    this.atRest = sizes.map((_, spring) => law(0, [0], [], spring))
  }

  /** Each spring: its stretch, and its force at a stretch. */
  list(): { stretch: LinearForm; force(v: number): number }[] {
    const { width, rows, unknowns } = this
    return this.sizes.map((size, spring) => {
      const first = Math.floor(spring / this.perElement) * width
      const terms = Array.from({ length: width }, (_, i) => [unknowns[first + i], rows[spring * width + i]] as const)
      return { stretch: new Map(terms), force: (v) => size * this.law(0, [v], [], spring) }
    })
  }

  addForces(at: Values, forces: Float64Array): void {
    const withheld = 1 - at[at.length - 1]
    this.atRest.forEach((force, spring) =>
      this.scatter(spring, this.law(0, [this.stretch(spring, at)], [], spring) - withheld * force, forces),
    )
  }

  addLinearForces(at: Values, forces: Float64Array): void {
    this.atRest.forEach((force, spring) =>
      this.scatter(spring, this.stiffness(spring, 0) * this.stretch(spring, at) + at[at.length - 1] * force, forces),
    )
  }

  addLoadRate(_: Values, rate: Values, forces: Float64Array): void {
    this.atRest.forEach((force, spring) => force && this.scatter(spring, rate[rate.length - 1] * force, forces))
  }

  eachTangent(at: Values, take: MatrixSink): void {
    const { width, rows } = this
    const matrix = new Float64Array(width * width)
    this.sizes.forEach((size, spring) => {
      const stiffness = size * this.stiffness(spring, this.stretch(spring, at))
      for (let i = 0; i < width; i++) {
        for (let j = 0; j < width; j++)
          matrix[i * width + j] = stiffness * rows[spring * width + i] * rows[spring * width + j]
      }
      take(Math.floor(spring / this.perElement), matrix)
    })
  }

  expand(at: Values): TermSeries {
    const stretches = this.sizes.map((_, spring) => [this.stretch(spring, at)])
    const responses = stretches.map((v, spring) => [this.law(0, v, [], spring)])
    return (term, forces) =>
      stretches.forEach((v, spring) => {
        const [k, f] = [v.push(this.stretch(spring, term)) - 1, responses[spring]]
        f.push(this.law(k, v, f, spring))
        this.scatter(spring, this.law(k + 1, v, f, spring), forces)
      })
  }

  private stiffness(spring: number, v: number): number {
    return this.law(1, [v, 1], [this.law(0, [v], [], spring)], spring)
  }

  private stretch(spring: number, u: Values): number {
    const { width } = this
    const first = Math.floor(spring / this.perElement) * width
    let sum = 0
    for (let i = 0; i < width; i++) sum += this.rows[spring * width + i] * u[this.unknowns[first + i]]
    return sum
  }

  private scatter(spring: number, force: number, forces: Float64Array): void {
    const { width } = this
    const first = Math.floor(spring / this.perElement) * width
    for (let i = 0; i < width; i++)
      forces[this.unknowns[first + i]] += this.sizes[spring] * force * this.rows[spring * width + i]
  }
}

/** The order k of the product of two series, of which missing terms are zero. */
export function productOf(k: number, x: readonly number[], y: readonly number[]): number {
  let sum = 0
  for (let r = 0; r <= k; r++) sum += (x[r] ?? 0) * (y[k - r] ?? 0)
  return sum
}
