import { describe, expect, it } from 'vitest'
import { SOLUTION } from '../../src/graph/solution'
import { ALL, expectWithin, FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'

const [E, WIDTH, THICKNESS] = [1e7, 0.1, 0.01]
const [EI, LATERAL, EA] = [(E * WIDTH * THICKNESS ** 3) / 12, (E * THICKNESS * WIDTH ** 3) / 12, E * WIDTH * THICKNESS]
const SURFACES = ['element.dkt', 'element.shell']

/** A strip of this element from x = `from`, one long. A rod lies on the strip's middle line. */
const piece = (id, type, from, across = 2) =>
  type === 'element.rod'
    ? {
        [`${id}Mesh`]: ['mesh.curve', { x: `${from} + s`, y: '0', z: '0', n: 6 }],
        [id]: [type, { section: 'rectangle', width: WIDTH, height: THICKNESS }],
      }
    : {
        [`${id}Mesh`]: ['mesh.surface', { x: `${from} + u`, y: `${WIDTH}*(v - 0.5)`, z: '0', nu: 10, nv: across }],
        [id]: [type, { thickness: THICKNESS }],
      }

/** Three pieces in a row, clamped at x = 0 and loaded at x = 3. With ν = 0 a strip is a beam. */
const cantilever = (types, load, analysis = { linear: ['analysis.linear'] }, across = 2) =>
  graphOf({
    material: ['material.elastic', { young: E, poisson: 0, density: 1 }],
    ...Object.assign({}, ...types.map((type, k) => piece(`part${k}`, type, k, across))),
    clamp: ['condition.support', { where: 'x == 0', fix: ALL }],
    load:
      types[2] === 'element.rod'
        ? ['load.point', { where: 'x == 3', ...load }]
        : ['load.edge', { where: 'x == 3', force: load.force.map((value) => value / WIDTH) }],
    model: ['model.assemble'],
    ...Object.fromEntries(
      ['ux', 'uy', 'uz'].map((name) => [name, ['probe.point', { name, quantity: name, at: [3, 0, 0] }]]),
    ),
    reaction: ['probe.force', { name: 'reaction', where: 'x == 0', component: 'z' }],
    ...analysis,
  })

describe.each([
  ['element.dkt', 'element.shell', 'element.rod'],
  ['element.shell', 'element.dkt', 'element.rod'],
  ['element.dkt', 'element.rod', 'element.shell'],
  ['element.rod', 'element.shell', 'element.dkt'],
])('a cantilever of %s, %s and %s', (...types) => {
  it.each([1, 2])('deflects by P L³ / 3 EI, with %i cells across', async (across) => {
    const [run] = await solve(cantilever(types, { force: [0, 0, 1e-3] }, undefined, across))
    expectWithin(last(run, 'uz'), (1e-3 * 27) / (3 * EI), 0.005)
    expectWithin(last(run, 'reaction'), 1e-3, 1e-6)
  })

  it('bends in its plane as a beam', async () => {
    const [run] = await solve(cantilever(types, { force: [0, 1e-3, 0] }))
    expectWithin(last(run, 'uy'), (1e-3 * 27) / (3 * LATERAL), 0.005)
  })

  // The rod pulls at one node, and the stress needs about a width to spread.
  it('stretches by P L / EA, and a little more', async () => {
    const [run] = await solve(cantilever(types, { force: [1, 0, 0] }))
    expectWithin(last(run, 'ux'), 3 / EA, 0.06)
  })

  it('buckles at Euler’s load', async () => {
    const [run] = await solve(cantilever(types, { force: [-1, 0, 0] }, { buckling: ['analysis.buckling'] }))
    expectWithin(run.modes[0].lambda, (Math.PI ** 2 * EI) / 36, 0.005)
  })

  it('vibrates at the beam’s first frequency', async () => {
    const [run] = await solve(cantilever(types, { force: [0, 0, 1] }, { modes: ['analysis.vibration'] }))
    expectWithin(
      run.modes[0].frequency,
      ((1.8751 / 3) ** 2 * Math.sqrt(EI / (WIDTH * THICKNESS))) / (2 * Math.PI),
      0.005,
    )
  })
})

describe('joints at large rotations', () => {
  // Mattiasson (1981), table 1: w / L at P L² / EI = 0.2 and 10.
  it.each([
    [['element.dkt', 'element.shell', 'element.rod'], 0.2, 0.06636],
    [['element.shell', 'element.rod', 'element.shell'], 10, 0.81061],
  ])('%s follows the elastica by every solver', async (types, load, deflection) => {
    const analysis = { ...FOUR_SOLVERS, path: ['analysis.path'] }
    for (const run of await solve(cantilever(types, { force: [0, 0, (load * EI) / 9] }, analysis))) {
      expectWithin(last(run, 'uz'), 3 * deflection, 0.005)
      expect(run.path.unstable.at(-1)).toBe(0)
    }
  })

  it('draws rods and shells together, each with its own fields', async () => {
    const [run] = await solve(cantilever(['element.dkt', 'element.shell', 'element.rod'], { force: [0, 0, 1e-3] }))
    const fields = new Map(
      run[SOLUTION].fields(run[SOLUTION].frames.length - 1).map((field) => [field.name, field.values]),
    )
    const largest = (name) => Math.max(...fields.get(name).filter(Number.isFinite).map(Math.abs))
    expect(fields.get('displacement').every(Number.isFinite)).toBe(true)
    expectWithin(largest('bendingMoment'), 1e-3, 0.01)
    expectWithin(largest('m11'), 3e-3 / WIDTH, 0.03)
  })
})

describe.each(SURFACES.flatMap((first) => SURFACES.map((second) => [first, second])))('a fold of %s and %s', (a, b) => {
  it('is a rigid corner: an L-frame deflects by 4 P L³ / 3 EI', async () => {
    const [run] = await solve(
      graphOf({
        material: ['material.elastic', { young: E, poisson: 0 }],
        legMesh: ['mesh.surface', { x: '0', y: `${WIDTH}*(v - 0.5)`, z: 'u - 1', nu: 10, nv: 2 }],
        leg: [a, { thickness: THICKNESS }],
        ...piece('arm', b, 0),
        clamp: ['condition.support', { where: 'z == -1', fix: ALL }],
        load: ['load.edge', { where: 'x == 1', force: [0, 0, 1e-3 / WIDTH] }],
        model: ['model.assemble'],
        w: ['probe.point', { name: 'w', quantity: 'uz', at: [1, 0, 0] }],
        linear: ['analysis.linear'],
      }),
    )
    expectWithin(last(run, 'w'), (4 * 1e-3) / (3 * EI), 0.002)
  })
})

describe.each(SURFACES)('a post that stands on a strip of %s', (type) => {
  const post = (load, quantity) =>
    graphOf({
      material: ['material.elastic', { young: E, poisson: 0 }],
      ...piece('strip', type, 0),
      postMesh: ['mesh.curve', { x: '1', y: '0', z: 's', n: 4 }],
      post: ['element.rod', { section: 'rectangle', width: WIDTH, height: THICKNESS }],
      clamp: ['condition.support', { where: 'x == 0', fix: ALL }],
      load: ['load.point', { where: 'z == 1', ...load }],
      model: ['model.assemble'],
      probe: ['probe.point', { name: 'probe', quantity, at: [1, 0, quantity === 'rz' ? 0 : 1] }],
      linear: ['analysis.linear'],
    })

  it('bends the strip', async () => {
    const [run] = await solve(post({ force: [1e-3, 0, 0] }, 'ux'))
    expectWithin(last(run, 'probe'), (4 * 1e-3) / (3 * EI), 0.005)
  })

  it('passes its torque into the strip’s plane', async () => {
    const [run] = await solve(post({ moment: [0, 0, 1e-3] }, 'uy'))
    expectWithin(last(run, 'probe'), 1e-3 / (2 * LATERAL), 0.02)
  })
})
