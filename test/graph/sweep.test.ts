import { describe, expect, it } from 'vitest'
import { listValue } from '../../nodes/value/list'
import { numberValue } from '../../nodes/value/number'
import { rangeValue } from '../../nodes/value/range'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { SOLUTION } from '../../src/graph/solution'
import { Executor } from '../../src/runtime/executor'
import * as real from '../support/analysis'
import { graphOf, toys } from './toys'

function bench(onStep) {
  const { nodes, calls } = toys(onStep)
  const values = [listValue, numberValue, rangeValue].map((node) => ({ ...node, type: `toy.${node.type.slice(6)}` }))
  const executor = new Executor()
  return async (graph, options) => {
    calls.length = 0
    const snapshot = await executor.execute(compileGraph(graph, catalogueOf([...nodes, ...values])), options)
    return { ...snapshot.result, nodes: snapshot.nodes, calls: [...calls] }
  }
}

const WIRES = ['v.value a.size', 'a.term p.term', 'p.runs plot.runs']
const swept = (v, more = {}, ...wires) =>
  graphOf({ v, a: ['term'], p: ['path'], plot: ['plot'], ...more }, ...WIRES, ...wires)
const list = (...values) => ['list', { values }]
const ends = ({ runs }) => runs.map((run) => run.path.lambda.at(-1))

describe('a sweep', () => {
  it('repeats everything downstream, and gathers it in one plot', async () => {
    const result = await bench()(swept(list(3, '1/2')))
    expect(result).toMatchObject({ outcome: 'complete', plots: [{ analyses: ['p', 'p'] }] })
    expect(result.runs).toMatchObject([
      { label: 'Toy, size = 3', parameters: { v: 3 }, path: { lambda: [0, 3, 6] } },
      { label: 'Toy, size = 0.5', parameters: { v: 0.5 }, path: { lambda: [0, 0.5, 1] } },
    ])
  })

  it('combines lists, and repeats a node only for those upstream of it', async () => {
    const result = await bench()(swept(list(1, 10), { w: list(1, 2, 3) }, 'w.value p.steps'))
    expect(ends(result)).toEqual([1, 2, 3, 10, 20, 30])
    expect(result.calls.filter((id) => id === 'a')).toHaveLength(2)
  })

  it('gives one list the same value wherever it is wired', async () => {
    expect(ends(await bench()(swept(list(2, 3), {}, 'v.value p.steps')))).toEqual([4, 9])
  })

  it.each([
    [-1, 'With size = -1: size must be greater than 0, not -1.'],
    [13, 'With size = 13: Unlucky.'],
  ])('loses only the runs of the bad value %d', async (bad, text) => {
    const result = await bench()(swept(list(1, bad, 2)))
    expect(result).toMatchObject({ outcome: 'invalid', messages: [{ node: 'a', text }], plots: [{ node: 'plot' }] })
    expect(ends(result)).toEqual([2, 4])
  })

  it('says once what every repetition says', async () => {
    const { messages } = await bench()(swept(list(1, 2), { a: ['term', { remark: 'Mind.' }] }))
    expect(messages).toMatchObject([{ text: 'Mind.' }])
  })

  it('solves only the value that was added, and none when one is removed', async () => {
    const execute = bench()
    await execute(swept(list(1, 3)))
    const more = await execute(swept(list(1, 2, 3)))
    expect([more.calls, ends(more)]).toEqual([
      ['a', 'p', 'plot'],
      [2, 4, 6],
    ])
    const fewer = await execute(swept(list(3)))
    expect([fewer.calls, ends(fewer)]).toEqual([['plot'], [6]])
  })

  it('goes on where it was stopped', async () => {
    const controller = new AbortController()
    let steps = 0
    const execute = bench(() => ++steps === 3 && controller.abort())
    const stopped = await execute(swept(list(1, 2, 3)), { signal: controller.signal })
    expect(stopped).toMatchObject({ outcome: 'stopped', runs: [{ status: 'converged' }, { status: 'stopped' }] })
    expect((await execute(swept(list(1, 2, 3)))).calls.filter((id) => id === 'p')).toHaveLength(2)
  })

  it('builds again the models that a long sweep has let go', async () => {
    const execute = bench()
    const range = ['range', { from: 20, to: 169, count: 150 }]
    await execute(swept(range))
    const again = await execute(swept(range, { p: ['path', { steps: 1 }] }))
    expect(ends(again)).toEqual(Array.from({ length: 150 }, (_, i) => 20 + i))
    expect(again.calls.filter((id) => id === 'a')).toHaveLength(50)
  })

  it('is refused before any work if it has over 10,000 runs', async () => {
    const range = ['range', { count: 10_000 }]
    const result = await bench()(swept(range, { w: range }, 'w.value p.steps'))
    expect(result).toMatchObject({ outcome: 'invalid', runs: [] })
    expect(result.calls.filter((id) => id !== 'plot')).toEqual([])
    expect(result.messages).toMatchObject([{ node: 'p', text: expect.stringMatching(/100,000,000 runs.*10,000/) }])
  })

  it('counts solvers and accelerators towards that limit', async () => {
    const graph = real.graphOf({
      v: ['value.range', { count: 3000 }],
      ...real.roof({ cells: 2 }),
      ...real.FOUR_SOLVERS,
      path: ['analysis.path', {}, { target: ['v'] }],
    })
    expect((await real.errorOf(graph)).text).toContain('12,000 runs')
  })

  it('keeps the solutions of its first hundred runs', async () => {
    const { nodes } = toys()
    const path = nodes.find(({ type }) => type === 'toy.path')
    const solving = { ...path, run: () => [{ label: 'Toy', status: 'converged', [SOLUTION]: {} }] }
    const catalogue = catalogueOf([...nodes, solving, { ...rangeValue, type: 'toy.range' }])
    const { result } = await new Executor().execute(compileGraph(swept(['range', { count: 120 }]), catalogue))
    expect([result.runs.length, result.runs.filter((run) => run[SOLUTION]).length]).toEqual([120, 100])
  })

  it('of a plate’s thickness follows the cube law', async () => {
    const graph = real.graphOf({
      t: ['value.list', { values: [0.01, 0.02] }],
      plate: ['mesh.rectangle', { width: 1, height: 1, nx: 2, ny: 2 }],
      material: ['material.elastic'],
      shell: ['element.dkt', {}, { thickness: ['t'] }],
      clamp: ['condition.support', { where: 'left', fix: real.ALL }],
      load: ['load.edge', { where: 'right', force: [0, 0, 1] }],
      model: ['model.assemble'],
      w: ['probe.point', { name: 'w', at: [1, 0, 0], quantity: 'uz' }],
      linear: ['analysis.linear'],
    })
    const [thin, thick] = await real.solve(graph)
    real.expectWithin(real.last(thin, 'w') / real.last(thick, 'w'), 8, 1e-8)
  })
})

