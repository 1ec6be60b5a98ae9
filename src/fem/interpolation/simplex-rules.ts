import type { QuadraturePoint } from './interpolation'

/** A weight, and barycentric coordinates but the last. Every order of the coordinates is a point of the rule. */
type Orbit = readonly [weight: number, ...coordinates: number[]]

function orders(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]]
  const firsts = items.filter((item, k) => items.findIndex((other) => Math.abs(other - item) < 1e-12) === k)
  return firsts.flatMap((first) => orders(items.toSpliced(items.indexOf(first), 1)).map((rest) => [first, ...rest]))
}

const ruleOf = (...orbits: readonly Orbit[]): QuadraturePoint[] =>
  orbits.flatMap(([weight, ...given]) =>
    orders([...given, given.reduce((rest, each) => rest - each, 1)]).map((point) => ({ xi: point.slice(1), weight })),
  )

/** Radon's 7 points, of degree 5. */
export const TRIANGLE_RULE = ruleOf(
  [9 / 80, 1 / 3, 1 / 3],
  ...[-Math.sqrt(15), Math.sqrt(15)].map((root): Orbit => [(155 + root) / 2400, (6 + root) / 21, (6 + root) / 21]),
)

/** 3 points, of degree 2. */
export const SHORT_TRIANGLE_RULE = ruleOf([1 / 6, 1 / 6, 1 / 6])

const thrice = (weight: number, a: number): Orbit => [weight, a, a, a]

/** By their degree: 1, 4 and 14 points, and Keast's 24. All weights are positive. */
export const TETRAHEDRON_RULES = {
  1: ruleOf(thrice(1 / 6, 1 / 4)),
  2: ruleOf(thrice(1 / 24, (5 - Math.sqrt(5)) / 20)),
  5: ruleOf(
    thrice(0.018781320953002643, 0.3108859192633006),
    thrice(0.012248840519393659, 0.09273525031089122),
    [0.007091003462846911, 0.04550370412564965, 0.04550370412564965, 0.45449629587435036],
  ),
  6: ruleOf(
    thrice(0.006653791709694582, 0.21460287125915203),
    thrice(0.001679535175886774, 0.04067395853461135),
    thrice(0.009226196923942455, 0.3223378901422755),
    [9 / 1120, 0.06366100187501753, 0.06366100187501753, 0.2696723314583158],
  ),
}
