import { describe, expect, it } from 'vitest'
import { ALL, errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'
import { forceOn, linesOf, near, probesOf, rootOf, solveCleanly, support, warningsOf } from '../support/frames'

const SURFACES = ['element.dkt', 'element.shell']
/** EI = GJ = 1, and hardly any stretching. */
const rod = {
  material: ['material.elastic'],
  rod: ['element.rod', { section: 'direct', radius: 0.001, stretching: [1e6, 1e6, 1e6] }],
}
const linear = { linear: ['analysis.linear'] }
const path = (params = {}) => ({ ...FOUR_SOLVERS, path: ['analysis.path', params] })
const model = (refine = 0) => ({ model: ['model.assemble', { refine }] })

describe('a hinge', () => {
  const threeHinged = (axis, refine, more = {}) =>
    graphOf({
      mesh: linesOf(
        [
          [0, 0, 0],
          [0, 0, 3],
          [2, 0, 4],
          [6, 0, 3],
          [6, 0, 0],
        ],
        [
          [1, 2],
          [2, 3],
          [3, 4],
          [4, 5],
        ],
        2,
      ),
      ...rod,
      pins: support('z == 0'),
      plane: support('all', ['uy', 'rx', 'rz']),
      crown: ['condition.hinge', { where: near([2, 0, 4]), axis }],
      load: ['load.point', { where: near([2, 0, 4]), force: [0, 0, -3] }],
      ...more,
      ...model(refine),
      ...forceOn('H', 'x == 6 and z == 0', 'x'),
      ...forceOn('V', 'x == 6 and z == 0', 'z'),
      ...probesOf({ M: ['bendingMoment', [2, 0, 4]], knee: ['bendingMoment', [6, 0, 3]] }),
      ...linear,
    })

  it.each([
    [[0, 1, 0], 0],
    [[0, 0, 0], 0],
    [[0, 1, 0], 1],
  ])('about %j makes a frame statically determinate, refined %i times', async (axis, refine) => {
    const [run] = await solveCleanly(threeHinged(axis, refine))
    expectWithin(last(run, 'V'), -1, 1e-6)
    expectWithin(last(run, 'H'), 1, 1e-6)
    expectWithin(last(run, 'knee'), 3, 1e-6)
    expect(last(run, 'M')).toBeLessThan(1e-6)
  })

  it('is named when it makes a mechanism, takes a moment or repeats another', async () => {
    const fourth = ['condition.hinge', { where: near([0, 0, 3]), axis: [0, 1, 0] }]
    expect((await errorOf(threeHinged([0, 1, 0], 0, { fourth }))).text).toMatch(
      /no stiffness against .* at \(.*mechanism/,
    )
    const moment = ['load.point', { where: near([2, 0, 4]), moment: [0, 1, 0] }]
    expect(await errorOf(threeHinged([0, 1, 0], 0, { moment }))).toMatchObject({
      node: 'moment',
      text: expect.stringMatching(/hinge at \(2, 0, 4\)/),
    })
    const again = ['condition.hinge', { where: near([2, 0, 4]), axis: [0, 1, 0] }]
    expect(await warningsOf(threeHinged([0, 1, 0], 0, { again }))).toMatchObject([
      { node: 'again', text: expect.stringMatching(/repeats.*\(2, 0, 4\)/) },
    ])
  })

  it('releases one member, and leaves the others joined', async () => {
    // A post props the middle of a beam between two clamps. Released, it takes none of the moment there.
    const [run] = await solveCleanly(
      graphOf({
        mesh: linesOf(
          [
            [-1, 0, 0],
            [0, 0, 0],
            [1, 0, 0],
            [0, 0, -1],
          ],
          [
            [1, 2],
            [2, 3],
            [2, 4],
          ],
          2,
        ),
        ...rod,
        clamps: support('x == -1 or x == 1 or z == -1', ALL),
        hinge: ['condition.hinge', { where: near([0, 0, 0]), axis: [0, 1, 0], members: 'x == 0' }],
        load: ['load.point', { where: near([0, 0, 0]), moment: [0, 1, 0] }],
        ...model(),
        ...probesOf({ turn: ['ry', [0.0001, 0, 0]] }),
        ...linear,
      }),
    )
    expectWithin(last(run, 'turn'), 1 / 8, 1e-3)
  })

  it('stays exact through a whole turn of a crank, by every solver', async () => {
    const runs = await solve(
      graphOf({
        mesh: linesOf(
          [
            [0, 0, 0],
            [0, 1, 0],
            [Math.sqrt(8), 0, 0],
          ],
          [
            [1, 2],
            [2, 3],
          ],
        ),
        ...rod,
        bearing: support(near([0, 0, 0]), ['ux', 'uy', 'uz', 'rx', 'ry']),
        drive: ['condition.displacement', { where: near([0, 0, 0]), component: 'rz', value: 405 }],
        pin: ['condition.hinge', { where: near([0, 1, 0]), axis: [0, 0, 1] }],
        slider: support(near([Math.sqrt(8), 0, 0]), ['uy']),
        ...model(),
        ...probesOf({ u: ['ux', [Math.sqrt(8), 0, 0]] }),
        ...path(),
      }),
    )
    for (const run of runs) expectWithin(Math.sqrt(8) + last(run, 'u'), -Math.SQRT1_2 + Math.sqrt(8.5), 1e-5)
  })
})

describe('a rigid body', () => {
  it('carries a load at its own node round a large rotation, by every solver', async () => {
    // An end moment of 2 bends the rod into an arc of 2 radians, and the arm goes on along its tangent.
    const runs = await solveCleanly(
      graphOf({
        mesh: ['mesh.curve', { n: 6 }],
        ...rod,
        clamp: support('start', ALL),
        arm: ['condition.rigid', { where: 'end', at: [1.5, 0, 0] }],
        load: ['load.point', { where: near([1.5, 0, 0]), moment: [0, 0, 2] }],
        ...model(1),
        ...probesOf({ v: ['uy', [1.5, 0, 0]], turn: ['rz', [1.5, 0, 0]] }),
        ...path(),
      }),
    )
    for (const run of runs) {
      expectWithin(last(run, 'turn'), 2, 1e-5)
      expectWithin(last(run, 'v'), (1 - Math.cos(2)) / 2 + 0.5 * Math.sin(2), 1e-5)
    }
  })

  it.each(SURFACES)('twists and bends a tube of %s as a beam', async (type) => {
    const [run] = await solveCleanly(
      graphOf({
        mesh: [
          'mesh.cylinder',
          { radius: 1, length: 20, angleFrom: 0, angleTo: 360, nAround: type === 'element.dkt' ? 48 : 12, nAlong: 10 },
        ],
        material: ['material.elastic', { young: 1e6, poisson: 0 }],
        shell: [type, { thickness: 0.02 }],
        clamp: support('start', ALL),
        cap: ['condition.rigid', { where: 'end', at: [0, 20, 0] }],
        load: ['load.point', { where: near([0, 20, 0]), moment: [1, 1, 0] }],
        ...model(),
        ...probesOf({ twist: ['ry', [0, 20, 0]], slope: ['rx', [0, 20, 0]] }),
        ...linear,
      }),
    )
    for (const name of ['twist', 'slope']) expectWithin(last(run, name), 20 / (1e6 * Math.PI * 0.02), 0.01)
  })

  it('swings on bars with its point mass, and passes its weight to a support on it', async () => {
    const [modal, statics] = await solveCleanly(
      graphOf({
        mesh: linesOf(
          [
            [2, 0, 0],
            [2, 0, 1],
          ],
          [[1, 2]],
        ),
        material: ['material.elastic', { young: 50, density: 0 }],
        bar: ['element.truss'],
        top: support('z == 1'),
        lever: ['condition.rigid', { where: near([2, 0, 0]), at: [0, 0, 0] }],
        tip: ['condition.rigid', { where: near([0, 0, 0]), at: [4, 0, 0] }],
        pivot: support(near([0, 0, 0]), ['ux', 'uy', 'uz', 'rx', 'rz']),
        mass: ['condition.mass', { where: near([4, 0, 0]), mass: 0.5 }],
        weight: ['load.gravity', { acceleration: [0, 0, -2] }],
        ...model(),
        ...forceOn('R', near([0, 0, 0]), 'z'),
        modes: ['analysis.vibration', { count: 1 }],
        ...linear,
      }),
    )
    expectWithin(modal.modes[0].frequency, Math.sqrt((50 * 4) / (0.5 * 16)) / (2 * Math.PI), 1e-6)
    expectWithin(last(statics, 'R'), 1, 1e-6)
  })
})

describe('a tie', () => {
  const [E, EI] = [1e7, (1e7 * 0.2 * 0.01 ** 3) / 12]
  const strip = (id, type, from, nu, nv, z = 0) => ({
    [`${id}Mesh`]: ['mesh.surface', { x: `${from} + u`, y: '0.2*v', z: `${z}`, nu, nv }],
    [id]: [type, { thickness: 0.01 }],
  })
  const seam = (a, b, force, analysis, tie = { where: 'x == 1' }) =>
    graphOf({
      material: ['material.elastic', { young: E, poisson: 0 }],
      ...strip('a', a, 0, 8, 2),
      ...strip('b', b, 1, 7, 3),
      clamp: support('x == 0', ALL),
      tie: ['condition.tie', tie],
      load: ['load.edge', { where: 'x == 2', force: force.map((value) => value / 0.2) }],
      ...model(),
      ...probesOf({ u: ['ux', [2, 0.1, 0]], w: ['uz', [2, 0.1, 0]] }),
      ...analysis,
    })

  it.each(SURFACES.flatMap((a) => SURFACES.map((b) => [a, b])))('joins %s and %s with unlike cells', async (a, b) => {
    const [run] = await solveCleanly(seam(a, b, [1, 0, 1e-3], linear))
    expectWithin(last(run, 'w'), (1e-3 * 8) / (3 * EI), 0.002)
    expectWithin(last(run, 'u'), 2 / (E * 0.002), 0.005)
  })

  // Mattiasson (1981), table 1.
  it('holds along the elastica, by every solver', async () => {
    for (const run of await solveCleanly(seam(SURFACES[1], SURFACES[1], [0, 0, (10 * EI) / 4], path())))
      expectWithin(last(run, 'w'), 2 * 0.81061, 0.002)
  })

  it.each(SURFACES)('makes a composite section of %s and a rod above it', async (type) => {
    const [run] = await solveCleanly(
      graphOf({
        material: ['material.elastic', { young: E, poisson: 0 }],
        ...strip('plate', type, 0, 16, 4),
        line: ['mesh.curve', { x: 's', y: '0.1', z: '0.015', n: 23 }],
        rod: ['element.rod', { section: 'rectangle', width: 0.01, height: 0.02 }],
        clamp: support('x == 0', ALL),
        tie: ['condition.tie', { where: 'z == 0.015', reach: 0.02 }],
        load: ['load.point', { where: 'end', force: [0, 0, 1e-3] }],
        ...model(),
        ...probesOf({ w: ['uz', [1, 0.1, 0.015]] }),
        ...linear,
      }),
    )
    const composite = EI + (E * 0.01 * 0.02 ** 3) / 12 + (E * 0.015 ** 2) / (1 / 0.002 + 1 / 0.0002)
    expectWithin(last(run, 'w'), 1e-3 / (3 * composite), 0.02)
  })

  it('names the place if nothing is within reach', async () => {
    const error = await errorOf(seam(...SURFACES, [0, 0, 1], linear, { where: 'x == 2' }))
    expect(error).toMatchObject({ node: 'tie', text: expect.stringMatching(/within reach.*\(2, /) })
  })
})

it.each(SURFACES)(
  'a stiffener on few cells of %s acts with it as one section, under a moment that varies',
  async (type) => {
    const [run] = await solveCleanly(
      graphOf({
        mesh: ['mesh.rectangle', { width: 1, height: 0.04, nx: 4, ny: 2 }],
        material: ['material.elastic', { young: 1e7, poisson: 0 }],
        plate: [type, { thickness: 0.005 }],
        rod: [
          'element.rod',
          { section: 'rectangle', width: 0.002, height: 0.01, offset: [0, 0, 0.02], where: 'y == 0.02' },
        ],
        clamps: support('x == 0 or x == 1', ALL),
        load: ['load.point', { where: near([0.5, 0.02, 0]), force: [0, 0, 1e-3] }],
        ...model(),
        ...probesOf({ w: ['uz', [0.5, 0.02, 0]] }),
        ...linear,
      }),
    )
    const inertia = (0.04 * 0.005 ** 3 + 0.002 * 0.01 ** 3) / 12 + 0.02 ** 2 / (1 / 2e-4 + 1 / 2e-5)
    expectWithin(last(run, 'w'), 1e-3 / (192e7 * inertia), 0.03)
  },
)

describe('supports in other axes', () => {
  const sector = (type, sides) =>
    graphOf({
      mesh: ['mesh.cylinder', { radius: 10, length: 4, angleFrom: 15, angleTo: 35, nAround: 6, nAlong: 2 }],
      material: ['material.elastic', { young: 1e5, poisson: 0.3 }],
      shell: [type, { thickness: 0.1 }],
      ...sides,
      middle: ['condition.symmetry', { where: 'start', normal: 'y' }],
      pressure: ['load.pressure', { pressure: -1 }],
      ...model(),
      ...probesOf({ w: ['uz', [10 * Math.sin(Math.PI / 12), 2, 10 * Math.cos(Math.PI / 12)]] }),
      ...linear,
    })
  const plane = (where, angle) => [
    'condition.symmetry',
    { where, normal: 'direction', direction: [`cos(${angle}*pi/180)`, 0, `-sin(${angle}*pi/180)`] },
  ]

  it.each(
    SURFACES.flatMap((type) => [
      [type, 'symmetry around the axis', { sides: ['condition.symmetry', { where: 'from or to', normal: 'around' }] }],
      [type, 'two planes', { first: plane('from', 15), second: plane('to', 35) }],
      [
        type,
        'a cylindrical support',
        { sides: ['condition.support', { where: 'from or to', fix: ['uy', 'rx', 'rz'], axes: 'cylindrical' }] },
      ],
    ]),
  )('let a 20° sector of %s swell as the cylinder does, by %s', async (type, _, sides) => {
    const [run] = await solveCleanly(sector(type, sides))
    expectWithin(last(run, 'w'), (100 / 1e4) * Math.cos(Math.PI / 12), 0.002)
  })

  it('warn of a plane that the nodes are not in', async () => {
    expect(await warningsOf(sector(SURFACES[1], { sides: plane('from or to', 15) }))).toMatchObject([{ node: 'sides' }])
  })

  it('give an inclined roller the reaction of statics', async () => {
    const [run] = await solveCleanly(
      graphOf({
        mesh: ['mesh.curve', { n: 2 }],
        ...rod,
        pin: support('start', ['ux', 'uy', 'uz', 'rx', 'rz']),
        roller: ['condition.support', { where: 'end', fix: ['uz'], axes: 'rotated', xAxis: [2, 0, 1] }],
        load: ['load.point', { where: 'x == 0.5', force: [0, 0, -2] }],
        ...model(),
        ...forceOn('H', 'end', 'x'),
        ...linear,
      }),
    )
    expectWithin(last(run, 'H'), 0.5, 1e-6)
  })
})

describe('a rotational spring', () => {
  it('holds a stiff column at P L sin θ + M = k θ, by every solver', async () => {
    const runs = await solveCleanly(
      graphOf({
        mesh: ['mesh.curve', { n: 1 }],
        ...rod,
        pin: support('start', ['ux', 'uy', 'uz', 'rx', 'ry']),
        spring: ['condition.spring', { where: 'start', rotational: [0, 0, 1e-3] }],
        load: ['load.point', { where: 'end', force: [-2e-3, 1e-4, 0] }],
        ...model(),
        ...probesOf({ turn: ['rz', [0, 0, 0]] }),
        ...path(),
      }),
    )
    const angle = rootOf((turn) => 2 * Math.sin(turn) + 0.1 * Math.cos(turn) - turn, 1, 3)
    for (const run of runs) expectWithin(last(run, 'turn'), angle, 1e-3)
  })
})

describe('an imperfection in one node', () => {
  it.each([0, 1])('grows as Southwell says, on a mesh refined %i times', async (refine) => {
    const runs = await solveCleanly(
      graphOf({
        mesh: ['mesh.curve', { n: 8 }],
        ...rod,
        pin: support('start', ['ux', 'uy', 'uz', 'rx']),
        plane: support('all', ['uy']),
        roller: support('end', ['uz']),
        load: ['load.point', { where: 'end', force: ['-pi^2', 0, 0] }],
        ...model(refine),
        imperfect: ['model.imperfection', { amplitude: 1e-4 }],
        ...probesOf({ w: ['uz', [0.5, 0, 0]] }),
        ...path({ target: 0.75 }),
      }),
    )
    for (const run of runs) expectWithin(Math.abs(last(run, 'w')), 3e-4, 1e-3)
  })
})
