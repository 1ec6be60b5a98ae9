import { beforeAll, describe, expect, it } from 'vitest'
import { plotCsv } from '../../src/plot/plot-csv'
import { errorOf, example, expectWithin, last, run, solve } from '../support/analysis'

// Cadou, Potier-Ferry and Cochelin (2006), §4, find the bifurcation between 214 and 215, and the Hopf point at Re = 45.98
// with St = 0.137. Their meshes are not ours, and the studies that they quote differ by 1 % or more.
it('the jet in a sudden expansion loses its symmetry, and takes either of two stable mirror branches', async () => {
  const [path, ...branches] = await solve(example('sudden-expansion'))
  expect(path.events.map(({ kind }) => kind)).toEqual(['bifurcation'])
  expectWithin(path.events[0].lambda, 214.5, 0.01)
  expect([...new Set(path.path.unstable)]).toEqual([0, 1])

  const [one, other] = branches.map((branch) => last(branch, 'v'))
  expect(Math.abs(one)).toBeGreaterThan(0.01 * last(path, 'lambda'))
  expectWithin(one, -other, 1e-5)
  expect(branches.map((branch) => branch.path.unstable.at(-1))).toEqual([0, 0])
})

describe('the cylinder in a uniform stream', () => {
  let result, hopf
  beforeAll(async () => {
    result = await run(example('vortex-shedding'))
    hopf = result.runs[0].events[0]
  }, 600_000)

  it('begins to shed vortices at the published Reynolds and Strouhal numbers', () => {
    expect(result.messages).toEqual([])
    expect(hopf.kind).toBe('hopf')
    expectWithin(hopf.lambda, 45.98, 0.01)
    expectWithin(hopf.omega / (2 * Math.PI * hopf.lambda), 0.137, 0.01)
  })

  it('has an indicator that vanishes there, and not before', () => {
    const [before, there] = result.runs[0].hopfIndicators.map(({ mu }) => Math.min(...mu))
    expect(there).toBeLessThan(1e-3 * before)
    expect(plotCsv(result.plots[0], result.runs)).toMatch(/^analysis,run,status,lambda,omega,mu\nhopf,.*,40,0,1\n/)
  })

  it('has the same Hopf point along a path, as water round a wire in SI units', async () => {
    const graph = example('vortex-shedding')
    const [size, speed] = [1e-3, 0.05]
    graph.nodes.splice(-2, 2, { id: 'anm', type: 'solver.anm' }, { id: 'path', type: 'analysis.path' })
    graph.connections.splice(
      -2,
      2,
      { from: 'anm.solver', to: 'path.solvers' },
      { from: 'model.model', to: 'path.model' },
    )
    const { runs, messages } = await run(graph, {
      ...{ 'mesh.length': 20 * size, 'mesh.height': 10 * size, 'mesh.centre': [5 * size, 5 * size], 'mesh.size': size },
      ...{ 'fluid.density': 1000, 'fluid.viscosity': 1e-3, 'stream.velocity': [speed, 0, 0], 'path.stability': 'true' },
    })
    const [{ events, path }] = runs
    expect(events.map(({ kind }) => kind)).toEqual(['hopf'])
    expectWithin(50 * events[0].lambda, hopf.lambda, 1e-4)
    expectWithin(events[0].omega, hopf.omega, 1e-4)
    expect([...new Set(path.unstable)]).toEqual([0, 2])
    expect(messages.map(({ text }) => text)).toEqual([expect.stringContaining('Beyond it the real system oscillates')])
  })

  it('has nothing to scan at rest', async () => {
    expect((await errorOf(example('vortex-shedding'), { 'hopf.lambda': 0 })).text).toContain('Nothing flows')
  })
})
