import fc from 'fast-check'
import { EigenvalueDecomposition, LuDecomposition, Matrix, SingularValueDecomposition, solve } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { patternOf, zeroMatrix, type SparseMatrix } from '../../src/linalg/sparse'
import { backwardError, forEachEntry, randomVector, relativeError, seeded, solveSparse, toDense } from './matrices'

/** Random cells on random nodes: from scattered pieces to nearly full, and on both sides of the size of a leaf. */
const shapes = fc
  .record({
    size: fc.integer({ min: 1, max: 130 }),
    unknownsPerNode: fc.integer({ min: 1, max: 3 }),
    nodesPerCell: fc.integer({ min: 2, max: 4 }),
    cellsPerNode: fc.constantFrom(0.5, 1, 2, 4),
    seed: fc.integer({ min: 1 }),
  })
  .map((shape) => ({ ...shape, nodes: Math.ceil(shape.size / shape.unknownsPerNode) }))

type Shape = typeof shapes extends fc.Arbitrary<infer Value> ? Value : never
/** Gives a diagonal entry from the sum of magnitudes beside it and a random number in (-1, 1). */
type Diagonal = (beside: number, random: number) => number

function randomMatrix(shape: Shape, symmetric: boolean, diagonal: Diagonal) {
  const { nodes, unknownsPerNode, nodesPerCell, cellsPerNode } = shape
  const random = seeded(shape.seed)
  const corners = Array.from({ length: Math.ceil(cellsPerNode * nodes) * nodesPerCell }, () =>
    Math.floor(Math.abs(random()) * nodes),
  )
  const unknowns = corners.flatMap((node) => Array.from({ length: unknownsPerNode }, (_, k) => k * nodes + node))
  const cells = { width: nodesPerCell * unknownsPerNode, unknowns: Int32Array.from(unknowns) }
  const matrix = zeroMatrix(patternOf(nodes * unknownsPerNode, [cells]), symmetric)
  const beside = new Float64Array(matrix.pattern.size)
  forEachEntry(matrix, (i, j, p) => {
    if (i === j) return
    matrix.lower[p] = random()
    matrix.upper[p] = random()
    beside[i] += Math.abs(matrix.lower[p])
    beside[j] += Math.abs(matrix.upper[p])
  })
  forEachEntry(matrix, (i, j, p) => {
    if (i === j) matrix.lower[p] = matrix.upper[p] = beside[i] > 0 ? diagonal(beside[i], random()) : 1
  })
  return matrix
}

/** The dense answers, for a matrix far enough from singular for them to be trusted. */
function denseReference(matrix: SparseMatrix, b: Float64Array) {
  const dense = toDense(matrix)
  const spectrum =
    matrix.lower === matrix.upper
      ? new EigenvalueDecomposition(dense).realEigenvalues
      : new SingularValueDecomposition(dense, { computeLeftSingularVectors: false, computeRightSingularVectors: false })
          .diagonal
  const condition = Math.max(...spectrum.map(Math.abs)) / Math.min(...spectrum.map(Math.abs))
  fc.pre(condition < 1e8)
  return {
    condition,
    x: solve(dense, Matrix.columnVector([...b])).to1DArray(),
    negativePivots: matrix.lower === matrix.upper ? spectrum.filter((value) => value < 0).length : undefined,
  }
}

const diagonals: Record<string, Diagonal> = {
  dominant: (beside) => 1.01 * beside,
  'negative and dominant': (beside) => -1.01 * beside,
  'of either sign': (_, random) => random,
  'half zero': (beside, random) => (random < 0 ? 0 : beside),
  'half tiny': (beside, random) => (random < 0 ? 1e-13 * random : beside),
  zero: () => 0,
}
const runs = { seed: 2004, numRuns: 40 }

describe.each([
  { kind: 'symmetric', symmetric: true },
  { kind: 'unsymmetric', symmetric: false },
])('a random $kind matrix', ({ symmetric }) => {
  describe.each(Object.entries(diagonals))('whose diagonal is %s', (_, diagonal) => {
    it('agrees with a dense solve and a dense count of negative eigenvalues', () => {
      const property = fc.property(shapes, (shape) => {
        const matrix = randomMatrix(shape, symmetric, diagonal)
        const b = randomVector(matrix.pattern.size)
        const expected = denseReference(matrix, b)
        const { x, negativePivots, singularAt } = solveSparse(matrix, b)
        // Threshold pivoting allows growth of about 1e3 before the solver refines.
        expect(backwardError(matrix, x, b)).toBeLessThan(1e-12)
        expect(relativeError(x, expected.x)).toBeLessThan(1e-12 * expected.condition)
        expect(negativePivots).toBe(expected.negativePivots)
        expect(singularAt).toBeUndefined()
      })
      fc.assert(property, runs)
    })

    it('has the sign of a dense determinant', () => {
      const property = fc.property(shapes, (shape) => {
        const matrix = randomMatrix(shape, symmetric, diagonal)
        denseReference(matrix, randomVector(matrix.pattern.size))
        // Scaled, so that the product of the pivots keeps within range.
        const dense = new Matrix(toDense(matrix))
        const expected = Math.sign(new LuDecomposition(dense.mul(Math.sqrt(dense.rows) / dense.norm())).determinant)
        expect(createDirectSolver().factorize(matrix).determinantSign).toBe(expected)
      })
      fc.assert(property, { ...runs, numRuns: 15 })
    })
  })

  it.each(['dominant', 'of either sign', 'half zero'])('with a diagonal %s is solved alike in wild units', (name) => {
    const property = fc.property(shapes, (shape) => {
      const matrix = randomMatrix(shape, symmetric, diagonals[name])
      const b = randomVector(matrix.pattern.size)
      const expected = denseReference(matrix, b)
      const units = randomVector(b.length, shape.seed).map((exponent) => 10 ** (12 * exponent))
      forEachEntry(matrix, (i, j, p) => {
        for (const values of new Set([matrix.lower, matrix.upper])) values[p] *= units[i] * units[j]
      })
      const scaledB = b.map((value, i) => value * units[i])
      const { x, negativePivots, singularAt } = solveSparse(matrix, scaledB)
      const unscaledX = x.map((value, i) => value * units[i])
      expect(relativeError(unscaledX, expected.x)).toBeLessThan(1e-11 * expected.condition)
      expect(negativePivots).toBe(expected.negativePivots)
      expect(singularAt).toBeUndefined()
    })
    // In this one, some unknowns without a diagonal are coupled only to others like them.
    const chained = { size: 71, nodes: 71, unknownsPerNode: 1, nodesPerCell: 2, cellsPerNode: 1, seed: 1133356403 }
    fc.assert(property, { ...runs, examples: [[chained]] })
  })
})
