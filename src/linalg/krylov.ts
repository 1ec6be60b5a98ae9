import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { repeatableRandom } from './random'
import { addCombination, dot, norm, scale } from './vector'

/** An approximate eigenvalue re + i im of an operator. */
export interface RitzPair {
  readonly re: number
  readonly im: number
  /** The relative residual. */
  readonly error: number
  /** The real and imaginary parts of its eigenvector. */
  vector(): [Float64Array, Float64Array]
}

/** A single start vector would show only one mode of a multiple eigenvalue. */
const BLOCK = 3

/** Arnoldi's method in band form (Ruhe), with full reorthogonalisation. It finds the outermost eigenvalues first. */
export class Krylov {
  private readonly basis: Float64Array[] = []
  /** The coordinates of the operator's image of each basis vector so far. */
  private readonly images: number[][] = []

  /** `apply` returns a new vector. The start vectors go through it once, which rids them of its null space. */
  constructor(
    size: number,
    private readonly apply: (x: Float64Array) => Float64Array,
  ) {
    const random = repeatableRandom()
    for (let k = 0; k < BLOCK; k++) this.absorb(apply(new Float64Array(size).map(() => random() - 0.5)))
  }

  get dimension(): number {
    return this.images.length
  }

  /** Whether the space holds the whole range of the operator. */
  get exhausted(): boolean {
    return this.images.length === this.basis.length
  }

  grow(count: number): void {
    for (let k = 0; k < count && !this.exhausted; k++)
      this.images.push(this.absorb(this.apply(this.basis[this.dimension])))
  }

  /** Of a complex pair, both members are listed. */
  ritzPairs(): RitzPair[] {
    const { dimension: m, basis, images } = this
    if (m === 0) return []
    const projected = new Matrix(Array.from({ length: m }, (_, i) => images.map((image) => image[i] ?? 0)))
    const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected)
    return realEigenvalues.map((re, k) => {
      const im = imaginaryEigenvalues[k]
      // A pair shares two columns: the real and imaginary parts of its first member's vector.
      const first = im < 0 ? k - 1 : k
      const parts = [
        eigenvectorMatrix.getColumn(first),
        im === 0 ? [] : eigenvectorMatrix.getColumn(first + 1).map((y) => y * Math.sign(im)),
      ]
      const beyond = parts.flatMap((y) =>
        basis.slice(m).map((_, i) => y.reduce((sum, value, j) => sum + value * (images[j][m + i] ?? 0), 0)),
      )
      const combine = (y: number[]): Float64Array => addCombination(new Float64Array(basis[0].length), y, basis)
      const error = Math.hypot(...beyond) / (Math.hypot(...parts.flat()) * Math.hypot(re, im))
      return { re, im, error, vector: () => [combine(parts[0]), combine(parts[1])] }
    })
  }

  /** Returns the coordinates of x, after adding what is new in it to the basis. */
  private absorb(x: Float64Array): number[] {
    const whole = norm(x)
    const coordinates = this.basis.map(() => 0)
    for (let pass = 0; pass < 2; pass++) {
      const removed = this.basis.map((unit) => -dot(unit, x))
      addCombination(x, removed, this.basis)
      removed.forEach((value, j) => (coordinates[j] -= value))
    }
    const rest = norm(x)
    if (!(rest > 1e-12 * whole)) return coordinates
    this.basis.push(scale(x, 1 / rest))
    return [...coordinates, rest]
  }
}
