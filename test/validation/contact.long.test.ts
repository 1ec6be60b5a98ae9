import { describe, expect, it } from 'vitest'
import { ALL, errorOf, example, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'
import { imbalanceOf, valueAt } from '../support/motions'
import { NEWTON, onSlope, placeProbes } from '../support/soft-rods'

const RODS = ['element.rod', 'element.segment-rod', 'element.discrete-rod', 'element.chebyshev-rod']

describe('on a slope', () => {
  it.each(RODS)('a strip of %s slides head first and creeps tail first, as in L3', async (element) => {
    const floor = { friction: 0.3, anisotropy: [1, 2, 1], creep: 1e-4 }
    const strip = {
      rod: { section: 'rectangle', width: 0.01, height: 0.002 },
      radius: 0.001,
      slope: 25,
      g: 10,
      floor,
      duration: 1,
      element,
    }
    for (const each of await solve(onSlope({ ...strip, downhill: [1, 0], after: FOUR_SOLVERS })))
      expectWithin(last(each, 'vx'), 1.50726, 1e-3)
    for (const each of await solve(onSlope({ ...strip, downhill: [-1, 0], after: FOUR_SOLVERS }))) {
      expectWithin(-last(each, 'vx'), 5.2796e-5, 1e-3)
      expectWithin(last(each, 'press'), 0.02 * Math.cos((25 * Math.PI) / 180), 1e-4)
    }
  })

  it.each(RODS)('a round %s rolls or slips as in G1', async (element) => {
    const rod = { rod: { radius: 0.01 }, radius: 0.01, slope: 30, downhill: [0, 1], g: 9.81, duration: 0.2, element }
    const [[rolling], [slipping]] = await Promise.all(
      [0.3, 0.1].map((friction) => solve(onSlope({ ...rod, floor: { friction } }))),
    )
    expectWithin(last(rolling, 'vy') / 0.2, 3.27, 0.005)
    expectWithin(last(slipping, 'vy') / 0.2, 4.05543, 0.005)
    expectWithin(-last(slipping, 'turn') / 0.02, 169.914, 0.005)
  })
})

describe('a ball', () => {
  /** Over the plane z = −0.1, beside a rod that it never meets. */
  const withBall = (height, floor, gravity, analysis, integrator = {}) =>
    graphOf({
      mesh: ['mesh.curve', { y: 5, n: 1 }],
      material: ['material.elastic', { young: 1e7, density: 1e6 }],
      rod: ['element.rod', { radius: 0.01, cellsPerMember: 1 }],
      clamp: ['condition.support', { where: 'y == 5', fix: ALL }],
      ball: ['condition.ball', { at: [0, 0, height], radius: 0.1 }],
      floor: ['condition.obstacle', { point: [0, 0, -0.1], ...floor }],
      weight: ['load.gravity', { acceleration: gravity, scaled: false }],
      model: ['model.assemble'],
      ...placeProbes([0, 0, height]),
      ...NEWTON,
      ...integrator,
      motion: ['analysis.transient', analysis],
    })

  it('rolls with five sevenths of the pull', async () => {
    const [roll] = await solve(withBall(0, { friction: 0.5 }, [2, 0, -10], { duration: 1 }))
    expectWithin(last(roll, 'x'), 5 / 7, 0.005)
  })

  it.each(['generalized-alpha', 'bdf2', 'central-difference', 'runge-kutta'])(
    'rebounds to its height with %s',
    async (name) => {
      const [drop] = await solve(
        withBall(0.2, { damping: 0 }, [0, 0, -10], { duration: 0.5 }, { integrator: [`integrator.${name}`] }),
      )
      const { time, probes } = drop.path
      expect(Math.abs(Math.max(...probes.z.filter((_, k) => time[k] > 0.3)))).toBeLessThan(0.02 * 0.2)
    },
  )

  it('cuts a fixed step that would pass through the floor', async () => {
    const { runs, messages } = await run(withBall(5, {}, [0, 0, -10], { duration: 1.2, step: 0.2 }))
    expect(Math.min(...runs[0].path.probes.z)).toBeGreaterThan(-5.05)
    expect(messages.map(({ text }) => text).join()).toMatch(/shorter than step/)
  })

  it('cannot rest in equilibrium on contact alone, and says so', async () => {
    const graph = withBall(0, {}, [0, 0, -10], {})
    Object.assign(graph.nodes.at(-1), { type: 'analysis.path' })
    expect((await errorOf(graph)).text).toMatch(/"ball".*no supports/)
  })
})

describe('crossed cantilevers', () => {
  const [EI, gap, force] = [(1e9 * Math.PI * 1e-8) / 4, 0.001, 0.5]
  /** The upper one is pressed at its middle, over the middle of the lower. */
  const crossed = (contact, analysis, { element = 'element.rod', unit = 1, after = NEWTON } = {}) =>
    graphOf({
      mesh: [
        'mesh.lines',
        {
          points: [
            [0, 0, 0],
            [1, 0, 0],
            [0.5, -0.5, 0.02 + gap],
            [0.5, 0.5, 0.02 + gap],
          ]
            .map((point) => point.map((x) => x * unit).join())
            .join('\n'),
          lines: '1,2\n3,4',
          n: 16,
        },
      ],
      material: ['material.elastic', { young: 1e9 / unit ** 2, density: 1000 / unit ** 4 }],
      rod: [element, { radius: 0.01 * unit }],
      clamp: ['condition.support', { where: `x == 0 or y == ${-0.5 * unit}`, fix: ALL }],
      load: ['load.point', { where: `near(${0.5 * unit}, 0, ${0.021 * unit})`, force: [0, 0, -force] }],
      contact: contact && ['condition.rod-contact', { name: 'press', ...contact }],
      model: ['model.assemble'],
      ...after,
      analysis,
    })
  const shared = (force - (gap * 3 * EI) / 0.125) / 2

  it.each(RODS)('share a load as beam theory says, as %s', async (element) => {
    const after = { ...FOUR_SOLVERS, anm: undefined }
    for (const each of await solve(crossed({ stiffness: 100 }, ['analysis.path'], { element, after })))
      expectWithin(last(each, 'press'), shared, 0.01)
  })

  it.each(['linear.conjugate-gradients', 'linear.reduced-basis', 'linear.substructures'])(
    'do so with %s',
    async (type) => {
      const after = { linear: [type], solver: ['solver.newton', {}, { linear: ['linear'] }] }
      expectWithin(
        last((await solve(crossed({ stiffness: 100 }, ['analysis.path'], { after })))[0], 'press'),
        shared,
        0.01,
      )
    },
  )

  it('move alike in other units, and keep their energy', async () => {
    const motion = ['analysis.transient', { duration: 0.3, lambda: 'min(5*t, 1)' }]
    const [[metres], [millimetres]] = await Promise.all(
      [1, 1000].map((unit) => solve(crossed({ friction: 0.3 }, motion, { unit }))),
    )
    expectWithin(valueAt(millimetres, 'press', 0.3), valueAt(metres, 'press', 0.3), 0.01)
    expect(imbalanceOf(metres)).toBeLessThan(0.05)
  })

  it('say what an analysis leaves out', async () => {
    const textsOf = async (...given) =>
      (await run(crossed(...given))).messages.map(({ level, text }) => `${level}: ${text}`).join('\n')
    expect(await textsOf({ friction: 0.2 }, ['analysis.path'])).toMatch(/warning: Friction acts only in a motion/)
    expect(await textsOf({}, ['analysis.linear'])).toMatch(/error: Linear theory cannot open or close/)
    expect(await textsOf({}, ['analysis.path'], { after: { anm: ['solver.anm'] } })).toMatch(
      /error: .*the contact of rods has none/,
    )
    expect(await textsOf(undefined, ['analysis.transient', { lambda: '50*t' }])).toMatch(
      /warning: .*condition.rod-contact/,
    )
    expect(await textsOf({ stiffness: 1e-6 }, ['analysis.path', { target: 50 }])).toMatch(
      /error: .*would pass into each other/,
    )
  })

  it('are refused if they start inside each other', async () => {
    expect(await errorOf(crossed({}, ['analysis.path']), { 'rod.radius': 0.011 })).toMatchObject({
      node: 'contact',
      text: expect.stringMatching(/start inside each other, by 0.001/),
    })
  })
})

it('holds a rope on a cylinder by the capstan law', async () => {
  // A quarter turn, with tails. It is drawn round the cylinder at a steady speed, against a force of 1.
  const angle = 'max(0, min(pi/2, 3*s - 0.7))'
  const tail = `(3*s - 0.7 - ${angle})`
  const [pull] = await solve(
    graphOf({
      mesh: [
        'mesh.curve',
        { x: `sin(${angle}) + ${tail}*cos(${angle})`, y: `cos(${angle}) - ${tail}*sin(${angle})`, n: 60 },
      ],
      material: ['material.elastic', { density: 1 }],
      rope: [
        'element.rod',
        { section: 'direct', radius: 0.002, stretching: [1e3, 1e3, 1e4], bending: [1e-4, 1e-4, 1e-4] },
      ],
      plane: ['condition.support', { fix: ['uz', 'rx', 'ry'] }],
      guide: ['condition.support', { where: 'end', fix: ['ux'] }],
      drive: ['condition.displacement', { where: 'end', component: 'uy', value: -0.3 }],
      back: ['load.point', { where: 'start', force: [-1, 0, 0], scaled: false }],
      drum: ['condition.obstacle', { shape: 'cylinder', point: [0, 0, 0], radius: 0.9979, friction: 0.3 }],
      fluid: ['condition.drag', { viscosity: 0.002 }],
      model: ['model.assemble'],
      force: ['probe.force', { name: 'pull', where: 'end', component: 'y' }],
      ...NEWTON,
      motion: ['analysis.transient', { duration: 3, lambda: 't/3', tolerance: 1e-3 }],
    }),
  )
  expectWithin(last(pull, 'pull'), Math.exp((0.3 * Math.PI) / 2), 0.01)
})

it('lets the members of a sharp corner overlap', async () => {
  const [bent] = await solve(
    graphOf({
      mesh: ['mesh.lines', { points: '1,0.05,0\n0,0,0\n1,-0.05,0', lines: '1,2\n2,3' }],
      material: ['material.elastic', { young: 1e9 }],
      rod: ['element.rod', { radius: 0.02 }],
      clamp: ['condition.support', { where: 'x == 1', fix: ALL }],
      load: ['load.point', { where: 'x == 0', force: [0, 0, 1] }],
      contact: ['condition.rod-contact', { name: 'press' }],
      model: ['model.assemble'],
      ...NEWTON,
      path: ['analysis.path'],
    }),
  )
  expect(last(bent, 'press')).toBe(0)
})

it('warns when the knot has no contact', async () => {
  const graph = example('knot')
  graph.connections = graph.connections.filter(({ from }) => from !== 'contact.condition')
  const { messages } = await run(graph, { 'motion.duration': 3 })
  expect(messages.map(({ text }) => text).join()).toMatch(/passes through itself/)
})
