import { describe, expect, it } from 'vitest'
import { SOLUTION } from '../../src/graph/solution'
import { errorOf, example, expectWithin, last, run, solve } from '../support/analysis'

describe('a cantilever strip pressed on a plane', () => {
  const graph = example('strip-on-plane')
  for (const id of ['newton', 'modified-newton', 'hpp']) {
    graph.nodes.push({ id, type: `solver.${id}` })
    graph.connections.push({ from: `${id}.solver`, to: 'path.solvers' })
  }
  const solved = solve(graph)

  it('never closes the gap, and has its load carried by the plane and the clamp', async () => {
    for (const { path, [SOLUTION]: solution } of await solved) {
      path.lambda.forEach((lambda, i) =>
        expect(path.probes.contact[i] + path.probes.root[i]).toBeCloseTo(100 * lambda, 2),
      )
      for (const frame of [...solution.frames.keys()].filter((k) => k % 4 === 0)) {
        expect(Math.min(...solution.fields(frame)[0].values.filter((_, k) => k % 3 === 2))).toBeGreaterThan(-1)
      }
    }
  })

  it('leaves the clamp the force of beam theory', async () => {
    // The free length l has δ = q l⁴ / 72 EI, and the clamp carries 2 q l / 3.
    const free = ((72 * 200_000 * 10) / 12) ** 0.25
    for (const result of await solved) expectWithin(last(result, 'root'), (2 * free) / 3, 0.005)
  })

  it('takes Padé fewer steps than the series', async () => {
    const [pade, series] = await solved
    expect(pade.cost.steps).toBeLessThan(series.cost.steps)
  })

  it('is refused if it starts behind the plane', async () => {
    expect(await errorOf(graph, { 'plane.normal': [0, 0, -1] })).toMatchObject({
      node: 'plane',
      text: expect.stringContaining('behind'),
    })
  })
})

// From an independent beam program, to the five digits given.
it('the beam on a softening foundation has a limit load of 1.8394', async () => {
  const [{ events }] = await solve(example('softening-foundation'))
  expectWithin(events[0].lambda, 1.8394, 1e-4)
  expectWithin(events[0].probes.v, 1.1935, 1e-4)
})

it('every variant of ANM follows the thin roof to the same limit loads and end', async () => {
  const [reference, ...variants] = await solve(example('anm-variants'))
  expect(variants).toHaveLength(8)
  for (const result of variants) {
    expect(result.events).toHaveLength(2)
    result.events.forEach(({ lambda }, k) => expectWithin(lambda, reference.events[k].lambda, 1e-6))
    expectWithin(last(result, 'lambda'), last(reference, 'lambda'), 1e-6)
  }
})

it('a series in the load ends at the limit load, and says that it failed', async () => {
  const { runs } = await run(example('thin-roof'), { 'anm.parameter': 'load', 'shell.thickness': 12.7 })
  const [whole] = await solve(example('thin-roof'), { 'shell.thickness': 12.7 })
  expect(runs[0].status).toBe('not-converged')
  expectWithin(last(runs[0], 'lambda'), whole.events[0].lambda, 1e-5)
})

it.each([5.5, 6.35, 7])('a series in the work passes the snap-backs of a roof %f thick', async (thickness) => {
  const [work] = await solve(example('thin-roof'), { 'anm.parameter': 'work', 'shell.thickness': thickness })
  const [whole] = await solve(example('thin-roof'), { 'shell.thickness': thickness })
  expect(work.events).toHaveLength(whole.events.length)
  work.events.forEach(({ lambda }, k) => expectWithin(lambda, whole.events[k].lambda, 1e-5))
  expectWithin(last(work, 'lambda'), last(whole, 'lambda'), 1e-5)
})

it('the step inspector shows the pole of a path that has one', async () => {
  const graph = example('spring-and-wall')
  graph.nodes = [graph.nodes[0], { id: 'step', type: 'analysis.step', params: { target: 0.5 } }]
  graph.connections = [{ from: 'model.model', to: 'step.model' }]
  // λ = u / (1 + u), and the arc length is nearly u.
  const [{ step }] = await solve(graph, { 'model.equations': 'u - lambda*(1 + u)' })
  const nearest = step.poles.reduce((a, b) => (Math.hypot(b.re, b.im) < Math.hypot(a.re, a.im) ? b : a))
  expectWithin(Math.hypot(nearest.re, nearest.im) * step.series.end.probes.u, 1, 0.01)
  expect(nearest.re).toBeLessThan(0)
  expect(step.padeStep).toBeGreaterThan(1)
  const { lambda, probes } = step.pade.end
  expectWithin(lambda, probes.u / (1 + probes.u), 1e-7)
})
