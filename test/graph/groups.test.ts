import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { collapse, ungroup } from '../../src/editor/model/grouping'
import { itemSet, removeItems } from '../../src/editor/model/items'
import { adoptGroups, levelOf, withLevel, withoutLooseEnds } from '../../src/editor/model/levels'
import { renamePort } from '../../src/editor/model/ports'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { readGraph } from '../../src/graph/read-graph'
import { writeGraph } from '../../src/graph/write-graph'
import { runGraph } from '../../src/runtime/run-graph'
import { errorOf, example, graphOf, solve } from '../support/analysis'

const catalogue = catalogueOf(builtinNodes)
const wires = (...pairs) => pairs.map((pair) => ({ from: pair.split(' ')[0], to: pair.split(' ')[1] }))
const graphWith = (groups, nodes, connections = []) =>
  readGraph({ format: 'equipath-graph', version: 2, nodes, connections, groups })
const placed = (graph) => ({ ...graph, nodes: graph.nodes.map((node, i) => ({ position: [0, 200 * i], ...node })) })

/** A cantilever whose tip sinks by PL³. */
const beam = {
  name: 'Beam',
  params: { length: ['L.value'], force: ['load.force'] },
  outputs: { model: ['model.model'], probe: ['w.probe'] },
  ...graphOf({
    L: ['value.number', { name: 'L', value: 1 }],
    line: ['mesh.curve', { x: 'L*s', n: 8 }],
    steel: ['material.elastic'],
    rod: ['element.rod', { section: 'direct', stretching: [1e6, 1e6, 1e6], bending: ['1/3', '1/3', '1/3'] }],
    clamp: ['condition.support', { where: 'start', fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] }],
    load: ['load.point', { where: 'end', force: [0, 0, -1] }],
    model: ['model.assemble'],
    w: ['probe.point', { at: ['L', 0, 0], scale: -1 }],
  }),
}
const study = {
  name: 'Study',
  params: { length: ['beam.length'], force: ['beam.force'] },
  outputs: { runs: ['linear.runs'] },
  nodes: [
    { id: 'beam', type: 'group.Beam' },
    { id: 'linear', type: 'analysis.linear' },
  ],
  connections: wires('beam.model linear.model', 'beam.probe linear.probes'),
}
const use = (id, params = {}) => ({ id, type: 'group.Study', params })
const tips = (runs) =>
  Object.fromEntries(runs.map(({ node, path }) => [node, Number(path.probes.w.at(-1).toPrecision(5))]))

describe('a group', () => {
  it('is used many times, nested, each time with its own values and names', async () => {
    const outer = { id: 'outer', type: 'value.number', params: { name: 'L', value: 3 } }
    const graph = graphWith([beam, study], [outer, use('a'), use('b', { length: 2 }), use('c', { length: 'L + 1' })])
    expect(tips(await solve(graph))).toEqual({ 'a/linear': 1, 'b/linear': 8, 'c/linear': 64 })
  })

  it('takes wires on its numbers and components, also of a sweep', async () => {
    const values = [
      { id: 'P', type: 'value.number', params: { value: -2 } },
      { id: 'list', type: 'value.list', params: { values: '1, 2' } },
    ]
    const runs = await solve(
      graphWith([beam, study], [...values, use('a')], wires('P.value a.force[3]', 'list.value a.length')),
    )
    expect(runs.map((run) => tips([run])['a/linear'])).toEqual([2, 16])
  })

  it('takes an override', async () => {
    const { runs } = await runGraph(graphWith([beam, study], [use('a')]), builtinNodes, {
      overrides: ['a.force=0,0,-3'],
    })
    expect(tips(runs)).toEqual({ 'a/linear': 3 })
  })

  it('keeps its names to itself', async () => {
    const outside = { id: 'b', type: 'value.number', params: { value: 'L' } }
    expect(await errorOf(graphWith([beam, study], [use('a'), outside]))).toMatchObject({ node: 'b' })
  })

  it.each([
    [[use('a', { length: 'oops' })], [], 'a/beam/L', /Unknown name "oops"/],
    [[use('a', { lenght: 1 })], [], 'a', /Unknown parameter "lenght". Did you mean "length"/],
    [[use('a'), { id: 'plot', type: 'plot.path' }], wires('a.run plot.runs'), 'a', /no output "run"/],
    [[use('a'), { id: 'a/linear', type: 'value.number' }], [], 'a', /needed for a node inside/],
    [Array.from({ length: 200 }, (_, i) => use(`a${i}`)), [], 'a0', /2,200 nodes. The limit is 2,000/],
  ])('has its fault named (%#)', async (nodes, connections, node, text) => {
    expect(await errorOf(graphWith([beam, study], nodes, connections))).toMatchObject({
      node,
      text: expect.stringMatching(text),
    })
  })

  const chain = (depth, width, last) =>
    graphWith(
      Array.from({ length: depth }, (_, k) => ({
        name: `g${k}`,
        nodes: Array.from({ length: width }, (_, i) => ({
          id: `n${i}`,
          type: k + 1 < depth ? `group.g${k + 1}` : last,
        })),
      })),
      [{ id: 'top', type: 'group.g0' }],
    )

  it('may be nested eight deep, and may not contain itself', async () => {
    expect(await errorOf(chain(8, 1, 'value.number'))).toBeUndefined()
    expect((await errorOf(chain(9, 1, 'value.number'))).text).toMatch(/more than 8 deep/)
    expect((await errorOf(chain(2000, 2, 'value.number'))).text).toMatch(/more than 8 deep/)
    expect((await errorOf(chain(8, 100, 'value.number'))).text).toMatch(/The limit is 2,000/)
    expect((await errorOf(chain(2, 1, 'group.g0'))).text).toMatch(/contains itself: "g0" → "g1" → "g0"/)
  })
})

