export function dot(x: Float64Array, y: Float64Array, length: number = x.length): number {
  let sum = 0
  for (let i = 0; i < length; i++) sum += x[i] * y[i]
  return sum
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
  for (let k = 0; k < weights.length; k++) if (weights[k] !== 0) addScaled(y, weights[k], vectors[k])
  return y
}
