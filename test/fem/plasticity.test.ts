import { describe, expect, it } from 'vitest'
import { ALL, expectWithin, FOUR_SOLVERS, graphOf, last, roof, run, solve } from '../support/analysis'

const { newton, modified, hpp, anm } = FOUR_SOLVERS
const [E, YIELD] = [2e6, 200]
const steel = (params = {}) => ['material.plastic', { young: E, poisson: 0, yield: YIELD, ...params }]
const warningsOf = ({ messages }) =>
  messages
    .filter(({ level }) => level === 'warning')
    .map(({ text }) => text)
    .join('\n')

/** λ is the stress over the yield stress, and u the strain over the yield strain. */
const bar = (material, path, solvers = { newton }, element = {}) =>
  graphOf({
    line: ['mesh.lines', { points: '0 0 0\n1 0 0', lines: '1 2' }],
    material,
    bar: ['element.truss', element],
    pin: ['condition.support', { where: 'x == 0', fix: ['ux'] }],
    rail: ['condition.support', { fix: ['uy', 'uz'] }],
    pull: ['load.point', { where: 'x == 1', force: [YIELD, 0, 0] }],
    model: ['model.assemble'],
    u: ['probe.point', { name: 'u', at: [1, 0, 0], quantity: 'ux', scale: E / YIELD }],
    plastic: ['probe.point', { name: 'plastic', quantity: 'plasticStrain', scale: E / YIELD }],
    ...solvers,
    path: ['analysis.path', path],
  })

describe('a bar', () => {
  const hardening = E / 20

  it('follows the bilinear law by every solver, and marks its first yield', async () => {
    for (const each of await solve(bar(steel({ hardening }), { target: 1.5 }, FOUR_SOLVERS))) {
      expectWithin(last(each, 'u'), 11.5, 1e-3)
      expectWithin(last(each, 'plastic'), 10, 1e-3)
      expect(each.events).toMatchObject([{ kind: 'yield', lambda: expect.closeTo(1, 6) }])
    }
  })

  it.each([
    ['isotropic', '0', 10],
    ['isotropic', '-1.6', 8 - 1.6],
    ['kinematic', '-1.6', -12 - 1.6],
    ['kinematic', '-1.6, 0', -12],
  ])('with %s hardening, taken on to λ = %s, ends at %d', async (rule, further, strain) => {
    const runs = await solve(bar(steel({ hardening, rule }), { target: 1.5, further }, { newton, modified, hpp }))
    for (const each of runs) expectWithin(last(each, 'u'), strain, 1e-3)
  })

  it('cycles between values of a probe without hardening', async () => {
    const [cycled] = await solve(bar(steel(), { until: 'u', target: 5, further: '-5, -4.5' }))
    expectWithin(last(cycled, 'lambda'), -0.5, 1e-3)
    expectWithin(last(cycled, 'plastic'), 4 + 8, 1e-3)
  })

  it('hardens as its table says, which ANM declines while the others go on', async () => {
    const { runs } = await run(bar(steel({ table: '0.001 300\n0.003 320' }), { target: 1.55 }, { newton, anm }))
    expectWithin(last(runs[0], 'u'), 1.55 + 20, 1e-3)
    expect(runs[1]).toMatchObject({
      status: 'not-converged',
      reason: expect.stringMatching(/hardening table.*solver\.newton/),
    })
  })

  it('counts its prestress towards yield', async () => {
    const graph = bar(steel(), { until: 'u', target: 2 }, { newton }, { prestress: 0.4 * YIELD })
    const [{ events }] = await solve(graph)
    expect(events[0]).toMatchObject({ lambda: expect.closeTo(1, 6), probes: { u: expect.closeTo(0.6, 6) } })
  })

  it.each(['load', 'arc-length'])(
    'says under %s control that a load is above collapse, and keeps its steps',
    async (control) => {
      for (const each of (await run(bar(steel(), { target: 1.2, control }, { newton, anm }))).runs) {
        expect(each.reason).toMatch(/collapses before λ reaches the target 1.2/)
        expectWithin(last(each, 'lambda'), 1, 0.01)
      }
    },
  )

  it('marks at λ = 0 that a constant load has made it yield', async () => {
    const graph = bar(steel({ hardening }), { target: 0.1 })
    graph.nodes.push({
      id: 'dead',
      type: 'load.point',
      params: { where: 'x == 1', force: [1.4 * YIELD, 0, 0], scaled: false },
    })
    graph.connections.push({ from: 'dead.condition', to: 'model.conditions' })
    const [loaded] = await solve(graph)
    expect(loaded.events).toMatchObject([{ kind: 'yield', lambda: 0 }])
    expectWithin(last(loaded, 'u'), 11.5, 1e-3)
  })

  it('is not unloaded by ANM', async () => {
    const { runs } = await run(bar(steel({ hardening }), { target: 1.5, further: '0' }, { anm }))
    expect(runs[0].reason).toMatch(/cannot unload.*solver\.newton/)
  })
})