describe('the values', () => {
  it.each([
    [
      ['list', { values: '1, max(1,2), 2^2' }],
      [1, 2, 4],
    ],
    [
      ['list', { values: '[1,2,2]' }],
      [1, 2],
    ],
    [
      ['range', { from: 0.1, to: 0.5, count: 5 }],
      [0.1, 0.2, 0.3, 0.4, 0.5],
    ],
    [
      ['range', { from: 100, to: 0.1, count: 4, spacing: 'geometric' }],
      [100, 10, 1, 0.1],
    ],
  ])('of %j', async (node, values) => {
    expect((await bench()(swept(node))).runs.map(({ parameters }) => parameters.v)).toEqual(values)
  })

  it.each([
    [list(), 'is empty'],
    [list(1, 'two'), 'values[2]'],
    [['list', { values: '6,35, 12,7' }], 'decimal commas'],
    [['range', { from: 0, spacing: 'geometric' }], 'zero'],
  ])('of %j are refused', async (node, text) => {
    const result = await bench()(swept(node))
    expect(result).toMatchObject({ runs: [], messages: [{ node: 'v', text: expect.stringContaining(text) }] })
    expect(result.nodes.get('p').state).toBe('blocked')
  })

  it('of a range may come from a number, but not from a list', async () => {
    const wired = (w) => bench()(swept(['range', { count: 2 }], { w }, 'w.value v.to'))
    expect(ends(await wired(['number', { value: 7 }]))).toEqual([2, 14])
    expect((await wired(list(7, 8))).messages).toMatchObject([{ node: 'v', text: expect.stringContaining('repeated') }])
  })
})
