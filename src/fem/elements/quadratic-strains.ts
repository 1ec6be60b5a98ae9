import type { MatrixSink, Term, TermSeries, Values } from '../term'

/**
 * How an element's strains follow from its nodal vectors, which are positions or directors:
 *
 *     samples  v_a = Σ_j weight_aj · (nodal vector j),    strains  e_s = Σ factor · (v_a·v_b − V_a·V_b)
 */
export interface StrainPattern {
  readonly samples: readonly (readonly number[])[]
  readonly strains: readonly (readonly { readonly factor: number; readonly a: number; readonly b: number }[])[]
  /** The sizes of the diagonal blocks of the stiffness. */
  readonly blocks: readonly number[]
}

export interface StrainElements {
  /** Three for each nodal vector, which give its change. */
  readonly unknowns: Int32Array
  /** −1 where an element takes the opposite of a nodal vector. */
  readonly signs?: Int8Array
  /** The undeformed nodal vectors, with those signs. */
  readonly reference: Float64Array
  /** The blocks of C, row by row. */
  readonly stiffness: Float64Array
}

/**
 * Elements with the energy ½ eᵀ C e, whose strains are scalar products of vectors. They are exact for any rigid motion,
 * and their series needs only sums of products. Quadrature, assumed strains and the material are all in C.
 */
export class QuadraticStrains implements Term {
  readonly symmetric = true
  readonly width: number
  readonly unknowns: Int32Array
  private readonly count: number
  /** Where the stresses start in the record of one order, after the samples, and the record's size. */
  private readonly stresses: number
  private readonly record: number
  /** The non-zero weights, sample by sample. */
  private readonly weights: { start: Int32Array; vector: Int32Array; value: Float64Array }
  private readonly products: { strain: Int32Array; a: Int32Array; b: Int32Array; factor: Float64Array }
  private readonly scratch: Record<'nodal' | 'samples' | 'strains', Float64Array>

  constructor(
    private readonly pattern: StrainPattern,
    private readonly elements: StrainElements,
  ) {
    const { samples, strains } = pattern
    this.width = 3 * samples[0].length
    this.unknowns = elements.unknowns
    this.count = this.unknowns.length / this.width
    this.stresses = 3 * samples.length
    this.record = this.stresses + strains.length
    const used = samples.map((row) => [...row.keys()].filter((j) => row[j] !== 0))
    this.weights = {
      start: Int32Array.from({ length: samples.length + 1 }, (_, a) => used.slice(0, a).flat().length),
      vector: Int32Array.from(used.flat()),
      value: Float64Array.from(used.flatMap((vectors, a) => vectors.map((j) => samples[a][j]))),
    }
    const products = strains.flatMap((terms, strain) => terms.map((term) => ({ ...term, strain })))
    const column = (name: 'strain' | 'a' | 'b'): Int32Array => Int32Array.from(products, (product) => product[name])
    const factor = Float64Array.from(products, (product) => product.factor)
    this.products = {
      strain: column('strain'),
      a: column('a').map((a) => 3 * a),
      b: column('b').map((b) => 3 * b),
      factor,
    }
    const [nodal, sampled, strain] = [this.width, this.stresses, strains.length].map((size) => new Float64Array(size))
    this.scratch = { nodal, samples: sampled, strains: strain }
  }

  /** The strains of one element, in a buffer that the next call reuses. Writes its samples to `d`. */
  strainsOf(
    element: number,
    at: Values,
    linearized: boolean,
    d: Float64Array = new Float64Array(this.record),
    o: number = 0,
  ): Float64Array {
    const { samples: change, strains } = this.scratch
    const { strain, a, b, factor } = this.products
    this.sample(this.elements.reference, element * this.width, d, o)
    this.sample(this.gather(element, at), 0, change, 0)
    strains.fill(0)
    // Formed from the changes, a small strain loses no digits.
    for (let p = 0; p < strain.length; p++) {
      for (let c = 0; c < 3; c++) {
        const [x, y] = [change[a[p] + c], change[b[p] + c]]
        strains[strain[p]] += factor[p] * (d[o + a[p] + c] * y + x * d[o + b[p] + c] + (linearized ? 0 : x * y))
      }
    }
    for (let i = 0; i < change.length; i++) d[o + i] += change[i]
    return strains
  }

