import { describe, expect, it } from 'vitest'
import { ALL, expectWithin, FOUR_SOLVERS, graphOf, last, roof, run, solve } from '../support/analysis'

const toEnd = ['analysis.path', { until: 'w', target: 30.5 }]
const small = { cells: 4 }
const all = (model = roof(small), analysis = toEnd) => graphOf({ ...model, ...FOUR_SOLVERS, path: analysis })
const timeless = (result) => ({
  ...JSON.parse(JSON.stringify(result)),
  spent: undefined,
  cost: { ...result.cost, seconds: 0 },
})

describe('targets', () => {
  it('one equal to the starting value ends the run at once', async () => {
    for (const result of await solve(all(), { 'path.target': 0 })) {
      expect(result).toMatchObject({ path: { lambda: [0] }, cost: { steps: 0 } })
    }
  })

  it.each([1e-2, 1e-6])('one that is %d below the limit load is met before the limit', async (gap) => {
    const [{ events }] = await solve(all())
    const target = events[0].lambda * (1 - gap)
    for (const result of await solve(all(), { 'path.until': 'lambda', 'path.target': target })) {
      expect(last(result, 'lambda')).toBe(target)
      expect(last(result, 'w')).toBeLessThan(events[0].probes.w)
      expect(result.events).toEqual([])
    }
  })

  it.each([2, 3])('crossing %i of a load lies beyond one limit point less than that', async (crossing) => {
    for (const result of await solve(all(), {
      'path.until': 'lambda',
      'path.target': 1.5,
      'path.crossing': crossing,
    })) {
      expect(last(result, 'lambda')).toBe(1.5)
      expect(result.events).toHaveLength(crossing - 1)
    }
  })

  it('a negative λ is met by reversing the load', async () => {
    for (const result of await solve(all(), { 'path.until': 'lambda', 'path.target': -1 })) {
      expect(Math.max(...result.path.probes.w)).toBe(0)
    }
  })

  it('a reaction is met where it equals the load', async () => {
    const model = { ...roof(small), F: ['probe.force', { name: 'F', where: 'to', scale: -1 }] }
    for (const result of await solve(all(model, ['analysis.path', { until: 'F', target: 750 }]))) {
      expectWithin(last(result, 'F'), 750, 1e-9)
      expectWithin(last(result, 'lambda'), 3, 1e-6)
    }
  })

  it('one that the path moves away from fails with a hint', async () => {
    const { runs } = await run(all(), { 'path.target': -5, 'path.maxSteps': 8 })
    expect(runs.map(({ reason }) => /sign of the target/.test(reason))).toEqual([true, true, true, true])
  })
})

describe('the thin roof is followed through both snap-backs, never backwards', () => {
  const turns = (values) =>
    values.slice(2).filter((value, i) => (value - values[i + 1]) * (values[i + 1] - values[i]) < 0).length

  it.each([1e-4, 0.3, 5, 1000])('with a first step of %d', async (firstStep) => {
    const overrides = { 'newton.firstStep': firstStep, 'modified.firstStep': firstStep, 'hpp.firstStep': firstStep }
    for (const { path } of await solve(all(roof({ thickness: 6.35, cells: 6 })), overrides)) {
      expect([turns(path.probes.w), turns(path.lambda)]).toEqual([2, 2])
    }
  })
})

it('the units change neither λ nor the steps', async () => {
  const [reference, ...others] = await Promise.all(
    [{}, { length: 1e-3 }, { length: 1e-6, force: 1e-3 }].map((units) => solve(all(roof({ ...small, ...units })))),
  )
  for (const runs of others) {
    runs.forEach((result, i) => {
      expectWithin(last(result, 'lambda'), last(reference[i], 'lambda'), 1e-6)
      expect(Math.abs(result.cost.steps - reference[i].cost.steps)).toBeLessThanOrEqual(1)
    })
  }
})

it('each solver gets what it gets alone, in either order', async () => {
  const runsOf = async (...ids) =>
    (
      await solve(
        graphOf({ ...roof(small), ...Object.fromEntries(ids.map((id) => [id, FOUR_SOLVERS[id]])), path: toEnd }),
      )
    ).map(timeless)
  const alone = [...(await runsOf('anm')), ...(await runsOf('hpp'))]
  expect(await runsOf('anm', 'hpp')).toEqual(alone)
  expect(await runsOf('hpp', 'anm')).toEqual(alone.toReversed())
})

describe('a solver that fails half way', () => {
  it('keeps its steps, has the reason on its node, and lets the others finish', async () => {
    const { runs, messages } = await run(all(), { 'path.maxSteps': 12 })
    expect(runs.map(({ status }) => status)).toEqual(['not-converged', 'not-converged', 'not-converged', 'converged'])
    expect(runs[0].path.lambda.length).toBeGreaterThan(12)
    expect(messages[0]).toMatchObject({ node: 'newton', level: 'error', text: expect.stringContaining('maxSteps') })
  })

  it('stops at the limit point under load control, and says so', async () => {
    const [{ events }] = await solve(all())
    const { runs } = await run(all(), { 'path.control': 'load', 'path.until': 'lambda', 'path.target': 3 })
    for (const result of runs) {
      expect(result.reason).toMatch(/limit point.*arc-length/)
      expectWithin(last(result, 'lambda'), events[0].lambda, 1e-6)
    }
  })
})

it('driving the centre gives the reactions that loading it takes', async () => {
  const [loaded] = await solve(all())
  const driven = {
    ...roof(small),
    force: ['condition.displacement', { where: 'near(0, 0, 2540)', component: 'uz', value: -30.5 }],
    F: ['probe.force', { name: 'F', where: 'near(0, 0, 2540)', scale: 1 / 250 }],
  }
  for (const control of ['load', 'arc-length']) {
    for (const result of await solve(all(driven, ['analysis.path', { control }]))) {
      expectWithin(last(result, 'F'), last(loaded, 'lambda'), 1e-6)
    }
  }
})

it('a straight path that passes a buckling load comes with a warning', async () => {
  const column = {
    mesh: ['mesh.rectangle', { width: 10, height: 1, nx: 10, ny: 1 }],
    material: ['material.elastic', { young: 1.2e6, poisson: 0 }],
    shell: ['element.dkt', { thickness: 0.1 }],
    clamp: ['condition.support', { where: 'left', fix: ALL }],
    push: ['load.edge', { where: 'right', force: [-(Math.PI ** 2) / 4, 0, 0] }],
    model: ['model.assemble'],
  }
  const warned = async (target) =>
    (await run(all(column, ['analysis.path', { target }]))).messages.some(({ text }) => /bifurcation/.test(text))
  expect([await warned(0.95), await warned(1.05)]).toEqual([false, true])
})
