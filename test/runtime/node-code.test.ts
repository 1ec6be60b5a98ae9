import { expect, it, vi } from 'vitest'
import { valueSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { EMPTY_GRAPH } from '../../src/graph/graph'
import { runGraph } from '../../src/runtime/run-graph'

function lazyNode(type, load) {
  const run = vi.fn((_, __, { code }) => code.answer)
  return defineNode({ type, inputs: {}, params: {}, output: valueSocket, load: vi.fn(load), run })
}

const graph = { ...EMPTY_GRAPH, nodes: [{ id: 'used', type: 'toy.used' }] }

it('loads code once, and only for the nodes of the graph', async () => {
  const [used, unused] = ['toy.used', 'toy.unused'].map((type) => lazyNode(type, async () => ({ answer: 7 })))
  await runGraph(graph, [used, unused])
  await runGraph(graph, [used, unused])
  expect(used.run).toHaveLastReturnedWith(7)
  expect([used.load.mock.calls.length, unused.load.mock.calls.length]).toEqual([1, 0])
})

it('reports code that cannot be loaded on its node, and tries again at the next run', async () => {
  const used = lazyNode('toy.used', async () => ({ answer: 7 }))
  used.load.mockRejectedValueOnce(new Error('offline'))
  const { outcome, messages } = await runGraph(graph, [used])
  expect(outcome).toBe('invalid')
  expect(messages).toEqual([{ node: 'used', level: 'error', text: expect.stringContaining('could not be loaded') }])
  expect((await runGraph(graph, [used])).outcome).toBe('complete')
})
