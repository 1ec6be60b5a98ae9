import { describe, expect, it } from 'vitest'
import { analyse } from '../../src/linalg/multifrontal/analyse'
import { factorLength } from '../../src/linalg/multifrontal/assembly-tree'
import { compress } from '../../src/linalg/ordering/compress'
import { graphOf } from '../../src/linalg/ordering/graph'
import { nestedDissection } from '../../src/linalg/ordering/nested-dissection'
import { patternOf, type SparsePattern } from '../../src/linalg/sparse'
import { gridPattern } from './matrices'

function fromEdges(size: number, edges: number[][]) {
  return patternOf(size, [{ width: 2, unknowns: Int32Array.from(edges.flat()) }])
}

/** The entries of L below its diagonal, with the zeros that merged fronts store. */
function fill(pattern: SparsePattern) {
  const { pivotCounts, boundaryCounts } = analyse(pattern).tree
  return pivotCounts.reduce((sum, pivots, f) => sum + factorLength(pivots, boundaryCounts[f]), 0)
}

const range = (count: number) => [...Array(count).keys()]
const star = fromEdges(
  5000,
  range(5000).map((v) => [0, v]),
)

describe('the ordering', () => {
  it('treats the unknowns of a mesh node as one', () => {
    const { graph } = compress(graphOf(gridPattern(7, 5, 6)))
    expect([...graph.weights]).toEqual(Array(35).fill(6))
  })

  it.each([
    { name: 'a grid', pattern: gridPattern(50, 31, 1) },
    {
      name: 'a chain',
      pattern: fromEdges(
        3000,
        range(2999).map((v) => [v, v + 1]),
      ),
    },
    { name: 'a star', pattern: star },
    { name: 'separate points', pattern: fromEdges(500, []) },
    {
      name: 'a clique',
      pattern: fromEdges(
        150,
        range(150).flatMap((u) => range(u).map((v) => [u, v])),
      ),
    },
  ])('takes every vertex of $name once', ({ pattern }) => {
    expect([...nestedDissection(graphOf(pattern)).sort()]).toEqual(range(pattern.size))
  })

  it("fills a regular mesh less than the leading term of George's dissection, 31/4 n² log₂ n", () => {
    expect(fill(gridPattern(128, 128, 2))).toBeLessThan(2 ** 2 * (31 / 4) * 128 ** 2 * 7)
  })

  it('leaves for last an unknown that is coupled to all the others', () => {
    // Taken first, it would fill the whole triangle: 12 million entries.
    expect(fill(star)).toBeLessThan(2 * 5000)
  })
})