it.each([newton, anm])(
  'three bars keep the residual stress of statics when a stage unloads what %s loaded',
  async (solver) => {
    const runs = await solve(
      graphOf({
        lines: ['mesh.lines', { points: '0 0 0\n-1 0 1\n0 0 1\n1 0 1', lines: '1 2\n1 3\n1 4' }],
        material: steel(),
        bars: ['element.truss'],
        pins: ['condition.support', { where: 'z == 1', fix: ['ux', 'uz'] }],
        plane: ['condition.support', { fix: ['uy'] }],
        load: ['load.point', { where: 'z == 0', force: [0, 0, -2.2 * YIELD] }],
        model: ['model.assemble'],
        stress: ['probe.point', { name: 'stress', at: [0, 0, 0.5], quantity: 'stress', scale: 1 / YIELD }],
        solver: [solver].flat(),
        loading: ['analysis.path'],
        back: ['load.point', { where: 'z == 0', force: [0, 0, 2.2 * YIELD] }],
        stage: ['model.stage', {}, { conditions: ['back'] }],
        newton,
        unloading: ['analysis.path', {}, { solvers: ['newton'] }],
      }),
    )
    expectWithin(last(runs[1], 'stress'), 1 - 2.2 / (1 + Math.SQRT1_2), 0.002)
  },
)

const [L, SIDE] = [1000, 10]
const [MOMENT, CURVATURE] = [(YIELD * SIDE ** 3) / 6, (2 * YIELD) / (E * SIDE)]

/** A strip of square section that is clamped at x = 0, and free to change its width there. */
function strip(element, n, [force, moment], probe, path, solvers) {
  const isRod = element.endsWith('rod')
  const width = isRod ? 1 : SIDE
  return graphOf({
    mesh: isRod ? ['mesh.curve', { x: `${L}*s`, n }] : ['mesh.rectangle', { width: L, height: SIDE, nx: n, ny: 1 }],
    material: steel(),
    element: [element, isRod ? { section: 'rectangle', width: SIDE, height: SIDE } : { thickness: SIDE }],
    root: ['condition.support', { where: 'x == 0', fix: ['ux', 'ry'] }],
    corner: ['condition.support', { where: 'near(0, 0, 0)', fix: ['uy', ...(isRod ? ALL : [])] }],
    rest: ['condition.support', { where: `x == 0 and (y == 0 or y == ${SIDE})`, fix: ['uz'] }],
    load: [
      isRod ? 'load.point' : 'load.edge',
      { where: `x == ${L}`, force: [0, 0, force / width], moment: [0, moment / width, 0] },
    ],
    model: ['model.assemble'],
    probe: ['probe.point', { name: 'p', at: [L, 0, 0], ...probe }],
    ...solvers,
    path: ['analysis.path', { stability: 'false', ...path }],
  })
}

/**
 * A plate is stronger than the beam formula by up to this share, at κ = 1.7 κ_y. Its yielded layers contract sideways and
 * its core does not, so they stress each other. That is from a return map in NumPy, with 401 layers and m₂₂ = 0.
 */
const PLATE = 0.011

describe.each(['element.rod', 'element.segment-rod', 'element.shell', 'element.dkt'])('a strip of %s', (element) => {
  const isRod = element.endsWith('rod')

  it('has M / M_p = 1 − (κ_y / κ)² / 3', async () => {
    const probe = { quantity: 'ry', scale: 1 / (CURVATURE * L) }
    for (const { path } of await solve(
      strip(
        element,
        isRod ? 2 : 4,
        [0, 1.5 * MOMENT],
        probe,
        { until: 'p', target: 5 },
        isRod ? { newton } : { newton, anm },
      ),
    ))
      path.probes.p.forEach(
        (k, i) => k > 1 && expectWithin(path.lambda[i], 1 - 1 / (3 * k * k), isRod ? 0.01 : 0.01 + PLATE),
      )
  })

  it('deflects 1.54707 times as far as at first yield, under 1.4 times that force', async () => {
    const probe = { scale: 3 / (CURVATURE * L * L) }
    const [bent] = await solve(
      strip(element, element === 'element.dkt' ? 40 : 24, [MOMENT / L, 0], probe, { target: 1.4 }, { newton }),
    )
    expectWithin(last(bent, 'p'), 1.54707, 0.02)
  })
})