  addForces(at: Values, forces: Float64Array): void {
    const d = new Float64Array(this.record)
    for (let element = 0; element < this.count; element++) {
      this.deform(element, at, d, 0)
      this.scatter(element, d, 0, 0, forces)
    }
  }

  eachStressStiffness(at: Values, change: Values, take: MatrixSink): void {
    this.eachTangent(at, take, change)
  }

  eachTangent(at: Values, take: MatrixSink, change?: Values): void {
    const { width, stresses, pattern } = this
    const { start, vector, value } = this.weights
    const { strain, a, b, factor } = this.products
    const d = new Float64Array(2 * this.record)
    const [B, row, matrix] = [pattern.strains.length, 1, width].map((rows) => new Float64Array(rows * width))
    const addRates = (p: number, sample: number, other: number): void => {
      for (let i = start[sample / 3]; i < start[sample / 3 + 1]; i++) {
        const weight = factor[p] * value[i]
        for (let c = 0; c < 3; c++) B[strain[p] * width + 3 * vector[i] + c] += weight * d[other + c]
        for (let j = start[other / 3]; j < start[other / 3 + 1] && vector[j] <= vector[i]; j++) {
          const geometric = weight * value[j] * d[stresses + strain[p]]
          for (let c = 0; c < 3; c++) matrix[(3 * vector[i] + c) * width + 3 * vector[j] + c] += geometric
        }
      }
    }
    for (let element = 0, p = 0; element < this.count; element++) {
      this.deform(element, at, d, 0)
      if (change) {
        this.sample(this.gather(element, change), 0, d, this.record)
        this.addResponse(element, this.multiply(d, 0, this.record, this.record), d.fill(0, stresses, this.record), 0)
      }
      B.fill(0)
      matrix.fill(0)
      for (let q = 0; q < strain.length; q++) {
        addRates(q, a[q], b[q])
        addRates(q, b[q], a[q])
      }
      // The lower triangle of Bᵀ C B, one row of C B at a time.
      for (let block = 0, first = 0; !change && block < pattern.blocks.length; first += pattern.blocks[block++]) {
        for (let s = first, end = first + pattern.blocks[block]; s < end; s++) {
          row.fill(0)
          for (let t = first; t < end; t++) {
            const coupling = this.elements.stiffness[p++]
            if (coupling !== 0) for (let j = 0; j < width; j++) row[j] += coupling * B[t * width + j]
          }
          for (let i = 0; i < width; i++) {
            const rate = B[s * width + i]
            if (rate !== 0) for (let j = 0; j <= i; j++) matrix[i * width + j] += rate * row[j]
          }
        }
      }
      for (let i = 0; i < width; i++) {
        for (let j = 0; j <= i; j++)
          matrix[j * width + i] = matrix[i * width + j] *= this.sign(element, i) * this.sign(element, j)
      }
      take(element, matrix)
    }
  }

  /** The samples of order k + 1 are still zero when its products are formed, so those are its nonlinear part. */
  expand(at: Values, order: number): TermSeries {
    const { record } = this
    const stride = record * (order + 2)
    const d = new Float64Array(stride * this.count)
    for (let element = 0; element < this.count; element++) this.deform(element, at, d, stride * element)
    let k = 0
    return (term, forces) => {
      k++
      for (let element = 0, first = 0; element < this.count; element++, first += stride) {
        const current = first + record * k
        this.sample(this.gather(element, term), 0, d, current)
        this.addResponse(element, this.multiply(d, first, current, current - first), d, current)
        this.addResponse(element, this.multiply(d, first + record, current, record), d, current + record)
        this.scatter(element, d, first, current + record, forces)
      }
    }
  }

