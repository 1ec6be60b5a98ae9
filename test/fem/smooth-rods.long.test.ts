// Chebyshev rods and clothoids together with the other nodes.
import { describe, expect, it } from 'vitest'
import { errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'
import { clamp, directRod, ends, gap, MOVES, probes, upright } from '../support/smooth-rods'

const steel = { material: ['material.elastic', { young: 2e11, poisson: 0.3, density: 7800 }] }
const PATH = { solver: ['solver.anm'], path: ['analysis.path'] }

async function quietRuns(entries) {
  const { outcome, messages, runs } = await run(graphOf(entries))
  expect([outcome, messages.filter(({ level }) => level !== 'note')]).toEqual(['complete', []])
  return runs
}

describe.each([
  ['element.chebyshev-rod', 1, 3e-4],
  ['element.clothoid', 8, 1e-3],
])('%s', (type, cells, tolerance) => {
  /** `entriesOf` takes the type of the element, and a number of cells. */
  async function expectLikeRod(entriesOf, names, most = tolerance) {
    const [expected] = (await solve(graphOf(entriesOf('element.rod', 32)))).slice(-1).map((each) => ends(each, names))
    for (const each of await quietRuns(entriesOf(type, cells))) {
      expect(gap(ends(each, names), expected) / Math.hypot(...expected)).toBeLessThan(most)
    }
  }

  const spring = (type, n, params = {}, refine = 0) => ({
    mesh: ['mesh.curve', { x: '0.1*cos(2*pi*s)', y: '0.1*sin(2*pi*s)', z: '0.2*s', n }],
    ...steel,
    rod: [type, { section: 'rectangle', width: 0.002, height: 0.001, orientation: 'upright', ...params }],
    root: clamp('start'),
    load: ['load.point', { where: 'end', force: [0.3, 0, 0.5] }],
    model: ['model.assemble', { refine }],
    ...probes([0.1, 0, 0.2], MOVES),
  })

  it('pulls a flat helical spring, with every solver', () =>
    expectLikeRod((type, n) => ({ ...spring(type, n), ...FOUR_SOLVERS, path: ['analysis.path'] }), MOVES))

  it('keeps to the curve when the model is refined', () =>
    expectLikeRod((type, n) => ({ ...spring(type, n, {}, type === 'element.rod' ? 0 : 2), ...PATH }), MOVES))

  it('lets a drawn arc take another natural curvature and twist', () =>
    expectLikeRod(
      (type, n) => ({
        mesh: ['mesh.curve', { x: 'sin(2*s)', y: '1 - cos(2*s)', n }],
        ...steel,
        rod: [type, { radius: 0.005, axis: [0, 0, 1], natural: 'curvature', curvature: [0.3, 0.8, 0.5] }],
        root: clamp('start'),
        weight: ['load.gravity', { acceleration: [0, 0, -9.81] }],
        model: ['model.assemble'],
        ...probes([Math.sin(2), 1 - Math.cos(2), 0], MOVES),
        ...PATH,
      }),
      MOVES,
    ))

  it('makes a frame with a hinge and a post of element.rod', () =>
    expectLikeRod(
      (type) => ({
        mesh: [
          'mesh.lines',
          { points: '0,0,0,feet\n0,0,1\n1,0,1\n1,0,0,feet\n1,1,1\n1,1,0,feet', lines: '1,2\n2,3\n3,4\n3,5\n5,6' },
        ],
        ...steel,
        rod: [type, { section: 'tube', radius: 0.005, wall: 0.001, where: 'y == 0 or z == 1' }],
        post: ['element.rod', { radius: 0.005, where: 'y == 1' }],
        feet: clamp('feet'),
        hinge: ['condition.hinge', { where: 'near(0, 0, 1)' }],
        load: ['load.edge', { where: 'z == 1', force: [40, 20, -100] }],
        model: ['model.assemble'],
        ...probes([0.5, 0, 1], MOVES),
        ...PATH,
      }),
      MOVES,
    ))

  it('is kept in a plane by supports on all of a gently curved arch', () =>
    expectLikeRod(
      (type) => ({
        mesh: ['mesh.curve', { y: '0.02*sin(pi*s)', n: 24 }],
        ...steel,
        rod: [type, { radius: 0.001, ...(type === 'element.chebyshev-rod' && { degree: 4 }) }],
        root: clamp('start'),
        plane: ['condition.support', { where: 'all', fix: ['uz', 'rx', 'ry'] }],
        load: ['load.point', { where: 'end', force: [0, -0.2, 0] }],
        model: ['model.assemble'],
        ...probes([1, 0, 0], MOVES),
        ...PATH,
      }),
      MOVES,
    ))

  it('bends under a muscle', () =>
    expectLikeRod(
      (type, n) => ({
        ...upright(type, n, { stretching: [1e6, 1e6, 1e6] }),
        muscle: ['load.muscle', { activation: ['2*z', 1, 0] }],
        model: ['model.assemble'],
        ...probes([0, 0, 1], MOVES),
        ...PATH,
      }),
      MOVES,
    ))

  it('stands on a plate', () =>
    expectLikeRod(
      (type, n) => ({
        plate: ['mesh.rectangle', { nx: 2, ny: 2 }],
        ...steel,
        shell: ['element.shell', { thickness: 0.005 }],
        mesh: ['mesh.curve', { x: 0.5, y: 0.5, z: 's', n }],
        rod: [type, { radius: 0.005 }],
        rim: clamp('x == 0 or x == 1'),
        load: ['load.point', { where: 'z == 1', force: [30, 0, 0] }],
        model: ['model.assemble'],
        ...probes([0.5, 0.5, 1], MOVES),
        ...PATH,
      }),
      MOVES,
    ))

  it('buckles at Euler’s load, in linear theory and on the path', async () => {
    const [modes, path] = await solve(
      graphOf({
        ...upright(type, cells, { bending: [1, 2, 1], stretching: [1e7, 1e7, 1e7] }),
        load: ['load.point', { where: 'end', force: [0, 0, -1] }],
        model: ['model.assemble'],
        buckling: ['analysis.buckling', { count: 1 }],
        solver: ['solver.anm'],
        path: ['analysis.path', { target: 3 }],
      }),
    )
    expectWithin(modes.modes[0].lambda, Math.PI ** 2 / 4, 1e-5)
    expectWithin(path.events[0].lambda, Math.PI ** 2 / 4, 1e-4)
    expect([path.events[0].kind, path.path.unstable.at(-1)]).toEqual(['bifurcation', 1])
  })

  it('curls under a difference of temperature', async () => {
    const [path] = await quietRuns({
      mesh: ['mesh.curve', { n: cells }],
      material: ['material.elastic', { expansion: 1e-3 }],
      rod: [type, { section: 'rectangle', width: 0.01, height: 0.01 }],
      root: clamp('start'),
      heat: ['load.temperature', { change: 0, difference: 10 }],
      model: ['model.assemble'],
      ...probes([1, 0, 0], MOVES),
      ...PATH,
    })
    expectWithin(Math.abs(last(path, 'uz')), 1 - Math.cos(1), 1e-6)
  })

  it('yields in bending as element.rod does', () =>
    expectLikeRod(
      (type, n) => ({
        mesh: ['mesh.curve', { n }],
        material: ['material.plastic', { young: 2e11, yield: 2e8 }],
        rod: [type, { section: 'rectangle', width: 0.01, height: 0.01 }],
        root: clamp('start'),
        load: ['load.point', { where: 'end', moment: [0, 45, 0] }],
        model: ['model.assemble'],
        ...probes([1, 0, 0], MOVES),
        solver: ['solver.newton'],
        path: ['analysis.path'],
      }),
      MOVES,
    ))

  it('sags on to a floor', () =>
    expectLikeRod(
      (type, n) => ({
        mesh: ['mesh.curve', { z: 0.1, n: Math.min(n, 16) }],
        ...directRod(type, [1e6, 1e6, 1e6], [1, 1, 1]),
        root: clamp('start'),
        floor: ['condition.foundation', { acts: 'floor', stiffness: 1e3 }],
        weight: ['load.gravity', { acceleration: [0, 0, -9.81] }],
        model: ['model.assemble'],
        ...probes([0.5, 0, 0.1], MOVES),
        ...PATH,
      }),
      MOVES,
      5e-3,
    ))

  it('swings from a pin with a spin at the start', () =>
    expectLikeRod(
      (type, n) => ({
        mesh: ['mesh.curve', { n: Math.min(n, 16) }],
        ...directRod(type, [1e5, 1e5, 1e5], [1, 1, 1]),
        pin: ['condition.support', { where: 'start', fix: [...MOVES, 'rx', 'rz'] }],
        push: ['condition.initial-velocity', { spin: [0, 1, 0] }],
        weight: ['load.gravity', { acceleration: [0, 0, -9.81] }],
        model: ['model.assemble'],
        ...probes([1, 0, 0], MOVES),
        solver: ['solver.newton'],
        motion: ['analysis.transient', { duration: 0.5, step: 0.005 }],
      }),
      MOVES,
      2e-3,
    ))
})

describe('a clothoid', () => {
  const bent = (params) => ({
    ...upright('element.clothoid', 4, params),
    load: ['load.point', { where: 'z == 0.5', moment: [0, 1, 0] }],
    model: ['model.assemble'],
    ...probes([0, 0, 1], ['ry']),
  })

  it('warns of a moment between cells, and carries it exactly when they are not continuous', async () => {
    const { messages } = await run(graphOf({ ...bent({}), ...PATH }))
    expect(messages.map(({ text }) => text).join()).toMatch(/moment jumps/)
    const [path] = await quietRuns({ ...bent({ continuous: false }), ...PATH })
    expectWithin(last(path, 'ry'), 0.5, 1e-7)
  })

  it.each([
    [/cannot stretch/, { ...bent({}), explicit: ['integrator.runge-kutta'], motion: ['analysis.transient'] }],
    [/held taut/, { ...bent({}), root: clamp('start or end') }],
    [/does not shear/, bent({ section: 'channel', width: 1 })],
  ])('is refused by name: %s', async (text, entries) => {
    expect((await errorOf(graphOf(entries))).text).toMatch(text)
  })
})
