import { describe, expect, it } from 'vitest'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { entryIndex, patternOf, zeroMatrix } from '../../src/linalg/sparse'
import { backwardError, forEachEntry, freeSprings, gridPattern, largest, product } from './matrices'
import { randomVector, relativeError, seeded, solveSparse, toSparse } from './matrices'

/** The five-point Laplacian on n × n points, less `shift`. */
function shiftedLaplacian(n: number, shift: number) {
  const matrix = zeroMatrix(gridPattern(n, n, 1), true)
  forEachEntry(matrix, (i, j, p) => (matrix.lower[p] = i === j ? 4 - shift : i - j === 1 || i - j === n ? -1 : 0))
  return matrix
}

function laplacianEigenvalues(n: number) {
  const line = Array.from({ length: n }, (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)))
  return line.flatMap((a) => line.map((b) => a + b))
}

/** A beam of unit length and stiffness in cubic elements. Its condition number grows as elements⁴. */
function beam(elements: number, held: number) {
  const h = 1 / elements
  const stiffness = [
    [12, 6 * h, -12, 6 * h],
    [6 * h, 4 * h * h, -6 * h, 2 * h * h],
    [-12, -6 * h, 12, -6 * h],
    [6 * h, 2 * h * h, -6 * h, 4 * h * h],
  ]
  const unknowns = Int32Array.from({ length: 4 * elements }, (_, k) => 2 * (k >> 2) + (k & 3) - held)
  const matrix = zeroMatrix(patternOf(2 * elements + 2 - held, [{ width: 4, unknowns }]), true)
  unknowns.forEach((j, k) => {
    for (let a = k & 3; a < 4 && j >= 0; a++) {
      matrix.lower[entryIndex(matrix.pattern, j + a - (k & 3), j)] += stiffness[a][k & 3] / h ** 3
    }
  })
  return matrix
}

describe('indefinite matrices', () => {
  it.each([0.01, 1.3, 3.9, 7.7])('counts the eigenvalues of a Laplacian below %f, and solves', (shift) => {
    const matrix = shiftedLaplacian(90, shift)
    const b = randomVector(90 * 90)
    const { x, negativePivots } = solveSparse(matrix, b)
    expect(negativePivots).toBe(laplacianEigenvalues(90).filter((value) => value < shift).length)
    expect(backwardError(matrix, x, b)).toBeLessThan(1e-12)
  })

  it('solves a matrix with nothing on its diagonal', () => {
    expect(
      solveSparse(
        toSparse([
          [0, 2],
          [2, 0],
        ]),
        [6, 4],
      ),
    ).toEqual({ x: Float64Array.of(2, 3), negativePivots: 1 })
  })

  it('finds one negative eigenvalue for each Lagrange multiplier, though the ordering takes those first', () => {
    // A multiplier holds every third point of a free net at its place. It has one neighbour, the lowest degree there is.
    const net = freeSprings(30, 30)
    const ties = Array.from({ length: 300 }, (_, k) => [3 * k, 900 + k])
    const pairs = ties.flat()
    forEachEntry(net, (i, j) => pairs.push(i, j))
    const matrix = zeroMatrix(patternOf(1200, [{ width: 2, unknowns: Int32Array.from(pairs) }]), true)
    forEachEntry(net, (i, j, p) => (matrix.lower[entryIndex(matrix.pattern, i, j)] = 2e11 * net.lower[p]))
    for (const [point, multiplier] of ties) matrix.lower[entryIndex(matrix.pattern, multiplier, point)] = 1

    const { x, negativePivots, singularAt } = solveSparse(matrix, new Float64Array(1200).fill(0.5, 900))
    expect(relativeError(x.subarray(0, 900), Array(900).fill(0.5))).toBeLessThan(1e-13)
    expect({ negativePivots, singularAt }).toEqual({ negativePivots: 300, singularAt: undefined })
  })

  it.each([1e-11, -1e-11])('returns the huge solution %d away from a limit point', (gap) => {
    const n = 30
    const wave = (k: number) => Math.sin(((k + 1) * Math.PI) / (n + 1))
    const mode = Float64Array.from({ length: n * n }, (_, k) => wave(k % n) * wave(Math.floor(k / n)))
    const { x, negativePivots, singularAt } = solveSparse(shiftedLaplacian(n, laplacianEigenvalues(n)[0] - gap), mode)
    // Rounding the diagonal moves the eigenvalue by up to 4e-16, which is 4e-5 of the gap.
    expect(
      relativeError(
        x,
        mode.map((value) => value / gap),
      ),
    ).toBeLessThan(1e-3)
    expect({ negativePivots, singularAt }).toEqual({ negativePivots: gap > 0 ? 0 : 1, singularAt: undefined })
  })
})

