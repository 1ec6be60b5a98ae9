import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { normalQuantile, randomValues } from '../../src/graph/random-values'
import { nextTrial } from '../../src/runtime/next-trial'
import { runGraph } from '../../src/runtime/run-graph'
import { study } from '../queue/study'

const DEFAULTS = {
  distribution: 'normal',
  mean: 3,
  deviation: 2,
  from: 0,
  to: 1,
  count: 20_000,
  sampling: 'independent',
  seed: 1,
}
const draw = (params, id = 'a') => randomValues({ ...DEFAULTS, ...params }, id)
const meanOf = (values) => values.reduce((a, b) => a + b) / values.length

/** The limit load of the two bars, for Green's strain: 2 E A h³ / (3√3 L³). Other measures differ by under 1 %. */
const limitOf = (young, area = 1) => (2 * young * area * 0.1 ** 3) / (3 * Math.sqrt(3) * 1.01 ** 1.5)

const withNode = (graph, node, to?: string) => ({
  ...graph,
  nodes: [...graph.nodes.filter(({ id }) => id !== node.id), node],
  connections: [...graph.connections, ...(to ? [{ from: `${node.id}.value`, to }] : [])],
})

describe('random values', () => {
  it('have the quantiles of Abramowitz and Stegun’s table 26.5', () => {
    const table = { 0.5: 0, 0.9: 1.28155, 0.975: 1.95996, 0.001: -3.09023, 1e-6: -4.75342, 1e-9: -5.99781 }
    for (const [share, x] of Object.entries(table)) expect(normalQuantile(Number(share))).toBeCloseTo(x, 4)
  })

  it.each(['normal', 'lognormal'])('have their mean and deviation: %s', (distribution) => {
    const values = draw({ distribution })
    expect(Math.abs(meanOf(values) - 3)).toBeLessThan((4 * 2) / Math.sqrt(values.length))
    expect(Math.sqrt(meanOf(values.map((x) => (x - 3) ** 2)))).toBeCloseTo(2, 1)
  })

  it('repeat with a seed, and are independent between seeds and nodes', () => {
    const values = draw({})
    expect(draw({ count: 50 })).toEqual(values.slice(0, 50))
    for (const other of [draw({ seed: 2 }), draw({}, 'b')])
      expect(Math.abs(meanOf(values.map((x, k) => ((x - 3) * (other[k] - 3)) / 4)))).toBeLessThan(
        4 / Math.sqrt(values.length),
      )
  })

  it('fill each interval of a Latin hypercube once', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(9999), (count, seed) => {
        const values = draw({ distribution: 'uniform', sampling: 'latin-hypercube', to: count, count, seed })
        expect(values.map(Math.floor).sort((a, b) => a - b)).toEqual([...values.keys()])
      }),
      { seed: 23 },
    )
  })

  it('are drawn together, and each summary keeps its limit load', async () => {
    const area = { id: 'area', type: 'value.random', params: { distribution: 'uniform', from: 1, to: 2, count: 5 } }
    const { runs } = await runGraph(withNode(study(5), area, 'bars.area'), builtinNodes)
    expect(runs.map(({ summary }) => summary)).toEqual([undefined, true, true, true, true])
    for (const { parameters, events, path } of runs) {
      expect(events[0].lambda / limitOf(parameters.young, parameters.area)).toBeCloseTo(1, 1.7)
      expect(Math.max(...path.lambda)).toBe(events[0].lambda)
    }
    const { messages } = await runGraph(withNode(study(6), area, 'bars.area'), builtinNodes)
    expect(messages[0].text).toContain('drawn together')
  })
})

describe('a search', () => {
  const searching = (params) =>
    runGraph(
      withNode(study(1), {
        id: 'young',
        type: 'value.search',
        params: { from: 100, to: 5000, result: 'limit', ...params },
      }),
      builtinNodes,
    )

  it('finds the modulus for a limit load', async () => {
    const { found, outcome, messages } = await searching({ target: 0.5 })
    expect(outcome).toBe('complete')
    expect(limitOf(found!.value) / 0.5).toBeCloseTo(1, 1.7)
    expect(messages.at(-1)!.text).toMatch(/^Found young = 13\d\d/)
  })

  it.each([
    [{ target: 50 }, 'on either side'],
    [{ result: 'bifurcation' }, 'there is no'],
    [{ probe: 'w' }, 'No probe has that name'],
  ])('says why it finds nothing: %o', async (params, text) => {
    const { found, outcome, messages } = await searching(params)
    expect([found, outcome, messages.at(-1)!.text]).toEqual([undefined, 'not-converged', expect.stringContaining(text)])
  })

  it('closes in on the zero of a power in a few trials, and gives up at a jump', () => {
    const trialsFor = (f) => {
      const trials = [1, 10].map((x) => ({ x, miss: f(x) }))
      for (let x; Math.abs(trials.at(-1)!.miss) > 1e-5 && (x = nextTrial(trials));) trials.push({ x, miss: f(x) })
      return trials
    }
    fc.assert(
      fc.property(fc.integer({ min: 11, max: 99 }), fc.constantFrom(-3, -1, 0.5, 2, 3), (tenths, power) => {
        const trials = trialsFor((x) => (x / (tenths / 10)) ** power - 1)
        expect(trials.at(-1)!.x).toBeCloseTo(tenths / 10, 3)
        expect(trials.length).toBeLessThan(15)
      }),
      { seed: 23 },
    )
    expect(trialsFor((x) => (x < Math.PI ? -1 : 2)).at(-1)!.x).toBeCloseTo(Math.PI, 5)
  })
})
