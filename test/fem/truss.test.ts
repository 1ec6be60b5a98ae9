import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { prescribe } from '../../src/fem/constraints/supports'
import { trussPart } from '../../src/fem/elements/truss/truss'
import { pointLoad } from '../../src/fem/loads/loads'
import { Model } from '../../src/fem/model/model'
import { curveMesh } from '../../src/mesh/generate/curve'
import { rotateAbout } from '../../src/mesh/transform'
import { errorOf, expectWithin, FOUR_SOLVERS, graphOf, last } from '../support/analysis'
import { forceOn, linesOf, near, probesOf, rootOf, solveCleanly, support, warningsOf } from '../support/frames'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'

const material = (young, density = 0) => ['material.elastic', { young, density }]
const path = (params = {}) => ({ ...FOUR_SOLVERS, path: ['analysis.path', params] })

describe.each([false, true])('a prestressed chain with cable = %s', (cable) => {
  const mesh = curveMesh((s) => [s, 0, 0], 3, true)
  const part = trussPart({
    source: 'bars',
    mesh,
    where: 'all',
    material: { kind: 'elastic', young: 100, poisson: 0, density: 0 },
    area: 1,
    prestress: 10,
    cable,
  })
  const load = pointLoad({ source: 'load', where: 'all', scaled: true }, [0.1, 0.2, 0.3])
  const { problem } = new Model('model', [part], [prescribe('pins', 'start or end', ['ux', 'uy', 'uz'], 0), load])

  it('has a tangent that matches central differences', () => {
    expect(tangentError(problem, stateOf(problem, 1, 0.005), stateOf(problem, 2, 0.02))).toBeLessThan(1e-7)
  })

  it.each([1, 2, 3])('leaves a residual of the next order after a series of order %i', (n) => {
    expect(seriesOrder(problem, stateOf(problem, 3, 1e-5).with(-1, 0), n, 0.01)).toBeCloseTo(n + 1, 0)
  })
})

