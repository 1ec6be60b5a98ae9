import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { SOLUTION } from '../../src/graph/solution'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { addProduct, patternOf } from '../../src/linalg/sparse'
import { createSubstructureSolver } from '../../src/linalg/substructures/solver'
import { difference, norm } from '../../src/linalg/vector'
import { example, expectWithin, graphOf, last, roof, solve } from '../support/analysis'
import { randomVector } from '../support/random'
import { withThreads } from './threads'

/** An indefinite matrix on a grid. */
function gridMatrix(side, seed, symmetric) {
  const cells = Array.from({ length: (side - 1) ** 2 }, (_, c) => c + Math.floor(c / (side - 1)))
  const pattern = patternOf(side * side, [
    { width: 4, unknowns: Int32Array.from(cells.flatMap((k) => [k, k + 1, k + side, k + side + 1])) },
  ])
  const lower = randomVector(pattern.rows.length, seed)
  const upper = symmetric ? lower : randomVector(lower.length, seed + 1)
  for (let j = 0; j < pattern.size; j++)
    lower[pattern.columnStart[j]] = upper[pattern.columnStart[j]] = j % 3 === 0 ? -6 : 6
  return { pattern, lower, upper }
}

function solveOnce(solver, matrix) {
  const [exact, b] = [randomVector(matrix.pattern.size, 7), new Float64Array(matrix.pattern.size)]
  addProduct(matrix, exact, b)
  const factors = solver.factorize(matrix)
  factors.solve(b)
  factors.release()
  expect(norm(difference(b, exact))).toBeLessThan(1e-10 * norm(exact))
  return { x: b, negativePivots: factors.negativePivots }
}

it('solves, and counts negative pivots as the direct solver does, for any number of parts', () => {
  const property = fc.property(
    fc.integer({ min: 2, max: 12 }),
    fc.integer({ min: 1, max: 40 }),
    fc.nat(1e6),
    fc.boolean(),
    (side, parts, seed, symmetric) => {
      const matrix = gridMatrix(side, seed, symmetric)
      expect(solveOnce(createSubstructureSolver(parts), matrix).negativePivots).toBe(
        solveOnce(createDirectSolver(), matrix).negativePivots,
      )
    },
  )
  fc.assert(property, { seed: 1, numRuns: 40 })
})

it('gives the same digits on threads as without', async () => {
  const [solver, matrix] = [createSubstructureSolver(5), gridMatrix(70, 1, true)]
  const alone = solveOnce(solver, matrix)
  expect(await withThreads(3, () => solveOnce(solver, matrix))).toEqual(alone)
})

describe('a path is that of the undivided model', () => {
  it('on the strip, with 3, 12 and 33 parts', async () => {
    const [whole, ...divided] = await solve(example('substructures'))
    expect(divided).toHaveLength(3)
    for (const run of divided) expectWithin(last(run, 'w'), last(whole, 'w'), 1e-6)
    // An independent DKT program gives 3.018.
    expectWithin(last(whole, 'w'), 3.018, 0.02)
    const { values } = divided[0][SOLUTION].fields(0).find(({ name }) => name === 'part')
    expect([...new Set(values)].sort()).toEqual([0, 1, 2, 3])
  })

  it('on the thin roof, with 4', async () => {
    const solvers = {
      cut: ['linear.substructures', { parts: 4 }],
      whole: ['solver.anm'],
      divided: ['solver.anm', {}, { linear: ['cut'] }],
    }
    const [whole, divided] = await solve(
      graphOf({ ...roof({ thickness: 6.35 }), ...solvers, path: ['analysis.path', { until: 'w', target: 30.5 }] }),
    )
    expectWithin(last(divided, 'lambda'), last(whole, 'lambda'), 1e-6)
    expect(divided.path.unstable.filter((count, i, all) => count !== all[i - 1])).toEqual([0, 1, 0])
  })
})