  private deform(element: number, at: Values, d: Float64Array, o: number): void {
    d.fill(0, o + this.stresses, o + this.record)
    this.addResponse(element, this.strainsOf(element, at, false, d, o), d, o)
  }

  private sign(element: number, i: number): number {
    return this.elements.signs?.[Math.floor((element * this.width + i) / 3)] ?? 1
  }

  private gather(element: number, u: Values): Float64Array {
    const { nodal } = this.scratch
    for (let i = 0; i < this.width; i++) nodal[i] = this.sign(element, i) * u[this.unknowns[element * this.width + i]]
    return nodal
  }

  private sample(nodal: Float64Array, first: number, out: Float64Array, o: number): void {
    const { start, vector, value } = this.weights
    for (let a = 0; a < start.length - 1; a++, o += 3) {
      out[o] = out[o + 1] = out[o + 2] = 0
      for (let i = start[a]; i < start[a + 1]; i++) {
        const j = first + 3 * vector[i]
        out[o] += value[i] * nodal[j]
        out[o + 1] += value[i] * nodal[j + 1]
        out[o + 2] += value[i] * nodal[j + 2]
      }
    }
  }

  /** The strains from the records low, low + step, … high, paired with the same in reverse. */
  private multiply(d: Float64Array, low: number, high: number, step: number): Float64Array {
    const { strain, a, b, factor } = this.products
    const strains = this.scratch.strains.fill(0)
    for (let p = 0; p < strain.length; p++) {
      let sum = 0
      for (let x = low + a[p], y = high + b[p], end = high + a[p]; x <= end; x += step, y -= step) {
        sum += d[x] * d[y] + d[x + 1] * d[y + 1] + d[x + 2] * d[y + 2]
      }
      strains[strain[p]] += factor[p] * sum
    }
    return strains
  }

  /** stresses += C strains */
  private addResponse(element: number, strains: Float64Array, d: Float64Array, o: number): void {
    const { blocks } = this.pattern
    const { stiffness } = this.elements
    let p = element * (stiffness.length / this.count)
    for (let block = 0, first = 0; block < blocks.length; first += blocks[block++]) {
      for (let s = first, end = first + blocks[block]; s < end; s++) {
        let sum = 0
        for (let t = first; t < end; t++) sum += stiffness[p++] * strains[t]
        d[o + this.stresses + s] += sum
      }
    }
  }

  /** Adds the forces of the stresses in the records from `high` down, on the samples in those from `low` up. */
  private scatter(element: number, d: Float64Array, low: number, high: number, forces: Float64Array): void {
    const { record, width } = this
    const { strain, a, b, factor } = this.products
    const { start, vector, value } = this.weights
    const [onSamples, nodal] = [this.scratch.samples.fill(0), this.scratch.nodal.fill(0)]
    for (let p = 0; p < strain.length; p++) {
      for (let c = 0; c < 3; c++) {
        let onA = 0
        let onB = 0
        for (let x = low + c, y = high + this.stresses + strain[p]; y >= low; x += record, y -= record) {
          onA += d[y] * d[x + b[p]]
          onB += d[y] * d[x + a[p]]
        }
        onSamples[a[p] + c] += factor[p] * onA
        onSamples[b[p] + c] += factor[p] * onB
      }
    }
    for (let s = 0; s < start.length - 1; s++) {
      for (let i = start[s]; i < start[s + 1]; i++) {
        for (let c = 0; c < 3; c++) nodal[3 * vector[i] + c] += value[i] * onSamples[3 * s + c]
      }
    }
    for (let i = 0; i < width; i++) forces[this.unknowns[element * width + i]] += this.sign(element, i) * nodal[i]
  }
}
