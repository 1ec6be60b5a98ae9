import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { addScaled, difference, dot, norm } from '../../src/linalg/vector'
import { anderson } from '../../src/solve/nonlinear/accelerators/anderson'
import { mmpe } from '../../src/solve/nonlinear/accelerators/mmpe'
import { mpe, rre } from '../../src/solve/nonlinear/accelerators/polynomial'
import { vectorEpsilon } from '../../src/solve/nonlinear/accelerators/vector-epsilon'
import { vectorPade } from '../../src/solve/nonlinear/accelerators/vector-pade'
import { randomVector } from '../support/random'

const options = { restart: 20, projection: 'residuals', orthonormalize: true, components: 0 } as const

// In n unknowns the minimal polynomial has degree n, which n + 1 increments, or n + 1 residuals, determine.
const accelerators = [
  { name: 'MMPE on residuals', accelerator: mmpe(options), needs: (n) => n },
  { name: 'MMPE on increments', accelerator: mmpe({ ...options, projection: 'increments' }), needs: (n) => n + 1 },
  { name: 'MMPE, not orthonormalised', accelerator: mmpe({ ...options, orthonormalize: false }), needs: (n) => n },
  { name: 'vector Padé', accelerator: vectorPade(20), needs: (n) => n + 1 },
  { name: 'MPE', accelerator: mpe(20), needs: (n) => n + 1 },
  { name: 'RRE', accelerator: rre(20), needs: (n) => n + 1 },
  { name: 'Anderson', accelerator: anderson(20), needs: (n) => n + 1 },
  // McLeod's theorem: ε_2n is the limit.
  { name: 'vector ε', accelerator: vectorEpsilon(20), needs: (n) => 2 * n },
]

/** The errors of the proposals for x ← x + b − A x, with `copies` of each unknown. */
function errorsOf(accelerator, n, seed, count, copies = 1) {
  const rows = Array.from({ length: n }, (_, i) =>
    randomVector(n, seed + i, 0.3).map((a, j) => a + (i === j ? 0.4 + (1.2 * i) / n : 0)),
  )
  const spread = (x) => Float64Array.from({ length: n * copies + 1 }, (_, i) => x[Math.floor(i / copies)] ?? 0)
  const solution = randomVector(n, seed + 99).map((x) => 1 + x / 2)
  const extrapolation = accelerator()
  const x = new Float64Array(n)
  return Array.from({ length: count }, () => {
    const stepAt = (at) => Float64Array.from(rows, (row) => dot(row, difference(solution, at)))
    const step = stepAt(x)
    const [residual, nextResidual] = [step, stepAt(addScaled(x.slice(), 1, step))].map((s) =>
      spread(s).map((r) => -2 * r),
    )
    const { state, restart } = extrapolation.push({ state: spread(x), increment: spread(step), residual, nextResidual })
    if (state && restart) x.set(x.map((_, i) => state[i * copies]))
    else addScaled(x, 1, step)
    return state ? norm(difference(state, spread(solution))) : Infinity
  })
}

describe.each(accelerators)('$name', ({ accelerator, needs }) => {
  it('is exact on a linear iteration after the count of its theory, and no sooner', () => {
    const property = fc.property(fc.integer({ min: 2, max: 4 }), fc.nat(1e6), (n, seed) => {
      const errors = errorsOf(accelerator, n, seed, needs(n))
      expect(errors.at(-1)).toBeLessThan(1e-6)
      expect(errors.at(-2)).toBeGreaterThan(1e-6)
    })
    fc.assert(property, { seed: 1, numRuns: 30 })
  })

  it('proposes nothing that is not finite when the iteration stands still', () => {
    const extrapolation = accelerator()
    const zero = new Float64Array(3)
    const still = { state: Float64Array.of(1, 2, 0), increment: zero, residual: zero, nextResidual: zero }
    const proposals = [1, 2, 3, 4].map(() => extrapolation.push(still).state ?? still.state)
    for (const state of proposals) expect([...state]).toEqual([1, 2, 0])
  })
})

it.each([
  ['MPE and vector Padé', mpe(20), vectorPade(20)],
  ['RRE and Anderson, which are both GMRES,', rre(20), anderson(20)],
])('%s agree on a linear iteration', (_, one, other) => {
  const [ours, theirs] = [one, other].map((accelerator) => errorsOf(accelerator, 8, 3, 6).slice(1))
  ours.forEach((error, k) => expect(error / theirs[k]).toBeCloseTo(1, 6))
})

it('Anderson forgets what lies beyond its depth', () => {
  expect(errorsOf(anderson(3), 3, 5, 4).at(-1)).toBeLessThan(1e-8)
  expect(errorsOf(anderson(2), 3, 5, 4).at(-1)).toBeGreaterThan(1e-6)
})

it('MMPE is exact from a few components, if they show every mode', () => {
  expect(errorsOf(mmpe({ ...options, components: 3 }), 3, 5, 3, 50).at(-1)).toBeLessThan(1e-8)
})
