import { describe, expect, it } from 'vitest'
import { errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, observedOrder, run, solve } from '../support/analysis'
import { clamp, direct, modelOf, probe, strand } from '../support/discrete-rods'

const TIP = [1, 0, 0]
const cantilever = (cells, rod, conditions, after) =>
  graphOf({
    mesh: ['mesh.curve', { n: cells }],
    material: ['material.elastic', { density: 0 }],
    rod,
    root: clamp('start'),
    ...conditions,
    model: ['model.assemble'],
    ...after,
  })

describe('the discrete rod', () => {
  it('converges to the elastica at second order, with every solver', async () => {
    // The tip of a cantilever sinks by 0.49346 L under P = 2 EI / L² (Mattiasson 1981).
    const load = ['load.point', { where: 'end', force: [0, 0, -2] }]
    const errors = []
    for (const cells of [8, 16]) {
      const after = { w: probe('uz', TIP), ...FOUR_SOLVERS, path: ['analysis.path'] }
      const runs = await solve(cantilever(cells, direct(1, 1, { inextensible: cells > 8 }), { load }, after))
      for (const each of runs) expectWithin(last(each, 'uz'), last(runs[0], 'uz'), 1e-4)
      errors.push(Math.abs(last(runs[0], 'uz') + 0.49346))
    }
    expect(errors[1]).toBeLessThan(1e-3)
    expect(observedOrder(errors)).toBeCloseTo(2, 0)
  })

  it('reads the forces and moments of statics', async () => {
    const load = ['load.point', { where: 'end', force: [5, 2, 3], moment: [7, 0, 0] }]
    const expected = { axialForce: 5, shear1: 2, shear2: 3, torque: 7, moment1: -2.1, moment2: 1.4 }
    const probes = Object.fromEntries(Object.keys(expected).map((name) => [name, probe(name, [0.3, 0, 0])]))
    const [linear] = await solve(cantilever(4, direct(1, 1), { load }, { ...probes, linear: ['analysis.linear'] }))
    for (const [name, value] of Object.entries(expected)) expectWithin(last(linear, name), value, 1e-8)
  })

  it('is clamped and loaded at inner vertices to second order', async () => {
    // Each half is a cantilever of the length ½, and turns by M L / EI up to the moment.
    const conditions = {
      root: clamp('x == 0.5'),
      load: ['load.point', { where: 'x == 0.75', force: [0, 0, 0], moment: [0, 1, 0] }],
    }
    const other = ['load.point', { where: 'x == 0.25', force: [0, 0, 0], moment: [0, -1, 0] }]
    const after = { w: probe('uz', TIP), linear: ['analysis.linear'] }
    const [linear] = await solve(cantilever(8, direct(1, 1), { ...conditions, other }, after))
    expectWithin(last(linear, 'uz'), -(0.25 ** 2 / 2 + 0.25 * 0.25), 1e-9)
  })

  it('finds a selected point where a member of one cell is divided', async () => {
    const load = ['load.point', { where: 'near(0.5, 0, 0)', force: [0, 0, 1] }]
    const [linear] = await solve(
      cantilever(1, direct(1, 1), { load }, { w: probe('uz', TIP), linear: ['analysis.linear'] }),
    )
    // The vertices integrate by the trapezoidal rule, which adds h² / 12.
    expectWithin(last(linear, 'uz'), 5 / 48 + 1 / 768, 1e-9)
  })

  it('starts all its edges with a given spin', async () => {
    const free = {
      root: null,
      material: ['material.elastic', { density: 1 }],
      kick: ['condition.initial-velocity', { spin: [2, 0, 0] }],
    }
    const after = {
      rx: probe('rx', TIP),
      newton: ['solver.newton'],
      motion: ['analysis.transient', { duration: 0.1, step: 0.02 }],
    }
    const [motion] = await solve(cantilever(4, ['element.discrete-rod', { radius: 0.1 }], free, after))
    expectWithin(last(motion, 'rx'), 0.2, 1e-3)
  })

  it('keeps count of a twist beyond π at each hinge, and warns near 2π', async () => {
    const twisted = (degrees) =>
      cantilever(
        3,
        direct(1e3, 2, { rigidEnds: true }),
        { turn: ['condition.displacement', { where: 'end', component: 'rx', value: degrees }] },
        { torque: probe('torque', [0.5, 0, 0]), anm: ['solver.anm'], path: ['analysis.path'] },
      )
    expectWithin(last((await solve(twisted(540)))[0], 'torque'), (2 * 3 * Math.PI) / (2 / 3), 1e-5)
    expect((await run(twisted(680))).messages.map(({ text }) => text).join()).toMatch(/nearly a whole turn/)
  })

  it.each([
    [true, 0.9],
    [false, 1],
  ])('swings a body in torsion at ω² = β / (I L), with rigidEnds %s', async (rigidEnds, length) => {
    const body = ['condition.mass', { where: 'end', mass: 1e-6, inertia: [3, 0, 0] }]
    const graph = cantilever(
      10,
      direct(1, 0.7, { rigidEnds }),
      { body },
      { modes: ['analysis.vibration', { count: 1 }] },
    )
    expectWithin(2 * Math.PI * (await solve(graph))[0].modes[0].frequency, Math.sqrt(0.7 / (3 * length)), 1e-8)
  })

  it.each([
    [{ mesh: ['mesh.curve', { x: 'abs(s - 0.5)', z: '0.001*s', n: 4 }] }, /folds back on itself/],
    [
      { mesh: ['mesh.rectangle'], rod: direct(1, 1, { where: 'y == 0' }), skin: ['element.shell'] },
      /only at its vertices/,
    ],
    [{ rod: direct(1, 1, { offset: [0, 0, 1] }) }, /cannot have an offset/],
    [{ rod: direct(1, 1, { inextensible: true, prestress: 1 }) }, /cannot have a prestress/],
    [{ body: ['condition.mass', { inertia: [1, 1, 1], products: [2, 0, 0] }] }, /negative inertia/],
  ])('refuses what it cannot take', async (changed, text) => {
    expect((await errorOf(cantilever(4, direct(1, 1), changed, { modes: ['analysis.vibration'] }))).text).toMatch(text)
  })
})

