// A 3 × 3 matrix is nine numbers, row by row. A symmetric one is six: xx, yy, zz, xy, yz, zx, with engineering shear strains.
// Arrays hold one such tensor for each integration point of an element, and a function goes through all of them.

/** The place of each entry of a symmetric matrix among its six numbers. */
export const VOIGT = [0, 3, 5, 3, 1, 4, 5, 4, 2]

/** The row and column of each of the six. */
// prettier-ignore
export const PAIRS = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [2, 0]]

/** F = I + H */
export function deformationOf(H: Float64Array, F: Float64Array): Float64Array {
  F.set(H)
  for (let m = 0; m < F.length; m += 9) for (let k = m; k < m + 9; k += 4) F[k] += 1
  return F
}

/** The Green strain. Formed from the displacement gradient, a small one loses no digits. */
export function greenStrain(H: Float64Array, E: Float64Array): Float64Array {
  for (let m = 0, v = 0; v < E.length; m += 9, v += 6) {
    for (let k = 0; k < 3; k++) E[v + k] = H[m + 4 * k]
    E[v + 3] = H[m + 1] + H[m + 3]
    E[v + 4] = H[m + 5] + H[m + 7]
    E[v + 5] = H[m + 6] + H[m + 2]
  }
  return addSymmetricProduct(0.5, H, H, E)
}

/** E += factor · sym(Aᵀ B) */
export function addSymmetricProduct(factor: number, A: Float64Array, B: Float64Array, E: Float64Array): Float64Array {
  for (let m = 0, v = 0; v < E.length; m += 9, v += 6) {
    const a0 = A[m], a1 = A[m + 1], a2 = A[m + 2], a3 = A[m + 3], a4 = A[m + 4], a5 = A[m + 5], a6 = A[m + 6], a7 = A[m + 7], a8 = A[m + 8] // prettier-ignore
    const b0 = B[m], b1 = B[m + 1], b2 = B[m + 2], b3 = B[m + 3], b4 = B[m + 4], b5 = B[m + 5], b6 = B[m + 6], b7 = B[m + 7], b8 = B[m + 8] // prettier-ignore
    E[v] += factor * (a0 * b0 + a3 * b3 + a6 * b6)
    E[v + 1] += factor * (a1 * b1 + a4 * b4 + a7 * b7)
    E[v + 2] += factor * (a2 * b2 + a5 * b5 + a8 * b8)
    E[v + 3] += factor * (a0 * b1 + a3 * b4 + a6 * b7 + a1 * b0 + a4 * b3 + a7 * b6)
    E[v + 4] += factor * (a1 * b2 + a4 * b5 + a7 * b8 + a2 * b1 + a5 * b4 + a8 * b7)
    E[v + 5] += factor * (a2 * b0 + a5 * b3 + a8 * b6 + a0 * b2 + a3 * b5 + a6 * b8)
  }
  return E
}

/** P += A S */
export function addStressProduct(A: Float64Array, S: Float64Array, P: Float64Array): Float64Array {
  for (let m = 0, v = 0; v < S.length; v += 6) {
    const xx = S[v], yy = S[v + 1], zz = S[v + 2], xy = S[v + 3], yz = S[v + 4], zx = S[v + 5] // prettier-ignore
    for (const end = m + 9; m < end; m += 3) {
      const x = A[m], y = A[m + 1], z = A[m + 2] // prettier-ignore
      P[m] += x * xx + y * xy + z * zx
      P[m + 1] += x * xy + y * yy + z * yz
      P[m + 2] += x * zx + y * yz + z * zz
    }
  }
  return P
}

/** Of the one matrix that starts at m. */
export const determinant = (A: Float64Array, m: number = 0): number =>
  A[m] * (A[m + 4] * A[m + 8] - A[m + 5] * A[m + 7]) -
  A[m + 1] * (A[m + 3] * A[m + 8] - A[m + 5] * A[m + 6]) +
  A[m + 2] * (A[m + 3] * A[m + 7] - A[m + 4] * A[m + 6])

/** A⁻ᵀ, of one matrix. */
export function inverseTranspose(A: Float64Array, out: Float64Array): Float64Array {
  const scale = 1 / determinant(A)
  for (let i = 0; i < 3; i++) {
    const [r, s] = [3 * ((i + 1) % 3), 3 * ((i + 2) % 3)]
    for (let j = 0; j < 3; j++)
      out[3 * i + j] =
        scale * (A[r + ((j + 1) % 3)] * A[s + ((j + 2) % 3)] - A[r + ((j + 2) % 3)] * A[s + ((j + 1) % 3)])
  }
  return out
}

export const vonMisesOf = ([xx, yy, zz, xy, yz, zx]: ArrayLike<number> & Iterable<number>): number =>
  Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy ** 2 + yz ** 2 + zx ** 2))
