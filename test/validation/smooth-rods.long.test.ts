// Beretta (1996), Casati and Bertails-Descoubes (2013), and Fonseca and de Aguiar. Where a printed value depends on the
// paper's own discretisation, the expected one is converged, and was computed without Equipath.
import { describe, expect, it } from 'vitest'
import { expectWithin, FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'
import { clamp, directRod, drive, ends, gap, modelRod, MOVES, probes, upright } from '../support/smooth-rods'

const lastRun = async (entries) => (await solve(graphOf(entries))).at(-1)
const PRECISE = { solver: ['solver.anm', { tolerance: 1e-12 }] }

/** The model rod is rolled into a half circle by a moment, which these supports and drives then replace. */
const halfCircle = (degree, bending, conditions, wired = Object.keys(conditions)) => ({
  ...modelRod(degree, bending),
  roll: ['load.point', { where: 'end', moment: [0, 0, (bending[0] * Math.PI) / 2] }],
  model: ['model.assemble'],
  solver: ['solver.anm'],
  rolled: ['analysis.path'],
  ...conditions,
  stage: ['model.stage', { release: 'roll' }, { conditions: wired }],
  ...probes([1, 0, 0], MOVES),
})

const energyOf = ({ path: { energy } }) => energy.strain.map((strain, i) => strain + energy.kinetic[i])

const heldStill = {
  still: ['analysis.transient', { duration: 0.01, step: 0.005 }, { from: ['path'], solvers: ['solver'] }],
}

describe('the Chebyshev rod', () => {
  it.each([
    [8, 1e-10],
    [16, 1e-11],
  ])('B1: stretches, twists and rolls up exactly at degree %i', async (degree, tolerance) => {
    const states = [
      [{ force: [0.6, 0, 0] }, [0.1, 0, 0, 0]],
      [{ moment: [0.8 * Math.PI, 0, 0] }, [0, 0, 0, Math.PI]],
      [{ moment: [0, 0, 1.2 * Math.PI] }, [-2, 4 / Math.PI, 0, 0]],
    ]
    for (const [load, expected] of states) {
      const names = [...MOVES, 'rx']
      const run = await lastRun({
        ...modelRod(degree),
        load: ['load.point', { where: 'end', ...load }],
        model: ['model.assemble'],
        ...probes([2, 0, 0], names),
        ...PRECISE,
        path: ['analysis.path'],
      })
      expect(gap(ends(run, names), expected)).toBeLessThan(tolerance)
    }
  })

  it('B2: squeezes the half circle, with every solver', async () => {
    const runs = await solve(
      graphOf({
        ...halfCircle(16, [2.4, 24, 16], {
          hold: ['condition.support', { where: 'end', fix: ['ux', 'uz', 'rx', 'ry', 'rz'] }],
          squeeze: drive('end', 'uy', 0.268444 - 4 / Math.PI),
        }),
        ...probes([2, 0, 0], ['shearForce', 'bendingMoment']),
        ...FOUR_SOLVERS,
        path: ['analysis.path', {}, { solvers: Object.keys(FOUR_SOLVERS) }],
        ...heldStill,
      }),
    )
    for (const run of runs.filter(({ node }) => node === 'path')) {
      expectWithin(1 + last(run, 'ux'), 0.814349, 1e-5)
      expectWithin(last(run, 'shearForce'), 2.53198, 1e-4)
      expectWithin(last(run, 'bendingMoment'), 2.53802, 1e-4)
    }
    expectWithin(energyOf(runs.at(-1))[0], 7.230448, 1e-6)
  })

  it.each([
    ['runge-kutta', 0.0025, 1e-3],
    ['central-difference', 0.001, 1e-3],
    ['generalized-alpha', 0.0025, 2e-3],
    ['bdf2', 0.002, 2e-3],
    ['implicit-euler', 0.0004, 1e-2],
  ])('B3: carries a pulse with %s', async (integrator, step, tolerance) => {
    const shape = {
      plane: ['condition.support', { where: 'all', fix: ['ux', 'uz', 'rx', 'ry'] }],
      lift: drive('all', 'uy', 0.2, { profile: '1/cosh(4*(x - 1)) - 1/cosh(4)' }),
      turn: drive('all', 'rz', '-0.1*180/pi', { profile: 'sin(pi*(x - 1))' }),
    }
    const run = await lastRun({
      ...modelRod(32),
      root: undefined,
      ...shape,
      model: ['model.assemble'],
      solver: ['solver.modified-newton'],
      path: ['analysis.path'],
      clamps: clamp('start or end'),
      stage: ['model.stage', { release: Object.keys(shape).join() }, { conditions: ['clamps'] }],
      ...probes([1, 0, 0], ['uy']),
      integrator: [`integrator.${integrator}`],
      motion: ['analysis.transient', { duration: 1.1, step }],
    })
    expectWithin(last(run, 'uy'), -0.1811, tolerance)
    expectWithin(energyOf(run)[0], 0.2443, 1e-4)
    if (integrator !== 'implicit-euler') expectWithin(energyOf(run).at(-1), 0.2443, tolerance)
  })

  // prettier-ignore
  it.each([
    [-0.12, 0.0758, 0.6802], [-0.1, 0.0774, 0.7309], [-0.075, 0.0778, 0.7914], [-0.05, 0.0777, 0.8563],
    [-0.025, 0.0779, 0.9332], [0, 0.0778, 1.0201], [0.025, 0.0771, 1.1162], [0.05, 0.0756, 1.2217],
    [0.075, 0.0731, 1.3363], [0.1, 0.0691, 1.4585], [0.125, 0.063, 1.5836], [0.15, 0.0539, 1.7026],
    [0.175, 0.0407, 1.798], [0.2, 0.0215, 1.8399],
  ])('B4: presses a curled fibre on a floor, with its end at x = %f', async (x, moment, force) => {
    const [GA, EA, EI, radius] = [3.92958e8 * 1.00531e-5, 1.02169e9 * 1.00531e-5, 1.02169e9 * 5.22761e-12, 0.4 / Math.PI]
    const run = await lastRun({
      mesh: ['mesh.curve', { x: `${radius}*sin(pi*s)`, y: `${radius}*(1 - cos(pi*s))`, n: 2 }],
      ...directRod('element.chebyshev-rod', [GA, GA, EA], [EI, 100 * EI, 100 * EI], {
        ...{ degree: 24, axis: [0, 0, 1], natural: 'curvature', curvature: [4, 0, 0] },
      }),
      root: clamp('start'),
      hold: ['condition.support', { where: 'end', fix: ['uz', 'rx', 'ry', 'rz'] }],
      slide: drive('end', 'ux', x),
      lower: drive('end', 'uy', 0.088 - 2 * radius),
      floor: ['condition.foundation', { acts: 'floor', direction: [0, -1, 0], stiffness: 1e4 }],
      model: ['model.assemble'],
      ...probes([0, 2 * radius, 0], ['shearForce', 'moment1']),
      solver: [x === 0 ? 'solver.anm' : 'solver.newton'],
      path: ['analysis.path'],
    })
    expectWithin(Math.abs(last(run, 'moment1')), moment, 0.01)
    expectWithin(last(run, 'shearForce'), force, 0.01)
  })

  // R_y(90°) R_x(90°) is a turn of 120° about (1, 1, −1). The end turns straight there, and not by the thesis's way.
  const twisting = {
    hold: ['condition.support', { where: 'end', fix: ['ux', 'uz'] }],
    lower: drive('end', 'uy', -2 / Math.PI),
    ...Object.fromEntries(
      [1, 1, -1].map((sign, a) => [`turn${a}`, drive('end', `r${'xyz'[a]}`, (sign * 120) / Math.sqrt(3))]),
    ),
  }

  it('B5: twists the half circle out of its plane', async () => {
    const runs = await solve(
      graphOf({
        ...halfCircle(16, [1.2, 1.2, 0.8], twisting),
        ...Object.fromEntries(
          MOVES.map((name, a) => [`n${a}`, ['probe.force', { name: `n${a}`, where: 'end', component: name[1] }]]),
        ),
        path: ['analysis.path'],
        ...heldStill,
      }),
    )
    const [path, still] = runs.slice(-2)
    expect(gap(ends(path, MOVES), [0.539939 - 1, 0.31831, -0.539939])).toBeLessThan(1e-5)
    expect(gap(ends(path, ['n0', 'n1', 'n2']), [1.739246, 1.674237, 1.739246])).toBeLessThan(1e-4)
    expectWithin(energyOf(still)[0], 4.259448, 1e-6)
  })

  it('B5: keeps its energy once the driven end has stopped', async () => {
    const run = await lastRun({
      ...halfCircle(16, [1.2, 1.2, 0.8], twisting),
      integrator: ['integrator.runge-kutta'],
      motion: ['analysis.transient', { duration: 2, step: 0.005, lambda: 'if(t < 0.5, 2*t^2, 1 - 2*max(0, 1 - t)^2)' }],
    })
    const after = energyOf(run).filter((_, i) => run.path.time[i] > 1.01)
    expect(Math.min(...after)).toBeGreaterThan(4.259448)
    expectWithin(Math.min(...after), Math.max(...after), 1e-3)
  })
})

describe('the clothoid', () => {
  const tipOf = async (entries, length = 1) => {
    const run = await lastRun({
      solver: ['solver.anm'],
      ...entries,
      model: ['model.assemble'],
      ...probes([0, 0, length], MOVES),
      path: ['analysis.path', { target: entries.weight ? 1 : 0 }],
    })
    return ends(run, MOVES).map((value, a) => value + (a === 2 ? length : 0))
  }

  it.each([
    [1, [0, 'pi*z', 0], [0.43825914739, 0, 0.779893400377]],
    [1, ['10 - 10*z', '40*z', '5 + 5*z'], [0.303620193276, -0.043097132389, 0.309598947071]],
    [10, [0, 'pi*z', 0], [0.468169978585, 0, 0.499898694206]],
  ])(
    'K1: gives the exact shape of a length %i with the curvature %j',
    { timeout: 300_000 },
    async (length, curvature, expected) => {
      const rod = upright('element.clothoid', 1, { natural: 'curvature', curvature }, length)
      const tip = await tipOf({ ...rod, ...PRECISE }, length)
      expect(gap(tip, expected)).toBeLessThan(1e-9)
    },
  )

  it.each([
    [1, [3.53273, 34.8069]],
    [4, [3.51614, 22.0733]],
  ])('K2: has the frequencies of %i clothoids', async (cells, expected) => {
    const { modes } = await lastRun({
      ...upright('element.clothoid', cells),
      model: ['model.assemble'],
      modes: ['analysis.vibration', { count: 4 }],
    })
    modes.forEach(({ frequency }, k) => expectWithin(2 * Math.PI * frequency, expected[k >> 1], 3e-6))
  })

  const curl = (type, cells, params = {}) => ({
    ...upright(type, cells, { natural: 'curvature', curvature: [0, 10, 2], ...params }),
    weight: ['load.gravity', { acceleration: [0, 0, 50] }],
  })
  const HANGING = [0.185084, 0.169388, 0.429827]

  it.each([
    [4, 1.2e-2],
    [8, 4.6e-4],
    [16, 2.3e-5],
  ])('K3: hangs a curl of %i clothoids', async (cells, error) => {
    const miss = gap(await tipOf(curl('element.clothoid', cells)), HANGING)
    expectWithin(miss, error, 0.05)
  })

  it('K3: agrees with one Chebyshev cell', async () => {
    const miss = gap(await tipOf(curl('element.chebyshev-rod', 1, { degree: 24 })), HANGING)
    expect(miss).toBeLessThan(2e-6)
  })

  it.each([0.011, 0.033])('lets a curl fall and come to rest in steps of %f', async (step) => {
    const run = await lastRun({
      ...curl('element.clothoid', 8),
      air: ['condition.damping', { mass: 6, stiffness: 0.002 }],
      model: ['model.assemble'],
      ...probes([0, 0, 1], MOVES),
      solver: ['solver.newton'],
      motion: ['analysis.transient', { duration: 4, step }],
    })
    expect(run.cost.steps).toBeLessThan(1.1 * (4 / step))
    expect(gap(ends(run, MOVES), HANGING.with(2, HANGING[2] - 1))).toBeLessThan(1e-3)
  })
})

describe('shooting', () => {
  const startsOf = async (params) =>
    (await solve(graphOf({ shoot: ['analysis.shooting', params] }))).map((run) => ends(run, ['tilt', 'moment']))

  it.each([
    [
      '1',
      [
        [1.32403, -4.129484],
        [1.906708, 3.515063],
      ],
    ],
    [
      '1 + 0.66*cos(2*pi*s/0.65)',
      [
        [1.191507, -2.583131],
        [2.010846, 1.880644],
      ],
    ],
  ])('F2: finds both shapes for the stiffness %s', async (stiffness, expected) => {
    const starts = await startsOf({ axialMoment: 0, torque: 10, distance: 0.9, stiffness })
    for (const start of expected) expect(Math.min(...starts.map((each) => gap(each, start)))).toBeLessThan(2e-6)
  })

  it('gives the same shapes in other units', async () => {
    const starts = await startsOf({ length: 2, stiffness: 6, tension: 1.5, axialMoment: 3, torque: 3, distance: 1.4 })
    expect(gap(starts.flat(), [0.295174, 3 * 2.508057, 2.510298, 3 * 0.680866])).toBeLessThan(3e-6)
  })

  it('counts no shape twice when the stiffness jumps', async () => {
    const [smooth, stepped] = [
      await startsOf({ stiffness: '1.5 + 0.5*tanh(100*(s - 0.3))' }),
      await startsOf({ stiffness: '1 + (s > 0.3)' }),
    ]
    expect(stepped).toHaveLength(smooth.length)
    expect(gap(stepped.flat(), smooth.flat())).toBeLessThan(0.05)
  })

  it('F1: gives the end loads under which element.rod reaches the target', async () => {
    const [[tilt, moment]] = await startsOf({ tilt: '0.5*180/pi', moment: 1 })
    const tangent = [Math.sin(tilt), 0, Math.cos(tilt)]
    const run = await lastRun({
      mesh: ['mesh.curve', { x: `${tangent[0]}*s`, z: `${tangent[2]}*s`, n: 24 }],
      ...directRod('element.rod', [1e8, 1e8, 1e8], [1, 1, 1]),
      root: clamp('start'),
      load: ['load.point', { where: 'end', force: [0, 0, 1], moment: [-0.167738, 3.132467, 1] }],
      model: ['model.assemble'],
      ...probes(tangent, MOVES),
      ...probes([0, 0, 0], ['moment1'], 'root-'),
      solver: ['solver.anm'],
      path: ['analysis.path'],
    })
    const tip = ends(run, MOVES).map((value, a) => value + tangent[a])
    expect(gap(tip, [0.62441, 0.316406, 0])).toBeLessThan(1e-5)
    expectWithin(last(run, 'root-moment1'), moment, 1e-3)
  })
})

describe('the stocky beam of Cao and Tucker', () => {
  it.each(['element.rod', 'element.chebyshev-rod'])('T1: has its frequencies as an %s', async (type) => {
    const { modes } = await lastRun({
      mesh: ['mesh.curve', { x: 0, z: 's', n: type === 'element.rod' ? 20 : 1 }],
      material: ['material.elastic', { young: 7.1e10, poisson: 0.32, density: 2730 }],
      rod: [type, { section: 'rectangle', width: 0.04, height: 0.06, axis: [1, 0, 0] }],
      root: clamp('start'),
      model: ['model.assemble'],
      modes: ['analysis.vibration', { count: 7 }],
    })
    const found = modes.map(({ frequency }) => 2 * Math.PI * frequency)
    for (const expected of [206.78, 309.672, 1286.01, 1908.08, 3557.86, 5206.26])
      expect(Math.min(...found.map((omega) => Math.abs(omega / expected - 1)))).toBeLessThan(2e-4)
  })
})
