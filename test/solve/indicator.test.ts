import { describe, expect, it } from 'vitest'
import { graphOf, last, solve } from '../support/analysis'

const indicate = async (system, params) =>
  (await solve(graphOf({ model: ['model.equations', system], indicator: ['analysis.indicator', params] })))[0]

describe.each([1, 2, 6])('the indicator of typed equations, with %i forces', (forces) => {
  it('is the stiffness of a single equation whose slope starts at 1', async () => {
    const run = await indicate({ equations: 'u + u^3 - lambda' }, { forces, target: 2 })
    expect(last(run, 'u')).toBeCloseTo(1, 7)
    expect(last(run, 'indicator')).toBeCloseTo(4, 5)
    expect(run.events).toEqual([])
  })

  it('finds both limit points of a cubic', async () => {
    const { events } = await indicate({ equations: 'u*(1 - u)*(2 - u)/2 - lambda' }, { forces, until: 'u', target: 2 })
    const peak = 1 / Math.sqrt(27)
    expect(events).toMatchObject([peak, -peak].map((lambda) => ({ kind: 'limit', lambda: expect.closeTo(lambda, 6) })))
  })

  it('finds a pitchfork', async () => {
    const system = { unknowns: 'u, v', equations: 'u - lambda - v^2/2, (1 - u)*v + v^3' }
    const { events } = await indicate(system, { forces, target: 1.7 })
    expect(events).toMatchObject([{ kind: 'bifurcation', lambda: expect.closeTo(1, 6) }])
  })
})
