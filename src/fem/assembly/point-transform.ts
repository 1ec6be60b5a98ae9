/** Between the strains and stresses of a tape, and those of a law. */

/** Where a law is evaluated. */
export interface MaterialPoint {
  /** The length, area or volume that it stands for. */
  readonly weight: number
  /** Gives the law's strains from those of the tape, row by row. */
  readonly transform: ArrayLike<number>
}

export function transformed(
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
export function addProduct(D: ArrayLike<number>, x: Float64Array, factor: number, out: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) for (let j = 0; j < x.length; j++) out[i] += factor * D[i * x.length + j] * x[j]
  return out
}

/** The lower triangle of C = weight · Tᵀ D T */
export function pushTangent(
  { weight, transform: T }: MaterialPoint,
  D: ArrayLike<number>,
  size: number,
  out: number[],
): void {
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
export function pushStress({ weight, transform }: MaterialPoint, stress: Float64Array, out: number[]): number[] {
  for (let i = 0; i < stress.length; i++) {
    let sum = 0
    for (let a = 0; a < stress.length; a++) sum += transform[a * stress.length + i] * stress[a]
    out.push(weight * sum)
  }
  return out
}
