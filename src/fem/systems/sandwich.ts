import { entryIndex, patternOf, zeroMatrix, type SparseMatrix } from '../../linalg/sparse'

export type EndSupport = 'clamped' | 'pinned' | 'free'

/** Two equal Euler–Bernoulli faces, bonded by a core that shears. All layers share one deflection. */
export interface SandwichBeam {
  readonly length: number
  readonly width: number
  readonly elements: number
  readonly start: EndSupport
  readonly end: EndSupport
  readonly faceThickness: number
  readonly faceYoung: number
  readonly faceDensity: number
  readonly coreThickness: number
  readonly corePoisson: number
  readonly coreDensity: number
  coreYoung(frequency: number): number
  coreLossFactor(frequency: number): number
}

/** Coefficients of 1, ξ, ξ², … */
type Polynomial = readonly number[]

/** A field within an element: a polynomial for each of its unknowns. */
type Shapes = readonly Polynomial[]

/**
 * An element has w₁, L w′₁, L γ₁, L γ at its middle, w₂, L w′₂, L γ₂, and shares the last three with the next. The
 * beam's length L makes them all lengths, so that no norm depends on the units.
 */
const [WIDTH, STRIDE] = [7, 4]
const HELD: Record<EndSupport, number> = { clamped: 3, pinned: 1, free: 0 }

export class Sandwich {
  readonly size: number
  /** With the held unknowns. */
  readonly unknowns: number
  readonly faces: SparseMatrix
  /** For a core of unit modulus. */
  readonly core: SparseMatrix
  readonly mass: SparseMatrix
  private readonly numbers: Int32Array

  constructor(readonly beam: SandwichBeam) {
    const { length, width: b, elements, faceThickness: hf, coreThickness: hc } = beam
    this.unknowns = STRIDE * elements + 3
    const isHeld = (i: number): boolean =>
      i < HELD[beam.start] || (i >= STRIDE * elements && i - STRIDE * elements < HELD[beam.end])
    let size = 0
    const all = Array.from({ length: this.unknowns }, (_, i) => (isHeld(i) ? -1 : size++))
    this.size = size
    this.numbers = Int32Array.from(
      { length: WIDTH * elements },
      (_, k) => all[STRIDE * Math.floor(k / WIDTH) + (k % WIDTH)],
    )

    const l = length / elements
    const slope = (field: Shapes): Shapes => field.map((p) => p.slice(1).map((c, k) => (c * (k + 1)) / l))
    const w = deflectionShapes(elements)
    const gamma = [[], [], [1, -1], [0, 4, -4], [], [], [0, 1]].map((p) => p.map((c) => c / length))
    const [curvature, shearRate] = [slope(slope(w)), slope(gamma)]
    const faceStrain = combination(hc / 2, shearRate, -(hc + hf) / 2, curvature)

    const pattern = patternOf(size, [{ width: WIDTH, unknowns: this.numbers }])
    /** The matrix of Σ ∫ factor · field² dx. */
    const assemble = (...terms: [factor: number, field: Shapes][]): SparseMatrix => {
      const matrix = zeroMatrix(pattern, true)
      for (let element = 0; element < elements; element++) {
        const own = this.numbersOf(element)
        for (const [i, row] of own.entries()) {
          for (const [j, column] of own.entries()) {
            if (column < 0 || row < column) continue
            for (const [factor, field] of terms)
              matrix.lower[entryIndex(pattern, row, column)] += factor * l * integralOfProduct(field[i], field[j])
          }
        }
      }
      return matrix
    }
    this.faces = assemble([2 * beam.faceYoung * b * hf, faceStrain], [(beam.faceYoung * b * hf ** 3) / 6, curvature])
    this.core = assemble(
      [(b * hc) / (2 * (1 + beam.corePoisson)), gamma],
      [(b * hc ** 3) / 12, combination(1, shearRate, -1, curvature)],
    )
    this.mass = assemble([b * (2 * beam.faceDensity * hf + beam.coreDensity * hc), w])
  }

  /** The real and imaginary parts of the core's modulus. */
  modulus(frequency: number): [storage: number, loss: number] {
    const storage = this.beam.coreYoung(frequency)
    return [storage, storage * this.beam.coreLossFactor(frequency)]
  }

  /** w at the ends and middles of the elements, in order along the beam. */
  deflections(u: Float64Array): number[] {
    const shapes = deflectionShapes(this.beam.elements)
    const at = (element: number, xi: number): number =>
      this.numbersOf(element).reduce((sum, number, i) => sum + (u[number] ?? 0) * valueOf(shapes[i], xi), 0)
    return [at(0, 0), ...Array.from({ length: this.beam.elements }, (_, e) => [at(e, 0.5), at(e, 1)]).flat()]
  }

  private numbersOf(element: number): Int32Array {
    return this.numbers.subarray(WIDTH * element, WIDTH * (element + 1))
  }
}

/** Hermite's cubics. */
// prettier-ignore
const deflectionShapes = (n: number): Shapes =>
  [[1, 0, -3, 2], [0, 1 / n, -2 / n, 1 / n], [], [], [0, 0, 3, -2], [0, 0, -1 / n, 1 / n], []]

const combination = (a: number, first: Shapes, b: number, second: Shapes): Shapes =>
  first.map((p, i) => [0, 1, 2, 3].map((k) => a * (p[k] ?? 0) + b * (second[i][k] ?? 0)))

const valueOf = (p: Polynomial, xi: number): number => p.reduceRight((sum, c) => sum * xi + c, 0)

/** Over 0 ≤ ξ ≤ 1. */
const integralOfProduct = (p: Polynomial, q: Polynomial): number =>
  p.flatMap((a, i) => q.map((b, j) => (a * b) / (i + j + 1))).reduce((sum, term) => sum + term, 0)