it.each([
  [{ section: 'circle', radius: 10 }, (2 / 3) * Math.PI * 1000, 4000 / 3],
  [{ section: 'rectangle', width: 10, height: 20 }, 5000 / 6, 1000],
  [{ section: 'box', width: 40, height: 60, wall: 2 }, 2 * 38 * 58 * 2, (40 * 60 ** 2 - 36 * 56 ** 2) / 4],
  [{ section: 'I', width: 50, height: 100, web: 4, flange: 6 }, (100 * 36 + 94 * 16) / 2, 300 * 94 + 88 ** 2],
  // Its neutral axis moves into the flange: 50 × 10 on a web of 90 × 4.
  [
    { section: 'T', width: 50, height: 100, web: 4, flange: 10 },
    (50 * 100 + 95 * 16) / 2,
    25 * (8.6 ** 2 + 1.4 ** 2) + 360 * 46.4,
  ],
])('the section %j reaches its plastic torque and moment', async (section, torsion, bending) => {
  for (const [axis, capacity] of [
    [0, torsion / Math.sqrt(3)],
    [1, bending],
  ]) {
    const [{ path }] = await solve(
      graphOf({
        line: ['mesh.curve', { x: '100*s', n: 2 }],
        material: steel(),
        rod: ['element.rod', section],
        clamp: ['condition.support', { where: 'start', fix: ALL }],
        load: ['load.point', { where: 'end', moment: [0, 0, 0].with(axis, capacity * YIELD) }],
        model: ['model.assemble'],
        turn: ['probe.point', { name: 'turn', at: [100, 0, 0], quantity: ['rx', 'ry'][axis] }],
        newton,
        path: ['analysis.path', { until: 'turn', target: [0.1, 0.02][axis], stability: 'false' }],
      }),
    )
    expectWithin(path.lambda.at(-1), 1, 0.015)
  }
})

it('a flat tent passes the corner at which one bar yields and another unloads', async () => {
  const [path] = await solve(
    graphOf({
      mesh: [
        'mesh.lines',
        { points: '0 0 0.05\n1 0.0262 0\n-0.5 0.866 0\n-0.5 -0.866 0', lines: '1 2\n1 3\n1 4', n: 1 },
      ],
      material: steel({ young: 1000, yield: 0.556 }),
      bars: ['element.truss', { area: 1e-4 }],
      pins: ['condition.support', { where: 'z == 0', fix: ['ux', 'uy', 'uz'] }],
      push: ['load.point', { where: 'z > 0', force: [1.46e-6, 3.33e-6, -1.25e-5] }],
      model: ['model.assemble'],
      w: ['probe.point', { name: 'w', at: [0, 0, 0.05], quantity: 'uz' }],
      newton,
      path: ['analysis.path', { until: 'w', target: -0.05 }],
    }),
  )
  // Level bars carry no load.
  expect(Math.abs(last(path, 'lambda'))).toBeLessThan(1e-6)
})

it('a straight column bifurcates at the tangent modulus load, and the warning names that assumption', async () => {
  const tangent = E / 11
  const load = (Math.PI ** 2 * tangent * SIDE ** 2) / 12 / 200 ** 2 / YIELD
  const result = await run(
    graphOf({
      line: ['mesh.curve', { x: '200*s', n: 6 }],
      material: steel({ hardening: E / 10 }),
      rod: ['element.rod', { section: 'rectangle', width: 2 * SIDE, height: SIDE }],
      pins: ['condition.support', { where: 'start, end', fix: ['uy', 'uz', 'rx'] }],
      foot: ['condition.support', { where: 'start', fix: ['ux'] }],
      load: ['load.point', { where: 'end', force: [-2 * SIDE ** 2 * YIELD, 0, 0] }],
      model: ['model.assemble'],
      newton,
      path: ['analysis.path', { target: 1.1 * load }],
    }),
  )
  expect(result.runs[0].events.map(({ kind }) => kind)).toEqual(['yield', 'bifurcation'])
  expectWithin(result.runs[0].events[1].lambda, load, 0.01)
  expect(warningsOf(result)).toMatch(/as if all points that are yielding went on doing so/)
})

describe.each(['element.dkt', 'element.shell'])('a roof of %s', (element) => {
  const roofOf = (type, params, analyses = { anm, path: ['analysis.path', { until: 'w', target: 20 }] }) =>
    graphOf({ ...roof({ cells: 3, element }), material: [type, { young: 3102.75, ...params }], ...analyses })

  it('that never yields has the elastic limit loads', async () => {
    const [[elastic], [plastic]] = [
      await solve(roofOf('material.elastic', {})),
      await solve(roofOf('material.plastic', { yield: 300 })),
    ]
    expect(plastic.events).toHaveLength(2)
    elastic.events.forEach(({ lambda }, k) => expectWithin(plastic.events[k].lambda, lambda, 1e-6))
  })

  it('is warned of a stress above its yield stress in every elastic analysis', async () => {
    expect(warningsOf(await run(roofOf('material.elastic', { yield: 300 })))).toBe('')
    expect(warningsOf(await run(roofOf('material.elastic', { yield: 3 })))).toMatch(
      /Along the path the stress passes the yield stress/,
    )
    const linear = { linear: ['analysis.linear'], buckling: ['analysis.buckling', { count: 1 }] }
    expect(warningsOf(await run(roofOf('material.plastic', { yield: 3 }, linear)))).toMatch(
      /linear response the stress passes.*first buckling load the stress passes/s,
    )
  })
})
