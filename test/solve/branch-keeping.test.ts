import { describe, expect, it } from 'vitest'
import { direct } from '../../src/solve/linear/method'
import { fixedLoad } from '../../src/solve/load-factor'
import { correct } from '../../src/solve/nonlinear/correct'
import { Workspace } from '../../src/solve/workspace'
import { ALL, expectWithin, FOUR_SOLVERS, graphOf, last, roof, run, solve } from '../support/analysis'

/** A pinned column of length 1000 with a bow, under λ times its Euler load. Lengths are in units of `unit`. */
const column = (bow, analysis, unit = 1) =>
  graphOf({
    curve: ['mesh.curve', { x: `${1000 * unit}*s`, z: `${bow * unit}*sin(pi*s)`, n: 6 }],
    material: ['material.elastic', { young: 210_000 / unit ** 2 }],
    rod: ['element.rod', { section: 'rectangle', width: 20 * unit, height: 10 * unit }],
    pin: ['condition.support', { where: 'start', fix: ['ux', 'uy', 'uz', 'rx'] }],
    roller: ['condition.support', { where: 'end', fix: ['uy', 'uz'] }],
    push: ['load.point', { where: 'end', force: [-(Math.PI ** 2 * 210_000 * 20) / 12e3, 0, 0] }],
    model: ['model.assemble'],
    w: ['probe.point', { at: [500 * unit, 0, 0], scale: 1 / unit }],
    ...FOUR_SOLVERS,
    path: analysis,
  })

// By elliptic integrals, the elastica with an end slope of 60° has λ = 1.15172 and a rise of 0.296604 L. The tolerance
// is for the six cells.
describe.each([1e-2, 1e-4])('a column with a bow of %d', (bow) => {
  it.each([true, false])('turns into the elastica by every solver, with stability %s', async (stability) => {
    for (const result of await solve(column(bow, ['analysis.path', { target: 1.15172, stability }]))) {
      expectWithin(last(result, 'w'), 296.604, 2e-3)
      expect(result.events).toEqual([])
    }
  })
})

it('a perfect column stays straight, and every solver finds its Euler load', async () => {
  for (const result of await solve(column(0, ['analysis.path', { target: 1.5 }]))) {
    expect(Math.abs(last(result, 'w'))).toBeLessThan(1e-6)
    expect(result.events).toMatchObject([{ kind: 'bifurcation', lambda: expect.closeTo(1, 3) }])
  }
})

it.each([1, 1e-9])(
  'its branch is entered when a length unit is %d, whatever the size of its stiffnesses',
  async (unit) => {
    const analysis = ['analysis.branches', { target: 1.15172, sides: 'positive' }, { solvers: ['anm'] }]
    const [, branch] = await solve(column(0, analysis, unit))
    expectWithin(Math.abs(last(branch, 'w')), 296.604, 2e-3)
  },
)

it('an imperfect pitchfork with no potential is followed round its corner', async () => {
  const graph = graphOf({
    model: ['model.equations', { unknowns: 'u, v', equations: 'u*(1 - v) + u^3 - 1e-5*lambda, v - lambda' }],
    ...FOUR_SOLVERS,
    path: ['analysis.path', { target: 2, stability: false }],
  })
  for (const result of await solve(graph)) expectWithin(last(result, 'u'), 1, 1e-4)
})

describe('a target out of reach', () => {
  const roofTo = (params, more = {}) =>
    graphOf({ ...roof({ cells: 4 }), ...more, ...FOUR_SOLVERS, path: ['analysis.path', params] })

  it('with the wrong sign stops the path early, and the analysis says so', async () => {
    const { runs, messages } = await run(roofTo({ until: 'w', target: -30 }))
    for (const result of runs) expect(last(result, 'w')).toBeLessThan(5 * 30)
    const errors = messages.filter(({ level }) => level === 'error')
    expect(errors).toMatchObject(runs.map(() => ({ node: 'path', text: expect.stringMatching(/moves away.*sign/) })))
  })

  it('that the probe only nears is given up with how near it came', async () => {
    const graph = graphOf({
      model: ['model.equations', { equations: 'u*(1 + lambda) - lambda' }],
      ...FOUR_SOLVERS,
      path: ['analysis.path', { until: 'u', target: 2 }],
    })
    const { runs } = await run(graph)
    for (const { reason } of runs) expect(reason).toMatch(/no nearer to the target 2 than (0\.99|1\b)/)
  })

  it('is not confused with one that the path comes back to', async () => {
    const driven = {
      ...roof({ cells: 4, thickness: 9 }),
      force: ['condition.displacement', { where: 'near(0, 0, 2540)', component: 'uz', value: -1 }],
      F: ['probe.force', { name: 'F', where: 'near(0, 0, 2540)' }],
    }
    for (const result of await solve(roofTo({ until: 'F', target: -0.1 }, driven))) {
      expect(Math.max(...result.path.probes.F)).toBeGreaterThan(100)
      expectWithin(last(result, 'F'), -0.1, 1e-6)
    }
  })
})

it('an iterate whose reactions blow up is not taken to be in equilibrium', () => {
  // The second unknown is like the level of a pressure: it changes the reactions and no equation.
  const problem = {
    size: 2,
    residual([u, level], out) {
      out[0] = u - 1
      return 1 + Math.abs(level)
    },
  }
  const corrector = { matrix: 'origin', increment: () => Float64Array.of(0, 1e14, 0) }
  const trial = { state: Float64Array.of(0.9, 0, 1), constraint: fixedLoad }
  const { failure } = correct(new Workspace(problem, direct), { corrector, tolerance: 1e-8, maxIterations: 3 }, trial)
  expect(failure).toMatch(/residual was still/)
})

it('HPP bends a rod of 2,000 radii into the elastica', async () => {
  const graph = graphOf({
    curve: ['mesh.curve', { n: 6 }],
    material: ['material.elastic', { young: 4 / (Math.PI * 5e-4 ** 4) }],
    rod: ['element.rod', { radius: 5e-4 }],
    clamp: ['condition.support', { where: 'start', fix: ALL }],
    force: ['load.point', { where: 'end', force: [0, 0, 10] }],
    model: ['model.assemble'],
    w: ['probe.point', { at: [1, 0, 0] }],
    hpp: ['solver.hpp'],
    path: ['analysis.path', { maxSteps: 60 }],
  })
  // The elastica at PL²/EI = 10, by elliptic integrals. The tolerance is for the six cells.
  expectWithin(last((await solve(graph))[0], 'w'), 0.81061, 5e-4)
})
