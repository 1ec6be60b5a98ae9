import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { analyse } from '../../src/linalg/multifrontal/analyse'
import { Arena } from '../../src/linalg/multifrontal/arena'
import { Elimination } from '../../src/linalg/multifrontal/factorize'
import { sharesOf, wholeOf } from '../../src/linalg/multifrontal/shares'
import { Team } from '../../src/linalg/multifrontal/team'
import { patternOf, zeroMatrix } from '../../src/linalg/sparse'
import { limitThreads } from '../../src/linalg/threads'
import { backwardError, forEachEntry, gridPattern, randomVector, seeded } from './matrices'
import { withThreads } from './threads'

/** A small diagonal makes many pivots wait for a later front. */
function gridMatrix(pattern, symmetric, diagonal, seed = 1) {
  const [matrix, random] = [zeroMatrix(pattern, symmetric), seeded(seed)]
  forEachEntry(matrix, (i, j, p) => {
    matrix.lower[p] = i === j ? diagonal * Math.sign(random()) : random()
    matrix.upper[p] = i === j ? matrix.lower[p] : random()
  })
  return matrix
}

const grids = fc.record({
  nx: fc.integer({ min: 1, max: 30 }),
  ny: fc.integer({ min: 2, max: 30 }),
  threads: fc.integer({ min: 2, max: 5 }),
  symmetric: fc.boolean(),
  diagonal: fc.constantFrom(1e-3, 1, 20),
  seed: fc.nat(),
})

it('shares the fronts so that only the last of a share has its parent elsewhere', () => {
  const property = fc.property(grids, ({ nx, ny, threads }) => {
    const { tree } = analyse(gridPattern(nx, ny, 2))
    const shares = sharesOf(tree, threads)
    expect([0, ...shares.map(({ to }) => to)]).toEqual([...shares.map(({ from }) => from), tree.parents.length])
    for (const { from, to } of shares) expect(tree.parents.slice(from, to - 1).filter((f) => f >= to)).toHaveLength(0)
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
})

it('gives the digits of one thread on any number, with delayed pivots and separate pieces too', async () => {
  await withThreads(5)
  const property = fc.property(grids, ({ nx, ny, threads, symmetric, diagonal, seed }) => {
    const matrix = gridMatrix(gridPattern(nx, ny, 2), symmetric, diagonal, seed)
    const [analysis, scales] = [analyse(matrix.pattern), new Float64Array(matrix.pattern.size).fill(0.5)]
    const values = { lower: matrix.lower, upper: symmetric ? undefined : matrix.upper }
    const alone = new Elimination(
      { analysis, share: wholeOf(analysis.tree), ...values, scales, mailboxes: [] },
      new Arena(),
    )
    const team = new Team(analysis, symmetric, threads).factorize(matrix, scales, new Arena())!
    const [expected, found] = [alone, team].map((factors) => {
      const sides = [1, 2].map((side) => randomVector(scales.length, side))
      factors.substitute(sides, scales)
      return { sides, negativePivots: factors.negativePivots, growth: factors.growth }
    })
    team.release!()
    expect(found).toEqual(expected)
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
})

it('is what the direct solver uses for a large matrix, unless it is held to one thread', async () => {
  await withThreads(5)
  const [factorize, matrix] = [vi.spyOn(Team.prototype, 'factorize'), gridMatrix(gridPattern(45, 45, 6), true, 60)]
  const b = randomVector(matrix.pattern.size)
  const [shared, alone] = [5, 1].map((threads) => {
    limitThreads(threads)
    const [factors, x] = [createDirectSolver().factorize(matrix), b.slice()]
    factors.solve(x)
    factors.release()
    return x
  })
  expect(factorize.mock.results.map(({ value }) => value !== undefined)).toEqual([true])
  expect(shared).toEqual(alone)
  expect(backwardError(matrix, shared, b)).toBeLessThan(1e-14)
})

it('gives up, and leaves no thread waiting, when a share delays more pivots than its mailbox holds', async () => {
  await withThreads(5)
  // Two large cells whose unknowns are coupled to little but the ten that they share.
  const cell = (first) => Array.from({ length: 210 }, (_, k) => (k < 10 ? k : first + k))
  const matrix = gridMatrix(
    patternOf(410, [{ width: 210, unknowns: Int32Array.from([0, 200].flatMap(cell)) }]),
    true,
    1,
  )
  forEachEntry(matrix, (_, j, p) => (matrix.lower[p] *= j < 10 ? 1 : 1e-9))
  const analysis = analyse(matrix.pattern)
  const scales = new Float64Array(matrix.pattern.size).fill(1)
  expect(new Team(analysis, true, 4).factorize(matrix, scales, new Arena())).toBeUndefined()
})
