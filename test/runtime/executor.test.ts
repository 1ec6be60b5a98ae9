import { describe, expect, it } from 'vitest'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { Executor } from '../../src/runtime/executor'
import { runGraph } from '../../src/runtime/run-graph'
import { interrupted } from '../../src/runtime/snapshot'
import { graphOf, toys } from '../graph/toys'

/** Two independent branches, a → p → plot and b → q. */
const branches = ({ a, p } = {}) =>
  graphOf(
    { plot: ['plot'], a: ['term', a], p: ['path', p], b: ['term', { size: 5 }], q: ['path'] },
    'a.term p.term',
    'p.runs plot.runs',
    'b.term q.term',
  )

function bench(onStep) {
  const { nodes, calls } = toys(onStep)
  const executor = new Executor()
  return async (graph, options) => {
    calls.length = 0
    const snapshot = await executor.execute(compileGraph(graph, catalogueOf(nodes)), options)
    const states = Object.fromEntries([...snapshot.nodes].map(([id, { state }]) => [id, state]))
    return { ...snapshot.result, states, calls: [...calls] }
  }
}

const paths = ({ runs }) => runs.map((run) => run.path.lambda)

describe('running', () => {
  it('gathers runs and plots', async () => {
    const result = await runGraph(JSON.stringify(branches()), toys().nodes)
    expect(result).toMatchObject({ outcome: 'complete', messages: [], plots: [{ node: 'plot', analyses: ['p'] }] })
    expect(paths(result)).toEqual([
      [0, 1, 2],
      [0, 5, 10],
    ])
  })

  it('tells a node its label', async () => {
    const graph = branches()
    graph.nodes[2].label = 'Mine'
    expect((await runGraph(graph, toys().nodes)).runs[0].label).toBe('Mine')
  })

  it('takes a wired parameter in place of the stored one, and checks its bounds', async () => {
    const wired = (value) =>
      graphOf({ v: ['value', { value }], a: ['term', { size: -9 }], p: ['path'] }, 'v.value a.size', 'a.term p.term')
    expect(paths(await bench()(wired(3)))).toEqual([[0, 3, 6]])
    expect((await bench()(wired(-3))).messages).toMatchObject([
      { node: 'a', text: expect.stringContaining('greater than 0') },
    ])
  })

  it.each([
    ['throws', { size: 13 }],
    ['is refused by the compiler', { size: -1 }],
  ])('finishes other branches when a node %s', async (_, a) => {
    const result = await bench()(branches({ a }))
    expect(result).toMatchObject({ outcome: 'invalid', messages: [{ node: 'a', level: 'error' }] })
    expect(result.states).toEqual({ a: 'failed', p: 'blocked', plot: 'blocked', b: 'done', q: 'done' })
  })

  it('puts an error on the node that it names, once', async () => {
    const sum = ['sum', { blame: 'a' }]
    const result = await bench()(graphOf({ a: ['term'], s: sum, t: sum }, 'a.term s.terms', 'a.term t.terms'))
    expect(result).toMatchObject({ outcome: 'invalid', messages: [{ node: 'a', text: 'Your fault.' }] })
  })

  it('does not blame the input for a run that did not converge', async () => {
    const result = await bench()(branches({ p: { converges: false } }))
    expect(result).toMatchObject({ outcome: 'not-converged', states: { plot: 'done' }, messages: [{ node: 'p' }] })
  })
})

describe('the cache', () => {
  it('runs again only what a change reaches', async () => {
    const execute = bench()
    await execute(branches())
    expect((await execute(branches())).calls).toEqual([])
    expect((await execute(branches({ p: { steps: 3 } }))).calls).toEqual(['p', 'plot'])
    const changed = await execute(branches({ a: { size: 2 }, p: { steps: 3 } }))
    expect(changed.calls).toEqual(['a', 'p', 'plot'])
    expect(paths(changed)[0]).toEqual([0, 2, 4, 6])
  })

  it('repeats what a remembered node said', async () => {
    const execute = bench()
    const graph = branches({ a: { remark: 'Mind.' }, p: { converges: false } })
    await execute(graph)
    const again = await execute(graph)
    expect(again).toMatchObject({
      calls: [],
      outcome: 'not-converged',
      messages: [{ text: 'Mind.' }, { text: 'Diverged.' }],
    })
  })

  it('does not take a check for a solution', async () => {
    const execute = bench()
    await execute(branches(), { check: true })
    expect(paths(await execute(branches()))[0]).toEqual([0, 1, 2])
  })
})

describe('stopping', () => {
  it('keeps the steps found and their plot, and solves again next time', async () => {
    const controller = new AbortController()
    const execute = bench((step) => step === 2 && controller.abort())
    const graph = branches({ p: { steps: 4 } })
    const stopped = await execute(graph, { signal: controller.signal })
    expect(stopped).toMatchObject({
      outcome: 'stopped',
      runs: [{ status: 'stopped', path: { lambda: [0, 1, 2] } }],
      plots: [{ analyses: ['p'] }],
      messages: [{ node: 'p', level: 'warning' }],
    })
    expect(paths(await execute(graph))[0]).toEqual([0, 1, 2, 3, 4])
  })

  it('is heard by a node that would never end, which meanwhile reports its progress', async () => {
    const controller = new AbortController()
    let seen
    const onProgress = (snapshot) => {
      if (snapshot.result.runs.length === 0) return
      seen = snapshot
      setTimeout(() => controller.abort())
    }
    await bench()(branches({ p: { steps: 1e15 } }), { signal: controller.signal, onProgress })
    expect(seen.nodes.get('p').state).toBe('running')
    expect(seen.result.plots).toMatchObject([{ analyses: ['p'] }])
    expect(interrupted(seen).nodes.get('p')).toMatchObject({ state: 'stopped', messages: [{ level: 'warning' }] })
  })
})

describe('a check', () => {
  it('lets an analysis validate, but not take a step', async () => {
    const steps = []
    const { nodes } = toys((step) => steps.push(step))
    expect(await runGraph(branches(), nodes, { check: true })).toMatchObject({ outcome: 'complete', runs: [] })
    const refused = await runGraph(branches({ a: { size: 2000 } }), nodes, { check: true })
    expect(refused).toMatchObject({ outcome: 'invalid', messages: [{ node: 'p', text: 'Too large.' }] })
    expect(steps).toEqual([])
  })
})

describe('overrides', () => {
  const run = (...overrides) => runGraph(branches(), toys().nodes, { overrides })

  it.each([
    ['a.size=3', 3],
    ['a.size = 2^3', 8],
    ['a.at=[1, 2, "3"]', 7],
    ['a.at=1,max(1,2),3', 7],
  ])('%s', async (assignment, step) => {
    expect(paths(await run(assignment))[0][1]).toBe(step)
  })

  it('keeps text as text', async () => {
    expect((await run('a.remark=12')).messages).toMatchObject([{ text: '12' }])
  })

  it.each([
    ['size', null, 'Write node.param=value'],
    ['plott.size=1', null, 'Did you mean "plot"?'],
    ['a.sise=1', 'a', 'Did you mean "size"?'],
    ['a.size=12,7', 'a', 'decimals with a point'],
  ])('refuses %s', async (assignment, node, text) => {
    expect(await run(assignment)).toMatchObject({
      outcome: 'invalid',
      messages: [{ node, text: expect.stringContaining(text) }],
    })
  })
})
