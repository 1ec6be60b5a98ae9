import type { Interpolation, QuadraturePoint } from './interpolation'

/** The rule on −1..1 that is exact up to the degree 2 count − 1. Its points are the roots of a Legendre polynomial. */
export function gaussLegendre(count: number): QuadraturePoint[] {
  return Array.from({ length: count }, (_, k) => {
    let [x, slope] = [-Math.cos((Math.PI * (k + 0.75)) / (count + 0.5)), 1]
    for (let round = 0; round < 6; round++) {
      let [before, value] = [1, x]
      for (let n = 2; n <= count; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n]
      slope = (count * (x * value - before)) / (x * x - 1)
      x -= value / slope
    }
    return { xi: [x], weight: 2 / ((1 - x * x) * slope * slope) }
  })
}

const barycentricWeights = (places: readonly number[]): number[] =>
  places.map((x, i) => 1 / places.reduce((product, other, j) => (i === j ? product : 2 * product * (x - other)), 1))

/** The Lagrange polynomials of any distinct places in −1..1, by the barycentric formula, which is stable at any degree. */
export function lagrangeBasis(places: readonly number[]): (x: number) => number[] {
  const weights = barycentricWeights(places)
  return (x) => {
    if (places.includes(x)) return places.map((place) => Number(place === x))
    const shares = places.map((place, i) => weights[i] / (x - place))
    const total = shares.reduce((sum, share) => sum + share)
    return shares.map((share) => share / total)
  }
}

/** Polynomials of one degree, by their values at the Chebyshev points −cos(π j / degree). */
export function chebyshev(degree: number): Interpolation {
  // The sine keeps the points symmetric, with the middle one at exactly 0.
  const places = Array.from({ length: degree + 1 }, (_, j) => Math.sin((Math.PI * (2 * j - degree)) / (2 * degree)))
  const [basis, weights] = [lagrangeBasis(places), barycentricWeights(places)]
  const derivatives = places.map((x, i) => {
    const row = places.map((other, j) => (i === j ? 0 : weights[j] / weights[i] / (x - other)))
    return row.with(i, -row.reduce((sum, entry) => sum + entry))
  })
  return {
    dimension: 1,
    nodes: places.map((x) => [x]),
    quadrature: gaussLegendre(degree + 1),
    evaluate([x]) {
      const [values, slopes] = [basis(x), places.map(() => 0)]
      values.forEach((value, i) => value && derivatives[i].forEach((entry, j) => (slopes[j] += value * entry)))
      return { values, gradients: [slopes] }
    },
    clamp: ([x]) => [Math.max(-1, Math.min(1, x))],
  }
}

/** The coefficient of the Chebyshev polynomial T_n, from the values at the nodes of `chebyshev`. */
export function chebyshevCoefficient(values: readonly number[], n: number): number {
  const degree = values.length - 1
  const share = (j: number): number => (j % degree === 0 ? 0.5 : 1)
  const sum = values.reduce((all, value, j) => all + share(j) * value * Math.cos(Math.PI * n * (1 - j / degree)), 0)
  return (2 * share(n) * sum) / degree
}
