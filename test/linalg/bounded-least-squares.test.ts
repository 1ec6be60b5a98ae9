import fc from 'fast-check'
import { expect, it } from 'vitest'
import { boundedLeastSquares } from '../../src/linalg/bounded-least-squares'

const entry = fc.integer({ min: -20, max: 20 }).map((k) => k / 4)
const bounds = fc.oneof(
  fc.constant([-Infinity, Infinity]),
  fc.tuple(fc.integer({ min: -2, max: 0 }), fc.integer({ min: 1, max: 2 })),
)

it('meets the conditions of Karush, Kuhn and Tucker', () => {
  const problems = fc.array(fc.tuple(entry, entry, entry, bounds), { minLength: 1, maxLength: 12 })
  fc.assert(
    fc.property(problems, (drawn) => {
      const columns = drawn.map(([a, c, , [low, high]], j) => ({
        rows: [j, j + 1, j + 2],
        values: [a, 11, c],
        low,
        high,
      }))
      const b = Float64Array.from([3, ...drawn.map(([, , load]) => 10 * load), -2])
      const { x, residual } = boundedLeastSquares(columns, b)
      const rest = b.slice()
      columns.forEach(({ rows, values }, j) => rows.forEach((row, k) => (rest[row] -= values[k] * x[j])))
      expect(residual).toBeCloseTo(Math.hypot(...rest), 8)
      columns.forEach(({ rows, values, low, high }, j) => {
        const descent = rows.reduce((sum, row, k) => sum + values[k] * rest[row], 0)
        expect(x[j] >= low && x[j] <= high).toBe(true)
        if (x[j] < high) expect(descent).toBeLessThan(1e-4)
        if (x[j] > low) expect(descent).toBeGreaterThan(-1e-4)
      })
    }),
    { seed: 1, numRuns: 200 },
  )
})
