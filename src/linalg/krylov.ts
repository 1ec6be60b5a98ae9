import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { repeatableRandom } from './random'
import { addCombination, dot, scale } from './vector'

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

export interface KrylovOptions {
  /** Random ones if not given. */
  readonly starts?: readonly Float64Array[]
  /** W of the scalar product xᵀ W y, if not the identity. */
  readonly weigh?: (x: Float64Array) => Float64Array
  readonly isPlain?: boolean
}

export function randomVectors(size: number, count: number): Float64Array[] {
  const random = repeatableRandom()
  return Array.from({ length: count }, () => new Float64Array(size).map(() => random() - 0.5))
}

/** Arnoldi's method in band form (Ruhe), with full reorthogonalisation. It finds the outermost eigenvalues first. */
export class Krylov {
  private readonly basis: Float64Array[] = []
  /** W times each. Without a W they are the same arrays. */
  private readonly weighed: Float64Array[] = []
  /** The coordinates of the operator's image of each basis vector so far. */
  private readonly images: number[][] = []
  private readonly operands: readonly Float64Array[]
  private readonly weigh: (x: Float64Array) => Float64Array

  /**
   * The operator is `apply` of W x, or of x itself if it `isPlain`. That takes several vectors and returns new ones. It is applied once to the start
   * vectors, to rid them of its null space.
   */
  constructor(
    size: number,
    private readonly apply: (vectors: readonly Float64Array[]) => Float64Array[],
    { starts = randomVectors(size, BLOCK), weigh = (x) => x, isPlain = false }: KrylovOptions = {},
  ) {
    this.weigh = weigh
    this.operands = isPlain ? this.basis : this.weighed
    for (const start of apply(isPlain ? starts : starts.map((x) => weigh(x)))) this.absorb(start)
  }

  get dimension(): number {
    return this.images.length
  }

  /** Whether the space holds the whole range of the operator. */
  get exhausted(): boolean {
    return this.images.length === this.basis.length
  }

  grow(count: number): void {
    for (const wanted = this.dimension + Math.ceil(count); this.dimension < wanted && !this.exhausted;) {
      for (const image of this.apply(this.operands.slice(this.dimension, wanted))) this.images.push(this.absorb(image))
    }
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

  /**
   * The length of x in (I + z A) x = b, for a complex z, with the relative residual of that x. The space must have
   * grown from one vector, and b is its first. The projected matrix is then a Hessenberg one, for Hyman's recurrence.
   */
  resolvent(re: number, im: number): { length: number; error: number } {
    const { dimension: m, images } = this
    if (m === 0) return { length: 0, error: 1 }
    const [x, y] = [new Float64Array(m), new Float64Array(m)]
    const squared = re ** 2 + im ** 2
    /** Row i of (I / z + A)(x + i y), from the diagonal on. */
    const row = (i: number): [number, number] => {
      let [real, imaginary] = [(re * x[i] + im * y[i]) / squared, (re * y[i] - im * x[i]) / squared]
      for (let j = i; j < m; j++) {
        real += images[j][i] * x[j]
        imaginary += images[j][i] * y[j]
      }
      return [real, imaginary]
    }
    x[m - 1] = 1
    for (let i = m - 1; i > 0; i--) {
      ;[x[i - 1], y[i - 1]] = row(i).map((sum) => -sum / images[i - 1][i])
      const largest = Math.hypot(x[i - 1], y[i - 1])
      if (largest > 1e100) for (const part of [x, y]) scale(part, 1 / largest)
    }
    const first = Math.hypot(...row(0))
    return {
      length: Math.hypot(...x, ...y) / (first * Math.sqrt(squared)),
      error: ((images[m - 1][m] ?? 0) * x[m - 1]) / first,
    }
  }

  /** Returns the coordinates of x, after adding what is new in it to the basis. */
  private absorb(x: Float64Array): number[] {
    const coordinates = this.basis.map(() => 0)
    for (let pass = 0; pass < 2; pass++) {
      const removed = this.weighed.map((unit) => -dot(unit, x))
      addCombination(x, removed, this.basis)
      removed.forEach((value, j) => (coordinates[j] -= value))
    }
    const weighed = this.weigh(x)
    const rest = Math.sqrt(dot(x, weighed))
    if (!(rest > 1e-12 * Math.hypot(rest, ...coordinates))) return coordinates
    this.basis.push(scale(x, 1 / rest))
    this.weighed.push(weighed === x ? x : scale(weighed, 1 / rest))
    return [...coordinates, rest]
  }
}
