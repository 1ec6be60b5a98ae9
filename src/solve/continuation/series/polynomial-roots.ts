export interface Root {
  readonly re: number
  readonly im: number
}

const MOST_SWEEPS = 200

/**
 * The roots of zⁿ + c₁ zⁿ⁻¹ + … + cₙ, where c₀ = 1 and cₙ ≠ 0, by the simultaneous iteration of Aberth (1973). A real
 * root has no imaginary part at all.
 */
export function polynomialRoots(c: readonly number[]): Root[] {
  const n = c.length - 1
  const [x, y] = startingPoints(c)
  const isFound = new Uint8Array(n)
  for (let sweep = 0; sweep < MOST_SWEEPS && isFound.includes(0); sweep++)
    for (let k = 0; k < n; k++) isFound[k] ||= Number(improve(c, x, y, k))
  // The others come in pairs, so a root is real if it is itself the nearest to its mirror image.
  return Array.from(x, (re, k) => {
    const isPaired = x.some((other, j) => j !== k && Math.hypot(other - re, y[j] + y[k]) < 2 * Math.abs(y[k]))
    return { re, im: isPaired ? y[k] : 0 }
  })
}

/** On circles whose radii follow from the upper convex hull of log |cᵢ| (Bini 1996), and off the real axis. */
function startingPoints(c: readonly number[]): [x: Float64Array, y: Float64Array] {
  const n = c.length - 1
  const [x, y] = [new Float64Array(n), new Float64Array(n)]
  for (let from = 0; from < n;) {
    const radii = c.slice(from + 1).map((value, k) => Math.abs(value / c[from]) ** (1 / (k + 1)))
    const radius = Math.max(...radii)
    const count = radii.lastIndexOf(radius) + 1
    for (let k = 0; k < count; k++) {
      const angle = 2 * Math.PI * (k / count + from / n) + 0.7
      x[from + k] = radius * Math.cos(angle)
      y[from + k] = radius * Math.sin(angle)
    }
    from += count
  }
  return [x, y]
}

/** Moves root k by 1 / (p′/p − Σ 1 / (z − zⱼ)). Says whether p is already as small there as rounding lets it be. */
function improve(c: readonly number[], x: Float64Array, y: Float64Array, k: number): boolean {
  const [a, b, size] = [x[k], y[k], Math.hypot(x[k], y[k])]
  let [pr, pi, dr, di, bound] = [1, 0, 0, 0, 1]
  for (let i = 1; i < c.length; i++) {
    const slope = dr * a - di * b + pr
    di = dr * b + di * a + pi
    dr = slope
    const value = pr * a - pi * b + c[i]
    pi = pr * b + pi * a
    pr = value
    bound = bound * size + Math.abs(c[i])
  }
  const p = Math.hypot(pr, pi)
  if (!(p > 2 * Number.EPSILON * bound)) return true
  let re = ((dr * pr) / p + (di * pi) / p) / p
  let im = ((di * pr) / p - (dr * pi) / p) / p
  for (let j = 0; j < x.length; j++) {
    const squared = (a - x[j]) * (a - x[j]) + (b - y[j]) * (b - y[j])
    if (squared === 0) continue
    re -= (a - x[j]) / squared
    im += (b - y[j]) / squared
  }
  x[k] -= re / (re * re + im * im)
  y[k] += im / (re * re + im * im)
  return false
}
