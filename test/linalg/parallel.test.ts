import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { analyse } from '../../src/linalg/multifrontal/analyse'
import { Arena } from '../../src/linalg/multifrontal/arena'
import { Elimination } from '../../src/linalg/multifrontal/factorize'
import { partitionFronts, allFronts } from '../../src/linalg/multifrontal/front-ranges'
import { ParallelFactorizer } from '../../src/linalg/multifrontal/parallel'
import { patternOf, zeroMatrix } from '../../src/linalg/sparse'
import { helperCount, withSolverThreads } from '../../src/linalg/threads/helpers'
import { backwardError, forEachEntry, gridPattern, randomVector, seeded } from './matrices'
import { started, withThreads } from './threads'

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

it('divides the fronts so that only the last of a range has its parent elsewhere', () => {
  const property = fc.property(grids, ({ nx, ny, threads }) => {
    const { tree } = analyse(gridPattern(nx, ny, 2))
    const ranges = partitionFronts(tree, threads)
    expect([0, ...ranges.map(({ to }) => to)]).toEqual([...ranges.map(({ from }) => from), tree.parents.length])
    for (const { from, to } of ranges) expect(tree.parents.slice(from, to - 1).filter((f) => f >= to)).toHaveLength(0)
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
})

it('gives the digits of one thread on any number, with delayed pivots and separate pieces too', async () => {
  const property = fc.property(grids, ({ nx, ny, threads, symmetric, diagonal, seed }) => {
    const matrix = gridMatrix(gridPattern(nx, ny, 2), symmetric, diagonal, seed)
    const [analysis, scales] = [analyse(matrix.pattern), new Float64Array(matrix.pattern.size).fill(0.5)]
    const values = { lower: matrix.lower, upper: symmetric ? undefined : matrix.upper }
    const alone = new Elimination(
      { analysis, range: allFronts(analysis.tree), ...values, scales, mailboxes: [] },
      new Arena(),
    )
    const parallel = new ParallelFactorizer(analysis, symmetric, threads).factorize(matrix, scales, new Arena())!
    const [expected, found] = [alone, parallel].map((factors) => {
      const sides = [1, 2].map((side) => randomVector(scales.length, side))
      factors.substitute(sides, scales)
      return { sides, negativePivots: factors.negativePivots, growth: factors.growth }
    })
    parallel.release!()
    expect(found).toEqual(expected)
  })
  await withThreads(5, () => fc.assert(property, { seed: 1, numRuns: 40 }))
})

it('is what the direct solver uses for a large matrix, unless it is held to one thread', async () => {
  const [factorize, matrix] = [
    vi.spyOn(ParallelFactorizer.prototype, 'factorize'),
    gridMatrix(gridPattern(45, 45, 6), true, 60),
  ]
  const b = randomVector(matrix.pattern.size)
  const solve = () => {
    const [factors, x] = [createDirectSolver().factorize(matrix), b.slice()]
    factors.solve(x)
    factors.release()
    return x
  }
  const [shared, alone] = [await withThreads(5, solve), await withThreads(1, solve)]
  expect(factorize.mock.results.map(({ value }) => value !== undefined)).toEqual([true])
  expect(shared).toEqual(alone)
  expect(backwardError(matrix, shared, b)).toBeLessThan(1e-14)
})

it('gives up, and leaves no thread waiting, when a range delays more pivots than its mailbox holds', async () => {
  // Two large cells whose unknowns are coupled to little but the ten that they range.
  const cell = (first) => Array.from({ length: 210 }, (_, k) => (k < 10 ? k : first + k))
  const matrix = gridMatrix(
    patternOf(410, [{ width: 210, unknowns: Int32Array.from([0, 200].flatMap(cell)) }]),
    true,
    1,
  )
  forEachEntry(matrix, (_, j, p) => (matrix.lower[p] *= j < 10 ? 1 : 1e-9))
  const analysis = analyse(matrix.pattern)
  const scales = new Float64Array(matrix.pattern.size).fill(1)
  const factorize = () => new ParallelFactorizer(analysis, true, 4).factorize(matrix, scales, new Arena())
  expect(await withThreads(5, factorize)).toBeUndefined()
})

it('refuses to solve with factors whose thread has died, and factorises again without that thread', async () => {
  const matrix = gridMatrix(gridPattern(45, 45, 6), true, 60)
  const b = randomVector(matrix.pattern.size)
  const factors = await withThreads(2, () => createDirectSolver().factorize(matrix))
  const afterDeath = (action) => withSolverThreads({ count: 2, start: vi.fn() }, action)
  for (const thread of started) thread.terminate()
  await vi.waitFor(() => expect(afterDeath(helperCount)).toBe(0), 60_000)
  expect(() => factors.solve(b.slice())).toThrow(/thread .* has died/)
  const x = b.slice()
  afterDeath(() => createDirectSolver().factorize(matrix).solve(x))
  expect(backwardError(matrix, x, b)).toBeLessThan(1e-14)
})
