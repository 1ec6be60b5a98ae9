import fc from 'fast-check'
import { expect, test } from 'vitest'
import { polynomialRoots } from '../../src/solve/continuation/series/polynomial-roots'

const times = (a, b) =>
  Array.from({ length: a.length + b.length - 1 }, (_, k) => a.reduce((sum, x, i) => sum + x * (b[k - i] ?? 0), 0))

test('finds the roots that a polynomial was built from, and tells the real ones', () => {
  const factors = fc.uniqueArray(fc.tuple(fc.integer({ min: -12, max: 12 }), fc.integer({ min: 0, max: 8 })), {
    selector: ([power]) => power,
    minLength: 1,
    maxLength: 16,
  })
  fc.assert(
    fc.property(factors, (list) => {
      const roots = list.map(([power, eighths]) => ({
        re: 1.7 ** power * Math.cos((eighths * Math.PI) / 8),
        im: eighths % 8 === 0 ? 0 : 1.7 ** power * Math.sin((eighths * Math.PI) / 8),
      }))
      const found = polynomialRoots(
        roots.map(({ re, im }) => (im ? [1, -2 * re, re * re + im * im] : [1, -re])).reduce(times),
      )
      for (const { re, im } of roots) {
        const miss = Math.min(...found.map((root) => Math.hypot(root.re - re, root.im - im)))
        expect(miss).toBeLessThan(1e-8 * Math.hypot(re, im))
      }
      expect(found.filter(({ im }) => im === 0)).toHaveLength(roots.filter(({ im }) => im === 0).length)
    }),
    { seed: 22, numRuns: 300 },
  )
})

test('finds roots that all have one size', () => {
  const roots = polynomialRoots([1, ...new Array(39).fill(0), -1])
  for (const { re, im } of roots) expect(Math.hypot(re, im)).toBeCloseTo(1, 12)
  expect(
    roots
      .filter(({ im }) => im === 0)
      .map(({ re }) => Math.round(re))
      .sort(),
  ).toEqual([-1, 1])
})
