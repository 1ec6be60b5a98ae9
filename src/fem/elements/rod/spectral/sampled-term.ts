import type { Conjugates, MatrixSink, Term, TermSeries, Values } from '../../../assembly/term'
import type { DofHandler } from '../../../dofs/dof-handler'

/** How the variables at the integration points follow from the unknowns at the nodes. It is the same for all elements. */
export interface Sampling {
  /** Element by element, and node by node. */
  readonly unknowns: Int32Array
  readonly perNode: number
  /** Which of a node's unknowns each variable is interpolated from. */
  readonly components: readonly number[]
  /** By point, variable and node. */
  readonly weights: readonly (readonly (readonly number[])[])[]
}

/**
 * Elements of any degree, from a term whose elements are their integration points. A tape of the whole element would grow
 * with the cube of the degree, and this one does not grow at all. With B the sampling, the forces are Bᵀ f(B u).
 *
 * The inner term sees a model's values with the samples put in before the load factors, so histories keep their places.
 */
export class SampledTerm implements Term {
  readonly symmetric = true
  readonly width: number
  readonly unknowns: Int32Array
  private made?: Term

  /** `samples` are the inner term's unknowns. They are numbered once the model has all of its own, and `make` is called then. */
  constructor(
    private readonly sampling: Sampling,
    private readonly dofs: DofHandler,
    private readonly samples: Int32Array,
    private readonly make: () => Term,
  ) {
    this.unknowns = sampling.unknowns
    this.width = sampling.perNode * sampling.weights[0][0].length
  }

  get isActuated(): boolean | undefined {
    return this.inner.isActuated
  }

  get addLoadRate(): Term['addLoadRate'] {
    const { inner } = this
    return (
      inner.addLoadRate &&
      ((at, rate, forces) => this.pullBack(forces, (own) => inner.addLoadRate?.(this.lift(at), this.lift(rate), own)))
    )
  }

  /** The values for the inner term, with the samples of all elements or of one. */
  lift(values: Values, only?: number): Values {
    const [{ unknowns, perNode, components, weights }, { width }] = [this.sampling, this]
    const lifted = new Float64Array(values.length + this.inner.unknowns.length)
    lifted.set(values.subarray(0, -2))
    lifted.set(values.subarray(-2), lifted.length - 2)
    const [from, to] = only === undefined ? [0, unknowns.length / width] : [only, only + 1]
    let sample = values.length - 2 + from * weights.length * components.length
    for (let first = from * width; first < to * width; first += width) {
      for (const rows of weights) {
        for (let a = 0; a < rows.length; a++) {
          const row = rows[a]
          let sum = 0
          for (let i = 0; i < row.length; i++) sum += row[i] * values[unknowns[first + i * perNode + components[a]]]
          lifted[sample++] = sum
        }
      }
    }
    return lifted
  }

  addForces(at: Values, forces: Float64Array): void {
    this.pullBack(forces, (own) => this.inner.addForces(this.lift(at), own))
  }

  addStressForces(at: Values, stresses: Float64Array, forces: Float64Array): void {
    this.pullBack(forces, (own) => this.inner.addStressForces?.(this.lift(at), stresses, own))
  }

  eachTangent(at: Values, take: MatrixSink): void {
    this.inner.eachTangent(this.lift(at), this.gathering(take))
  }

  eachGeometricStiffness(at: Values, change: Values, take: MatrixSink): void {
    this.inner.eachGeometricStiffness?.(this.lift(at), this.lift(change), this.gathering(take))
  }

  eachMaterialStiffness(at: Values, take: MatrixSink): void {
    this.inner.eachMaterialStiffness?.(this.lift(at), this.gathering(take))
  }

  expand(at: Values, order: number): TermSeries {
    const series = this.inner.expand(this.lift(at), order)
    return (term, forces) => this.pullBack(forces, (own) => series(this.lift(term), own))
  }

  commit(at: Values, after: Values): void {
    this.inner.commit?.(this.lift(at), after)
  }

  conjugatesAt(at: Values): Conjugates | undefined {
    return this.inner.conjugatesAt?.(this.lift(at))
  }

  elasticEnergy(at: Values): number | undefined {
    return this.inner.elasticEnergy?.(this.lift(at))
  }

  private get inner(): Term {
    if (this.made) return this.made
    for (let k = 0; k < this.samples.length; k++) this.samples[k] = this.dofs.valueCount - 2 + k
    return (this.made = this.make())
  }

  /** forces += Bᵀ f, for the f that `add` puts on the samples. */
  private pullBack(forces: Float64Array, add: (own: Float64Array) => void): void {
    const { unknowns, perNode, components, weights } = this.sampling
    const own = new Float64Array(this.dofs.valueCount + this.samples.length)
    add(own)
    for (let first = 0, sample = this.samples[0]; first < unknowns.length; first += this.width) {
      for (const rows of weights) {
        for (let a = 0; a < rows.length; a++, sample++) {
          const row = rows[a]
          for (let i = 0; i < row.length; i++)
            forces[unknowns[first + i * perNode + components[a]]] += row[i] * own[sample]
        }
      }
    }
  }

  /** Sums Bᵀ k B over the points of each element, which arrive in order. */
  private gathering(take: MatrixSink): MatrixSink {
    const [{ perNode, components, weights }, { width }] = [this.sampling, this]
    const [matrix, product, count] = [new Float64Array(width * width), new Float64Array(width), components.length]
    return (point, own) => {
      const rows = weights[point % weights.length]
      for (let a = 0; a < count; a++) {
        product.fill(0)
        for (let b = 0; b < count; b++) {
          const [row, entry] = [rows[b], own[a * count + b]]
          for (let j = 0; j < row.length; j++) product[j * perNode + components[b]] += entry * row[j]
        }
        rows[a].forEach((weight, i) => {
          const line = i * perNode + components[a]
          for (let j = 0; j <= line; j++) matrix[line * width + j] += weight * product[j]
        })
      }
      if ((point + 1) % weights.length > 0) return
      for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) matrix[j * width + i] = matrix[i * width + j]
      take(Math.floor(point / weights.length), matrix)
      matrix.fill(0)
    }
  }
}
