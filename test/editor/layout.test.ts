import fc from 'fast-check'
import { expect, it } from 'vitest'
import { boxesOf, placeMissing } from '../../src/editor/model/tidy'
import { shapesOf } from '../../src/editor/model/node-shape'
import { catalogueOf } from '../../src/graph/catalogue'
import { graphOf, toys } from '../graph/toys'

const catalogue = catalogueOf(toys().nodes)
const ids = ['a', 'b', 'c', 'd', 'e', 'f', 'toString', 'constructor']
const anyId = fc.constantFrom(...ids, 'missing')

/** With loops, doubled wires and wires to nowhere, as a hand-written file may have them. */
const anyGraph = fc
  .array(fc.tuple(anyId, anyId, fc.constantFrom('terms', 'other')), { maxLength: 20, size: 'max' })
  .map((wires) =>
    graphOf(
      Object.fromEntries(ids.map((id) => [id, ['sum']])),
      ...wires.map(([a, b, input]) => `${a}.term ${b}.${input}`),
    ),
  )

const apart = (a, b) => a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y

it('places the nodes of any graph clear of each other, and moves none that has a place', () => {
  fc.assert(
    fc.property(anyGraph, fc.option(fc.constant([40, 40]), { nil: undefined, freq: 2 }), (graph, position) => {
      const placed = placeMissing({ ...graph, nodes: graph.nodes.with(0, { ...graph.nodes[0], position }) }, catalogue)
      const boxes = boxesOf(placed, shapesOf(placed, catalogue))
      expect(boxes).toHaveLength(ids.length)
      expect(boxes.filter((a) => boxes.some((b) => a !== b && !apart(a, b)))).toEqual([])
      if (position) expect(placed.nodes[0].position).toEqual(position)
    }),
    { numRuns: 300, seed: 1 },
  )
})
