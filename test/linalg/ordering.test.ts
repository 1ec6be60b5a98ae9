import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { analyse } from '../../src/linalg/multifrontal/analyse'
import { factorLength } from '../../src/linalg/multifrontal/assembly-tree'
import { analyseOrRecall } from '../../src/linalg/multifrontal/recent-analyses'
import { patternOf, type SparsePattern } from '../../src/linalg/sparse'
import { eliminationOrder } from '../bench/ours/fill'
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
    expect([...analyse(gridPattern(7, 5, 6)).blocks.first]).toEqual(range(36).map((node) => 6 * node))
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
    { name: 'a grid that outgrows its first memory', pattern: gridPattern(75, 75, 1) },
    { name: 'nothing', pattern: fromEdges(0, []) },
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
    expect([...eliminationOrder(analyse(pattern)).sort()]).toEqual(range(pattern.size))
  })

  it('covers each entry of any pattern with one block', () => {
    const runs = fc.array(fc.tuple(fc.nat(37), fc.nat(37)), { maxLength: 25 })
    const property = fc.property(runs, (pairs) => {
      const unknowns = Int32Array.from(pairs.flatMap(([a, b]) => [a, a + 1, a + 2, b, b + 1]))
      const pattern = patternOf(40, [{ width: 5, unknowns }])
      const { byFront, first, rows, columns, depths } = analyse(pattern).blocks
      const covered = Array.from(pattern.rows, (): number[] => [])
      for (const b of byFront.items)
        for (let j = first[columns[b]]; j < first[columns[b] + 1]; j++)
          for (let i = Math.max(j, first[rows[b]]); i < first[rows[b] + 1]; i++)
            covered[pattern.columnStart[j + 1] - depths[b] + i - first[rows[b]]].push(i)
      expect(covered).toEqual(Array.from(pattern.rows, (i) => [i]))
    })
    fc.assert(property, { seed: 1, numRuns: 100 })
  })

  it('does not depend on what was ordered before', () => {
    const first = analyse(gridPattern(20, 20, 1))
    analyse(gridPattern(30, 11, 2))
    expect(analyse(gridPattern(20, 20, 1))).toEqual(first)
  })

  it('is recalled for an equal pattern, but not for another of the same shape, and not for ever', () => {
    const edge = (v: number) => analyseOrRecall(fromEdges(9, [[0, v]]))
    const first = edge(1)
    expect(edge(2)).not.toBe(first)
    expect(edge(1)).toBe(first)
    for (const v of [3, 4, 5, 6]) edge(v)
    expect(edge(1)).not.toBe(first)
  })

  it("fills a regular mesh less than the leading term of George's dissection, 31/4 n² log₂ n", () => {
    expect(fill(gridPattern(128, 128, 2))).toBeLessThan(2 ** 2 * (31 / 4) * 128 ** 2 * 7)
  })

  it('leaves for last an unknown that is coupled to all the others', () => {
    // Taken first, it would fill the whole triangle: 12 million entries.
    expect(fill(star)).toBeLessThan(2 * 5000)
  })
})