describe('bars', () => {
  const twoBars = (rest, refine = 0) =>
    graphOf({
      mesh: linesOf(
        [
          [-1, 0, 0],
          [0, 0, 0.1],
          [1, 0, 0],
        ],
        [
          [1, 2],
          [2, 3],
        ],
      ),
      material: material(1),
      bars: ['element.truss'],
      pins: support('z == 0'),
      plane: support('all', ['uy']),
      load: ['load.point', { where: 'z == 0.1', force: [0, 0, -1] }],
      model: ['model.assemble', { refine }],
      w: ['probe.point', { name: 'w', at: [0, 0, 0.1], scale: -1 }],
      ...rest,
    })

  it.each([0, 2])('snap through at the closed form’s load, on a mesh refined %i times', async (refine) => {
    for (const { events } of await solveCleanly(twoBars(path({ until: 'w', target: 0.25 }), refine))) {
      expectWithin(events[0].lambda, 3.810872e-4, 1e-6)
      expectWithin(events[0].probes.w, 0.042361, 1e-4)
      expectWithin(events[1].lambda, -3.810872e-4, 1e-6)
    }
  })

  it('carry the forces of statics', async () => {
    const probes = probesOf({ N: ['axialForce', [0.5, 0, 0.05]] })
    const [run] = await solveCleanly(
      twoBars({ ...probes, ...forceOn('H', 'x == 1', 'x'), linear: ['analysis.linear'] }),
    )
    expectWithin(last(run, 'N'), -5 * Math.hypot(1, 0.1), 1e-9)
    expectWithin(last(run, 'H'), 5, 1e-9)
  })

  it('buckle sideways on a spring at P = k L', async () => {
    const [run] = await solveCleanly(
      graphOf({
        mesh: linesOf(
          [
            [0, 0, 0],
            [0, 0, 2],
          ],
          [[1, 2]],
        ),
        material: material(1e6),
        bar: ['element.truss'],
        pin: support('z == 0'),
        springs: ['condition.spring', { where: 'z == 2', stiffness: [3, 5, 0] }],
        load: ['load.point', { where: 'z == 2', force: [0, 0, -1] }],
        model: ['model.assemble'],
        buckling: ['analysis.buckling', { count: 2 }],
      }),
    )
    run.modes.forEach(({ lambda }, k) => expectWithin(lambda, [6, 10][k], 1e-6))
  })

  it('are named as a mechanism when a panel has no diagonal, however it is turned', async () => {
    const property = fc.asyncProperty(fc.double({ min: 1, max: 359, noNaN: true }), async (angle) => {
      const corners = [
        [0, 0, 0],
        [1, 0, 0],
        [1.1, 1, 0],
        [0, 0.9, 0],
      ].map((point) => rotateAbout([0, 0, 1], angle, point))
      const { text } = await errorOf(
        graphOf({
          mesh: linesOf(corners, [
            [2, 3],
            [3, 4],
            [4, 1],
            [1, 2],
          ]),
          material: material(2e11),
          bars: ['element.truss', { area: 1e-4 }],
          pins: support(`${near(corners[0])} or ${near(corners[1])}`),
          plane: support('all', ['uz']),
          load: ['load.point', { where: near(corners[2]), force: [1, 1, 0] }],
          model: ['model.assemble'],
          linear: ['analysis.linear'],
        }),
      )
      expect(text).toMatch(/no stiffness against u[xy] at \(.*mechanism/)
    })
    await fc.assert(property, { seed: 1, numRuns: 12 })
  })
})

describe('cables', () => {
  const hanging = (curve, cable, weight, rest, loads = {}) =>
    graphOf({
      mesh: ['mesh.curve', { n: 40, x: '100*s', ...curve }],
      material: material(1e7, 1),
      cable: ['element.truss', { cable: true, ...cable }],
      pins: support('start or end'),
      weight: ['load.gravity', weight],
      ...loads,
      model: ['model.assemble'],
      ...forceOn('H', 'start', 'x'),
      ...rest,
    })
  /** The horizontal force of an elastic catenary over a level span of 100. */
  const thrust = (length, weight, EA) =>
    rootOf((H) => (H * length) / EA + ((2 * H) / weight) * Math.asinh((weight * length) / (2 * H)) - 100, 1, 1e6)

  const sag = rootOf(
    (f) => {
      const z = (k) => (4 * f * k * (40 - k)) / 1600
      return Array.from({ length: 40 }, (_, k) => Math.hypot(2.5, z(k + 1) - z(k))).reduce((a, b) => a + b) - 102
    },
    5,
    10,
  )

  // Each is drawn 102 long.
  it.each([
    ['a parabola', { z: `-4*${sag}*s*(1 - s)` }, sag],
    ['a V', { z: '-sqrt(51^2 - 50^2)*(1 - abs(2*s - 1))' }, Math.sqrt(101)],
    ['an arch', { z: `4*${sag}*s*(1 - s)` }, -sag],
  ])('hang as the elastic catenary, when drawn as %s', async (_, curve, drawnSag) => {
    const probe = probesOf({ w: ['uz', [50, 0, -drawnSag]] })
    for (const run of await solveCleanly(hanging(curve, {}, { acceleration: [0, 0, -10] }, { ...probe, ...path() }))) {
      expectWithin(last(run, 'H'), 1442.105, 1e-3)
      expectWithin(drawnSag - last(run, 'w'), 8.75376, 1e-3)
    }
  })

  it('fall through from a steep roof’s shape, by ANM too', async () => {
    const roof = { z: '20*(1 - abs(2*s - 1))' }
    const rest = { anm: ['solver.anm'], path: ['analysis.path'] }
    const [run] = await solveCleanly(hanging(roof, { area: 2 }, { acceleration: [0, 0, -3.85] }, rest))
    expectWithin(last(run, 'H'), thrust(2 * Math.hypot(50, 20), 7.7, 2e7), 1e-3)
  })

  it('hang under a load that is minute at λ = 1', async () => {
    const rest = { anm: ['solver.anm'], path: ['analysis.path', { target: 1e8 }] }
    const [run] = await solveCleanly(hanging({ z: `-4*${sag}*s*(1 - s)` }, {}, { acceleration: [0, 0, -1e-7] }, rest))
    expectWithin(last(run, 'H'), 1442.105, 1e-3)
  })

  it('say so if they pass the target as they pull taut', async () => {
    const rest = { anm: ['solver.anm'], path: ['analysis.path', { until: 'H', target: 1e-3 }] }
    const { text } = await errorOf(hanging({}, {}, { acceleration: [0, 0, -10] }, rest))
    expect(text).toMatch(/H passes the target while/)
  })

  it.each([true, false])('start from a straight line with no prestress, with scaled = %s', async (scaled) => {
    const nudge = { nudge: ['load.point', { where: near([50, 0, 0]), force: [0, 1e-3, 0] }] }
    const graph = hanging({}, {}, { acceleration: [0, 0, -10], scaled }, path(), nudge)
    for (const run of await solveCleanly(graph)) expectWithin(last(run, 'H'), thrust(100, 10, 1e7), 1e-3)
  })

  it('take up the slack that a negative prestress gives them', async () => {
    // N = −2e5 + 1e7 ε is a cable 102 long, with an EA of 1.02e7.
    for (const run of await solveCleanly(hanging({}, { prestress: -2e5 }, { acceleration: [0, 0, -10.2] }, path())))
      expectWithin(last(run, 'H'), thrust(102, 10, 1.02e7), 1e-3)
  })

  const string = (prestress, analysis) =>
    graphOf({
      mesh: ['mesh.curve', { n: 40, x: '2*s' }],
      material: material(1e6, 3),
      cable: ['element.truss', { cable: true, prestress }],
      pins: support('start or end'),
      load: ['load.point', { where: 'x == 1', force: [0, 0, 0.01] }],
      model: ['model.assemble'],
      ...probesOf({ w: ['uz', [1, 0, 0]] }),
      ...analysis,
    })

  it('vibrate and deflect as a taut string', async () => {
    const [modal, linear] = await solveCleanly(
      string(48, { modes: ['analysis.vibration'], linear: ['analysis.linear'] }),
    )
    expectWithin(modal.modes[0].frequency, Math.sqrt(48 / 3) / 4, 1e-3)
    expectWithin(last(linear, 'w'), 0.01 / (2 * 48), 1e-6)
  })

  it('are refused by a linear analysis if they are slack', async () => {
    expect(await errorOf(string(0, { linear: ['analysis.linear'] }))).toMatchObject({
      node: 'cable',
      text: expect.stringMatching(/cable at \(.* is slack.*analysis\.path/),
    })
  })

  const braced = (prestress, target) =>
    graphOf({
      frame: linesOf(
        [
          [0, 0, 0],
          [0, 0, 3],
          [4, 0, 3],
          [4, 0, 0],
        ],
        [
          [1, 2],
          [2, 3],
          [3, 4],
        ],
      ),
      material: material(1e9),
      bars: ['element.truss'],
      cross: linesOf(
        [
          [0, 0, 0],
          [0, 0, 3],
          [4, 0, 3],
          [4, 0, 0],
        ],
        [
          [1, 3],
          [2, 4],
        ],
      ),
      cables: ['element.truss', { cable: true, area: 0.1, prestress }],
      pins: support('z == 0'),
      plane: support('all', ['uy']),
      wind: ['load.point', { where: near([0, 0, 3]), force: [800, 0, 0] }],
      model: ['model.assemble'],
      ...probesOf({ taut: ['axialForce', [1, 0, 0.75]], slack: ['axialForce', [3, 0, 0.75]] }),
      ...path({ target }),
    })

  it.each([0, 200])('leave the whole shear to one diagonal, with a prestress of %i', async (prestress) => {
    for (const run of await solveCleanly(braced(prestress, 1))) {
      expectWithin(last(run, 'taut'), 1000, 1e-4)
      expect(last(run, 'slack')).toBe(0)
    }
  })

  it('say where a net is all slack', async () => {
    const [warning] = await warningsOf(
      graphOf({
        net: linesOf(
          [
            [0, 0, 0],
            [1, 0, 0],
            [-1, 1, 0],
            [-1, -1, 0],
          ],
          [
            [1, 2],
            [1, 3],
            [1, 4],
          ],
        ),
        material: material(1e6),
        cables: ['element.truss', { cable: true }],
        pins: support('x == -1'),
        rail: support('x == 1', ['uy', 'uz']),
        push: ['condition.displacement', { where: 'x == 1', component: 'ux', value: -0.1 }],
        model: ['model.assemble'],
        anm: ['solver.anm'],
        path: ['analysis.path'],
      }),
    )
    expect(warning).toMatchObject({
      node: 'cables',
      text: expect.stringMatching(/Every cable at \(0, 0, 0\) is slack.*prestress/),
    })
  })
})

describe('bars with a compressive prestress', () => {
  it('stretch the cables of a tensegrity prism to its state of self-stress', async () => {
    const ring = (turn, z) =>
      [0, 1, 2].map((k) => [Math.cos(turn + (2 * Math.PI * k) / 3), Math.sin(turn + (2 * Math.PI * k) / 3), z])
    const points = [...ring(0, 0), ...ring((5 * Math.PI) / 6, 1.5)]
    const joining = (pairs) =>
      linesOf(
        points,
        pairs.split(' ').map((pair) => [...pair]),
      )
    const middle = (a, b) => points[a].map((x, c) => (x + points[b][c]) / 2)
    const length = (a, b) => Math.hypot(...points[a].map((x, c) => x - points[b][c]))
    const graph = graphOf({
      material: material(2e11),
      struts: joining('14 25 36'),
      bars: ['element.truss', { area: 1e-3, prestress: -1e5 }],
      net: joining('45 56 64 24 35 16'),
      cables: ['element.truss', { area: 2e-5, cable: true }],
      pins: support('z == 0'),
      load: ['load.point', { where: 'z == 1.5', force: [0, 0, -0.1] }],
      model: ['model.assemble'],
      ...probesOf({ strut: ['axialForce', middle(0, 3)], top: ['axialForce', middle(3, 4)] }),
      ...path(),
    })
    // The force densities of a strut and of a cable of the triangle are as −√3 to 1.
    for (const run of await solveCleanly(graph))
      expectWithin(last(run, 'strut') / length(0, 3), (-Math.sqrt(3) * last(run, 'top')) / length(3, 4), 5e-3)
  })

  it('warn that a straight chain of them is unstable from the start', async () => {
    const graph = graphOf({
      mesh: ['mesh.curve', { n: 2, x: '2*s' }],
      material: material(1e6),
      bars: ['element.truss', { prestress: -1000 }],
      pins: support('start or end'),
      load: ['load.point', { where: 'x == 1', force: [0, 0, -1] }],
      model: ['model.assemble'],
      ...path(),
    })
    expect((await warningsOf(graph))[0].text).toMatch(/unstable where the path starts/)
  })
})
