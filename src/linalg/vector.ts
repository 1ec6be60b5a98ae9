export function dot(x: Float64Array, y: Float64Array, length: number = x.length): number {
  // Separate sums, so that no addition waits for the one before.
  let a = 0
  let b = 0
  let c = 0
  let d = 0
  let i = 0
  for (; i + 3 < length; i += 4) {
    a += x[i] * y[i]
    b += x[i + 1] * y[i + 1]
    c += x[i + 2] * y[i + 2]
    d += x[i + 3] * y[i + 3]
  }
  for (; i < length; i++) a += x[i] * y[i]
  return a + b + (c + d)
}

export function norm(x: Float64Array, length: number = x.length): number {
  return Math.sqrt(dot(x, x, length))
}

/** y += a x */
export function addScaled(y: Float64Array, a: number, x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) y[i] += a * x[i]
  return y
}

/** x *= a */
export function scale(x: Float64Array, a: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= a
  return x
}

export function difference(x: Float64Array, y: Float64Array): Float64Array {
  return addScaled(x.slice(), -1, y)
}

/** y += Σ weights[k] vectors[k] */
export function addCombination(
  y: Float64Array,
  weights: ArrayLike<number>,
  vectors: readonly Float64Array[],
): Float64Array {
  // Four at a time, so that y is read and written less often.
  let k = 0
  for (; k + 3 < weights.length; k += 4) addFour(y, weights, vectors, k)
  for (; k < weights.length; k++) if (weights[k] !== 0) addScaled(y, weights[k], vectors[k])
  return y
}

function addFour(y: Float64Array, weights: ArrayLike<number>, vectors: readonly Float64Array[], k: number): void {
  const [a, b, c, d] = [weights[k], weights[k + 1], weights[k + 2], weights[k + 3]]
  const [p, q, r, s] = [vectors[k], vectors[k + 1], vectors[k + 2], vectors[k + 3]]
  for (let i = 0; i < p.length; i++) y[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i]
}