describe('singular matrices', () => {
  it.each([2, 15, 120])('flags a free net of %i² points, and still gives finite numbers', (n) => {
    const { x, singularAt } = solveSparse(freeSprings(n, n), randomVector(n * n))
    expect(singularAt).toBeDefined()
    expect(largest(x)).toBeLessThan(Infinity)
  })

  it('names an unknown of the part that is free', () => {
    const twoBodies = [
      [2, 0, -1, 0],
      [0, 1, 0, -1],
      [-1, 0, 2, 0],
      [0, -1, 0, 1],
    ]
    expect([1, 3]).toContain(solveSparse(toSparse(twoBodies), [1, 1, 1, 1]).singularAt)
  })

  it('names an unknown that has no stiffness at all', () => {
    expect(
      solveSparse(
        toSparse([
          [2, 0, 1],
          [0, 0, 0],
          [1, 0, 2],
        ]),
        [1, 1, 1],
      ).singularAt,
    ).toBe(1)
  })

  it('flags an unsymmetric matrix whose rows are dependent', () => {
    expect(
      solveSparse(
        toSparse([
          [1, 2, 3],
          [4, 5, 6],
          [7, 8, 9],
        ]),
        [1, 1, 1],
      ).singularAt,
    ).toBeDefined()
  })

  it.each([10, 300, 1500])('tells a hinged beam of %i elements from a clamped one', (elements) => {
    expect(solveSparse(beam(elements, 1), new Float64Array(2 * elements + 1)).singularAt).toBeDefined()
    const tip = 2 * elements - 2
    const { x, singularAt } = solveSparse(beam(elements, 2), new Float64Array(2 * elements).fill(1, tip, tip + 1))
    expect(singularAt).toBeUndefined()
    // P L³ / 3 E I is exact for these elements. The error is the condition number times the rounding unit.
    expect(Math.abs(3 * x[tip] - 1)).toBeLessThan(1e-14 * elements ** 4)
  })

  it.each([NaN, Infinity])('lets %f in the matrix reach the solution, and flags it', (value) => {
    const matrix = shiftedLaplacian(20, 1)
    matrix.lower[matrix.pattern.columnStart[200] + 1] = value
    const { x, singularAt } = solveSparse(matrix, randomVector(400))
    expect(largest(x)).toBeNaN()
    expect(singularAt).toBeDefined()
  })
})

describe('unsymmetric matrices', () => {
  it("refines away the growth of Wilkinson's matrix, which doubles at each pivot", () => {
    const indices = [...Array(40).keys()]
    const matrix = toSparse(indices.map((i) => indices.map((j) => (i === j || j === 39 ? 1 : i > j ? -1 : 0))))
    const exact = randomVector(40)
    expect(relativeError(solveSparse(matrix, product(matrix, exact)).x, exact)).toBeLessThan(1e-13)
  })

  it.each([1e6, 1e10])('is stable on convection with a penalty of %d on the divergence', (penalty) => {
    const n = 40
    const matrix = zeroMatrix(gridPattern(n, n, 2), false)
    const random = seeded(5)
    forEachEntry(matrix, (i, j, p) => {
      const convection = i === j ? 0 : 30 * random()
      const diffusion = i === j ? 8 : (i - j) % 2 === 0 ? -1 : 0
      matrix.lower[p] = diffusion + convection
      matrix.upper[p] = diffusion - convection
    })
    const divergence = [-1, -1, 1, -1, -1, 1, 1, 1]
    for (let corner = 0; corner < n * (n - 1); corner++) {
      if (corner % n === n - 1) continue
      const unknowns = [0, 1, n, n + 1].flatMap((offset) => [2 * (corner + offset), 2 * (corner + offset) + 1])
      unknowns.forEach((j, a) => {
        for (let b = a; b < 8; b++) {
          const p = entryIndex(matrix.pattern, unknowns[b], j)
          for (const values of [matrix.lower, matrix.upper]) values[p] += penalty * divergence[a] * divergence[b]
        }
      })
    }
    const b = randomVector(2 * n * n)
    const { x, singularAt, negativePivots } = solveSparse(matrix, b)
    expect(backwardError(matrix, x, b)).toBeLessThan(1e-14)
    expect({ negativePivots, singularAt }).toEqual({ negativePivots: undefined, singularAt: undefined })
  })
})

describe('a factorisation', () => {
  it.each([
    { rows: [], b: [7], x: [7] },
    { rows: [[4]], b: [2, 7], x: [0.5, 7] },
    {
      rows: [
        [0, 1],
        [1, 0],
      ],
      b: [2, 3, 7],
      x: [3, 2, 7],
    },
  ])('leaves alone the entries beyond a matrix of size $rows.length', ({ rows, b, x }) => {
    expect([...solveSparse(toSparse(rows), b).x]).toEqual(x)
  })

  it('stays right while others are made and released', () => {
    const solver = createDirectSolver()
    const make = (n: number) => {
      const matrix = shiftedLaplacian(n, 1)
      return { matrix, factors: solver.factorize(matrix) }
    }
    const [first, second] = [make(10), make(40)]
    second.factors.release()
    second.factors.release()
    for (const { matrix, factors } of [first, make(60), make(20)]) {
      const b = randomVector(matrix.pattern.size)
      const x = b.slice()
      factors.solve(x)
      expect(backwardError(matrix, x, b)).toBeLessThan(1e-12)
    }
    expect(() => second.factors.solve(randomVector(1600))).toThrow('was released')
  })
})