describe('files', () => {
  it('are format 2 with groups, and format 1 again without', () => {
    const graph = graphWith([beam, study], [use('a')])
    const text = writeGraph(graph, builtinNodes)
    expect(JSON.parse(text).version).toBe(2)
    expect(writeGraph(readGraph(text), builtinNodes)).toBe(text)
    const emptied = JSON.parse(writeGraph(withoutLooseEnds(graph, removeItems(graph, itemSet(['a']))), builtinNodes))
    expect(emptied).toEqual({ format: 'equipath-graph', version: 1, nodes: [], connections: [] })
  })

  it('of format 1 keep a field that happens to be called groups', () => {
    const graph = readGraph({ ...example('hinged-roof'), groups: 'mine' })
    expect(JSON.parse(writeGraph(graph, builtinNodes))).toMatchObject({ version: 1, groups: 'mine' })
  })
})

/** Each node with its parameters and what feeds it, whatever group it is in. */
function meaningOf(graph) {
  const { tasks, messages } = compileGraph(graph, catalogue)
  expect(messages.filter(({ level }) => level === 'error')).toEqual([])
  const own = (id) => id.split('/').at(-1)
  const lines = tasks.map(({ node, plain, sources, sourceNames }) => {
    const wired = [...sources].map(([name, ids]) => [name, ids.map(own).sort()]).sort()
    return JSON.stringify([own(node.id), node.type, { ...plain, name: undefined }, wired, sourceNames?.length])
  })
  return lines.sort()
}

describe('editing', () => {
  it.each(['hinged-roof', 'roof-sweep', 'four-solvers', 'guyed-mast', 'starts/frame'])(
    'any grouping of %s, also within a group, and its undoing leave the analysis as it was',
    (name) => {
      const graph = placed(readGraph(example(name)))
      const expected = meaningOf(graph)
      const ids = graph.nodes.filter(({ params }) => !params?.name).map(({ id }) => id)
      const values = graph.nodes.map(({ id }) => id).filter((id) => !ids.includes(id))
      fc.assert(
        fc.property(fc.shuffledSubarray(ids, { minLength: 2 }), fc.subarray(values), fc.nat(), (chosen, more, cut) => {
          const first = collapse(graph, undefined, itemSet([...chosen, ...more]), catalogue)
          expect(meaningOf(readGraph(writeGraph(first.graph, builtinNodes)))).toEqual(expected)
          const [outer] = first.graph.groups
          const part = itemSet(chosen.slice(cut % chosen.length))
          const second = collapse(levelOf(first.graph, outer), outer, part, catalogue)
          const nested = withLevel(first.graph, outer, second.graph)
          expect(meaningOf(nested)).toEqual(expected)
          const opened = withLevel(
            nested,
            outer,
            ungroup(levelOf(nested, nested.groups[0]), nested.groups[0], second.id, catalogue).graph,
          )
          expect(meaningOf(opened)).toEqual(expected)
          const flat = withoutLooseEnds(nested, ungroup(opened, undefined, first.id, catalogue).graph)
          expect([flat.version, meaningOf(flat)]).toEqual([1, expected])
        }),
        { seed: 16, numRuns: 25 },
      )
    },
  )

  it('refuses a group that would turn a laminate over', () => {
    const graph = placed(graphOf({ a: ['material.elastic'], b: ['material.elastic'], stack: ['material.laminate'] }))
    expect(() => collapse(graph, undefined, itemSet(['b', 'stack']), catalogue)).toThrow(/order of the materials/)
  })

  it('carries a new name of a port, or its loss, out to every use', async () => {
    const graph = graphWith([beam, study], [use('a', { length: 2, force: [0, 0, -5] })])
    const renamed = renamePort(graph, graph.groups[0], 'params', 'length', 'span')
    expect(tips(await solve(renamed))).toEqual({ 'a/linear': 40 })
    const [inner] = graph.groups
    const pruned = withoutLooseEnds(
      graph,
      withLevel(graph, inner, removeItems(levelOf(graph, inner), itemSet(['load']))),
    )
    expect([pruned.nodes[0].params, Object.keys(pruned.groups[1].params)]).toEqual([{ length: 2 }, ['length']])
  })

  it('gives a pasted group a new name if it differs, and so the groups that use it', () => {
    const [mine, theirs] = [beam, { ...beam, description: 'Another' }].map((each) =>
      graphWith([each, study], [use('a')]),
    )
    const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b)
    expect(adoptGroups(mine, mine, isSame).graph).toBe(mine)
    const { graph, piece } = adoptGroups(mine, theirs, isSame)
    expect(graph.groups.map(({ name }) => name)).toEqual(['Beam', 'Study', 'Beam 2', 'Study 2'])
    expect(piece.nodes[0].type).toBe('group.Study 2')
  })
})