describe('the sag-free shape', () => {
  const restOf = async (entries) => (await modelOf(entries)).model.discretization.blocks[0].rest

  it.each([
    [1e5, 0.917132],
    [1e6, 0.991045],
  ])('shortens a hanging strand of E = %d (S1)', async (young, ratio) => {
    const { lengths, turns } = await restOf(strand({ x: 0, z: '-s' }, young))
    expectWithin(19 * lengths[1], ratio, 1e-6)
    expect(Math.max(...turns.map(Math.abs))).toBeLessThan(1e-9)
  })

  it.each([
    [1e10, 0.092679, 1],
    [1e9, 0.92679, 1],
    [1e9, 0.92679, 1000],
  ])('curls a level strand of E = %d upward (S2)', async (young, turn, unit) => {
    const { lengths, turns } = await restOf(strand({ x: `${unit}*s` }, young, { unit }))
    for (const half of [1, 2]) expectWithin(-turns[3 * half], turn, 1e-5)
    for (const length of lengths) expectWithin(19 * length, unit, 1e-9)
  })

  it('stops at its bound and fails, if the strand is too soft (S3)', async () => {
    const soft = (fit) =>
      modelOf(
        strand({}, 1e8, { fit, more: { edge: ['condition.support', { where: 'x < 0.06', fix: ['ux', 'uy', 'uz'] }] } }),
      )
    const [error] = (await soft({})).messages
    expect(error).toMatchObject({ level: 'error', node: 'fitted' })
    expect(error.text).toMatch(/No rest shape holds the strand.*residual is 0\.74, .*reached: bend/)

    const { model, messages } = await soft({ tolerance: 1 })
    expect(messages.find(({ node }) => node === 'fitted')).toMatchObject({ level: 'warning' })
    expect(-model.discretization.blocks[0].rest.turns[3]).toBe(Math.SQRT2)
  })

  it('holds a helix, which then stays as drawn (S4)', async () => {
    const helix = strand({ x: '0.02*cos(6*pi*s)', y: '0.02*sin(6*pi*s)', z: '-0.2*s', n: 59 }, 1e8)
    const { turns } = await restOf(helix)
    expectWithin(Math.max(...turns.filter((_, k) => k % 3 === 2).map(Math.abs)), 0.031, 0.02)
    const tug = { tug: ['load.point', { where: 'end', force: [0, 0, -1e-4] }], model: ['model.assemble'] }
    const { fitted, ...before } = helix
    delete before.model
    const after = { w: probe('uz', [0.02, 0, -0.2]), anm: ['solver.anm'], path: ['analysis.path'] }
    const { runs, messages } = await run(graphOf({ ...before, ...tug, fitted, ...after }))
    expect(messages.map(({ text }) => text).join()).toMatch(/It is stable.*no bound is reached/)
    expect(Math.abs(runs[0].path.probes.uz[0])).toBeLessThan(1e-9)
    expect(last(runs[0], 'uz')).toBeLessThan(-1e-4)
  })

  it('holds a flat branching strand whose lines run either way, and which its load stretches', async () => {
    const { fitted, model, ...before } = strand({}, 1e7, {
      rod: { section: 'rectangle', width: 0.02, height: 0.01, rigidEnds: false },
    })
    const points = '0, 0, 0, top\n0.01, 0, -0.1\n0.03, 0.02, -0.2\n0.08, 0, -0.3, tip\n0, 0.05, -0.3, tip'
    const changed = {
      mesh: ['mesh.lines', { points, lines: '1, 2\n3, 2\n3, 4\n5, 3' }],
      root: clamp('top'),
      weight: ['load.gravity', { acceleration: [0, 0, -9.81] }],
      pull: ['load.point', { where: 'tip', force: [0, 0, -5] }],
    }
    const after = { u: probe('ux', [0.08, 0, -0.3]), anm: ['solver.anm'], path: ['analysis.path'] }
    const [{ path }] = await solve(graphOf({ ...before, ...changed, model, fitted, ...after }))
    expect(Math.abs(path.probes.ux.at(-1) / path.probes.ux[0])).toBeLessThan(1e-5)
  })

  it('warns of a strand that balances upright, and would fall', async () => {
    // A heavy column buckles at q L³ = 7.837 EI (Greenhill), which here is E = 5.007e9.
    const levels = async (young) =>
      (await modelOf(strand({ x: 0, z: 's' }, young, { rod: { rigidEnds: false } }))).messages.filter(
        ({ node }) => node === 'fitted',
      )
    expect((await levels(5.1e9)).map(({ level }) => level)).toEqual(['note'])
    expect((await levels(4.9e9)).at(-1).text).toMatch(/unstable in 2 of its modes/)
  })
})
