import { expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { toolkit } from '../../nodes/toolkit'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph, unchangedNodes } from '../../src/graph/compile'
import { Executor } from '../../src/runtime/executor'
import { relabelled } from '../../src/runtime/relabel'
import { graphOf, roof } from '../support/analysis'

const graph = graphOf({
  list: ['value.list', { values: '12, 13' }],
  ...roof({ cells: 2 }),
  shell: ['element.dkt', {}, { thickness: ['list'] }],
  mmpe: ['accelerator.mmpe'],
  newton: ['solver.newton'],
  anm: ['solver.anm', {}, { corrector: ['newton'] }],
  path: ['analysis.path', { until: 'w', target: 14, maxSteps: 3 }],
  table: ['data.table', { text: '1 2\n3 4' }],
  curve: ['plot.path'],
  linear: ['analysis.linear'],
  buckling: ['analysis.buckling', { count: 1 }],
})

const planOf = (labelOf, source = graph, nodes = builtinNodes) =>
  compileGraph(
    { ...source, nodes: source.nodes.map((node) => ({ ...node, label: labelOf(node.id) })) },
    catalogueOf(nodes),
  )

const words = ({ result }) => ({
  runs: result.runs.map(({ label, sweep }) => [label, sweep]),
  plots: result.plots.map(({ title, overlays }) => [title, overlays.map(({ name }) => name)]),
  messages: result.messages,
})

it.each([
  ['given', () => undefined, (id) => `My ${id}, MMPE`],
  ['changed', (id) => id, (id) => `${id} $& ${id}`],
  ['removed', (id) => `My ${id}`, () => undefined],
])('labels that are %s solve nothing, and read as if they had been there from the start', async (_, before, after) => {
  const executor = new Executor()
  const first = await executor.execute(planOf(before))
  const expected = words(await new Executor().execute(planOf(after)))
  expect(expected.messages.some(({ level }) => level === 'error')).toBe(true)
  expect(words(first)).not.toEqual(expected)

  expect(unchangedNodes(planOf(before), planOf(after)).size).toBe(graph.nodes.length)
  expect(words(relabelled(first, planOf(after)))).toEqual(expected)
  const second = await executor.execute(planOf(after))
  expect(words(second)).toEqual(expected)
  second.result.runs.forEach(({ path }, k) => expect(path).toBe(first.result.runs[k].path))
  expect(relabelled(second, planOf(after))).toBe(second)
})

it('a node from the toolkit runs again for a new label, which it may have put anywhere', () => {
  const own = toolkit.defineNode({
    type: 'value.own',
    inputs: {},
    params: {},
    output: toolkit.sockets.value,
    run: () => 1,
  })
  const source = { ...graph, nodes: [{ id: 'own', type: 'value.own' }], connections: [] }
  const [before, after] = ['a', 'b'].map((label) => planOf(() => label, source, [own]))
  expect(unchangedNodes(before, after).size).toBe(0)
})
