import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Scatter } from '../../src/fem/assembly/scatter'
import { patternOf, zeroMatrix } from '../../src/linalg/sparse'

const NODES = 9

/** Elements of one kind. Each takes `count` consecutive unknowns from `first` on, at each of its nodes. */
const kind = fc.record({
  first: fc.nat(2),
  count: fc.integer({ min: 1, max: 3 }),
  corners: fc.integer({ min: 1, max: 4 }),
})
const block = kind.chain(({ first, count, corners }) =>
  fc
    .array(fc.uniqueArray(fc.nat(NODES - 1), { minLength: corners, maxLength: corners }), { maxLength: 6 })
    .map((cells) => ({
      width: corners * count,
      unknowns: Int32Array.from(
        cells.flat().flatMap((node) => Array.from({ length: count }, (_, c) => 5 * node + first + c)),
      ),
    })),
)

it('assembles any elements as a dense matrix would, and stores nothing else', () => {
  const property = fc.property(fc.array(block, { minLength: 1, maxLength: 3 }), (blocks) => {
    const size = 5 * NODES
    const matrix = zeroMatrix(patternOf(size, blocks), false)
    const dense = Array.from({ length: size }, () => Array(size).fill(0))
    for (const { width, unknowns } of blocks) {
      const add = new Scatter(matrix.pattern, { width, unknowns }).into(matrix)
      for (let element = 0; element < unknowns.length / width; element++) {
        const own = unknowns.subarray(element * width)
        const entries = new Float64Array(width * width).map((_, k) => 1 + k + 1000 * element)
        entries.forEach((entry, k) => (dense[own[Math.floor(k / width)]][own[k % width]] += entry))
        add(element, entries)
      }
    }
    const expected = dense.flatMap((_, j) =>
      dense.flatMap((row, i) => (i === j || (i > j && row[j]) ? [[i, row[j], dense[j][i]]] : [])),
    )
    expect(Array.from(matrix.pattern.rows, (row, p) => [row, matrix.lower[p], matrix.upper[p]])).toEqual(expected)
  })
  fc.assert(property, { seed: 9, numRuns: 200 })
})
