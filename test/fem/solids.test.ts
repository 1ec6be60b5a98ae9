import { describe, expect, it } from 'vitest'
import { solve as solveByApi } from '../../src/api'
import { solidPart } from '../../src/fem/elements/solid/solid'
import { prescribe } from '../../src/fem/constraints/supports'
import { followerPressure } from '../../src/fem/loads/follower-pressure'
import { temperatureLoad } from '../../src/fem/loads/temperature'
import { plasticMaterial } from '../../src/fem/materials/plasticity/plastic-law'
import { Model } from '../../src/fem/model/model'
import { boxMesh } from '../../src/mesh/generate/box'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'
import { gridOf, probe, support, symmetries, symmetry } from '../support/solids'

const [model, linear, { newton, anm }] = [['model.assemble'], ['analysis.linear'], FOUR_SOLVERS]
const solved = async (entries) => (await solve(graphOf(entries))).at(-1)

describe.each(['stress', 'strain', 'axisymmetric', 'space'])('in %s', (plane) => {
  const elastic = { kind: 'elastic', young: 3, poisson: 0.3, density: 0, expansion: 0.01 }
  const materials = {
    elastic,
    rubber: { kind: 'rubber', shear: 1, bulk: 10, density: 0 },
    plastic: plasticMaterial({ ...elastic, yield: 0.03, hardening: 0.5, table: [], rule: 'isotropic' }),
  }

  const kinds = [{}, { order: 'linear' }, { order: 'incompatible' }, { integration: 'reduced' }]
  const strains = [{ strain: 'logarithmic' }, { strain: 'small' }]
  const cases = Object.keys(materials).flatMap((name) =>
    [...kinds, ...(name === 'rubber' ? [] : strains)].map((kind) => [name, kind]),
  )

  it.each(cases)('%s cells %o have an exact tangent and series', (name, kind) => {
    const size = { width: 1, height: 1, depth: 1, nx: 2, ny: 1, nz: 1 }
    const mesh = plane === 'space' ? boxMesh(size) : rectangleMesh(size)
    const part = solidPart({
      source: 'solid',
      mesh,
      where: 'all',
      material: materials[name],
      plane,
      thickness: 2,
      ...kind,
    })
    const heat = { change: 1, difference: 0, profile: (x, y) => x * x + y }
    let { problem } = new Model(
      'model',
      [part],
      [
        prescribe('base', 'bottom', ['ux', 'uy', 'uz'], 0),
        followerPressure({ source: 'push', where: 'top or right', scaled: true }, 0.05),
        ...(name === 'rubber' ? [] : [temperatureLoad({ source: 'heat', where: 'all', scaled: true }, heat)]),
      ],
    )
    const state = stateOf(problem, 1, 0.01)
    expect(tangentError(problem, state, stateOf(problem, 2, 0.01))).toBeLessThan(1e-6)
    if (kind.strain === 'logarithmic') return expect(problem.expand).toBeUndefined()
    if (name === 'plastic') problem = problem.plasticity.withLaw('smoothed')
    expect(seriesOrder(problem, state, 3, name === 'plastic' ? 0.002 : 0.2)).toBeGreaterThan(3.8)
  })
})

/** A bar of 20 × 1 × 2 with E = 1200 and ν = 0, as a plane mesh or as a volume. */
const bar = (dimension, nx = 8) => ({
  mesh: [
    dimension === 2 ? 'mesh.rectangle' : 'mesh.box',
    { width: 20, height: 1, nx, ny: 1, ...(dimension === 3 && { depth: 2, nz: 1 }) },
  ],
  material: ['material.elastic', { young: 1200, poisson: 0, density: 3, expansion: 1e-4 }],
  solid: ['element.solid', { thickness: 2 }],
  root: support('left', 'ux', 'uy', 'uz'),
})
const [EA, EI] = [2400, 200]
const push = ['load.surface', { where: 'right', force: [-0.5, 0, 0] }]

describe.each([2, 3])('a bar in %i dimensions', (dimension) => {
  const at = (x) => [x, 0.5, dimension - 2]

  it('buckles at Euler’s load, in linear theory and on its path', async () => {
    const runs = await solve(
      graphOf({
        ...bar(dimension),
        push,
        model,
        anm,
        buckling: ['analysis.buckling'],
        path: ['analysis.path', { target: 2 }],
      }),
    )
    const [{ modes }, { events }] = ['buckling', 'path'].map((id) => runs.find(({ node }) => node === id))
    for (const { lambda } of [modes[0], events[0]]) expectWithin(lambda, (Math.PI ** 2 * EI) / 40 ** 2, 0.005)
  })

  it('buckles when it is heated between two walls', async () => {
    const [root, heat] = [support('left or right', 'ux', 'uy', 'uz'), ['load.temperature']]
    const { modes } = await solved({ ...bar(dimension, 20), root, heat, model, buckling: ['analysis.buckling'] })
    // Shear softens it by the Euler load over (5/6) GA.
    const euler = (4 * Math.PI ** 2 * EI) / 20 ** 2
    expectWithin(modes[0].lambda, euler / (1 + euler / 1000) / (EA * 1e-4), 0.01)
  })

  it('vibrates as a cantilever, and has its rigid modes when it is free', async () => {
    const frequencyOf = (root) => (root / 20) ** 2 * (Math.sqrt(EI / 6) / (2 * Math.PI))
    const vibration = ['analysis.vibration', { count: 7 }]
    expectWithin((await solved({ ...bar(dimension), model, vibration })).modes[0].frequency, frequencyOf(1.8751), 0.005)
    const { modes } = await solved({ ...bar(dimension), root: undefined, model, vibration })
    expectWithin(modes[3 * (dimension - 1)].frequency, frequencyOf(4.73), 0.02)
  })

  it('is rolled up by a moment on a rigid end', async () => {
    const run = await solved({
      ...bar(dimension),
      end: ['condition.rigid', { where: 'right', at: at(21) }],
      moment: ['load.point', { where: `near(${at(21)})`, moment: [0, 0, (EI * Math.PI) / 40] }],
      model,
      uy: probe('uy', at(20)),
      anm,
      path: ['analysis.path'],
    })
    expectWithin(last(run, 'uy'), 40 / Math.PI, 0.01)
  })

  it('is tied to a finer one', async () => {
    const { mesh, material, solid, root } = bar(dimension)
    const run = await solved({
      mesh,
      material,
      solid,
      finer: [mesh[0], { ...mesh[1], ny: 3 }],
      moved: ['mesh.transform', { translation: [20, 0, 0] }],
      second: solid,
      root: ['condition.support', { ...root[1], where: 'x == 0' }],
      seam: ['condition.tie', { where: 'x == 20' }],
      load: ['load.surface', { where: 'x == 40', force: [0, 0.5, 0] }],
      model,
      uy: probe('uy', at(40)),
      linear,
    })
    expectWithin(last(run, 'uy'), 40 ** 3 / (3 * EI), 0.005)
  })

  it('rests on springs and on a foundation, with its weight and that of a mass', async () => {
    const run = await solved({
      ...bar(dimension),
      material: ['material.elastic', { young: 1e7, density: 3 }],
      root: ['condition.spring', { where: 'left', stiffness: [1, 0, dimension - 2] }],
      bed: ['condition.foundation', { where: 'bottom', direction: [0, -1, 0], stiffness: 5 }],
      mass: ['condition.mass', { where: `near(10, 1, ${2 * dimension - 4})`, mass: 1e-3 }],
      weight: ['load.gravity', { acceleration: [0, -1, 0] }],
      model,
      uy: probe('uy', at(10)),
      force: ['probe.force', { name: 'force', where: 'bottom', component: 'y' }],
      linear,
    })
    expectWithin(last(run, 'uy'), -3 / 5, 1e-3)
    expectWithin(last(run, 'force'), -120.001, 1e-7)
  })

  it('is stopped by a plane', async () => {
    const run = await solved({
      ...bar(dimension),
      solid: ['element.solid', { thickness: 2, faceNodes: true }],
      root: support('left', 'uy', 'uz'),
      drive: ['condition.displacement', { where: 'left', component: 'ux', value: 0.11 }],
      wall: ['condition.contact', { where: 'right', point: [20.1, 0, 0], normal: [-1, 0, 0], softness: 1e-6 }],
      guide: symmetry('bottom', 'y'),
      model,
      force: ['probe.force', { name: 'force', where: 'right', component: 'x' }],
      newton,
      path: ['analysis.path'],
    })
    expectWithin(last(run, 'force'), (EA * 0.01) / 20, 0.002)
  })

  it('keeps a plastic strain once a stage has unloaded it', async () => {
    const pull = (force) => ['load.surface', { where: 'right', force: [force, 0, 0] }]
    const run = await solved({
      ...bar(dimension, 1),
      material: ['material.plastic', { young: 1e6, yield: 1, hardening: 1e4 }],
      root: undefined,
      ...symmetries(dimension),
      pull: pull(1.5),
      model,
      ux: probe('ux', at(20)),
      plasticStrain: probe('plasticStrain', at(10)),
      newton,
      first: ['analysis.path'],
      back: pull(-1.5),
      stage: ['model.stage', {}, { conditions: ['back'] }],
      second: ['analysis.path'],
    })
    expectWithin(last(run, 'plasticStrain'), 0.5 / 1e4, 1e-3)
    expectWithin(last(run, 'ux'), 10 / 1e4, 1e-3)
  })

  it('holds up under Verify', async () => {
    const load = ['load.surface', { where: 'right', force: [0, 0.2, 0] }]
    const entries = {
      ...bar(dimension),
      load,
      model,
      uy: probe('uy', at(20)),
      sxx: probe('sxx', [10, 0, 0]),
      anm,
      path: ['analysis.path'],
    }
    const { verification } = await solveByApi(graphOf(entries), { verify: true, threads: 1 })
    expect(verification.status).toBe('holds')
  })
})

it('weighs a whole body of revolution', async () => {
  const run = await solved({
    ...bar(2),
    solid: ['element.solid', { plane: 'axisymmetric' }],
    root: support('bottom', 'uy'),
    weight: ['load.gravity', { acceleration: [0, -1, 0] }],
    model,
    force: ['probe.force', { name: 'force', where: 'bottom', component: 'y' }],
    linear,
  })
  expectWithin(last(run, 'force'), -3 * Math.PI * 20 ** 2, 1e-9)
})

it('loads a face and the shell on it once', async () => {
  const run = await solved({
    ...bar(3),
    face: ['mesh.surface', { x: '20*u', y: 'v', z: '2', nu: 8, nv: 1 }],
    skin: ['element.shell', { thickness: 0.01 }],
    load: ['load.pressure', { where: 'z == 2', pressure: 1 }],
    model,
    force: ['probe.force', { name: 'force', where: 'x == 0', component: 'z' }],
    linear,
  })
  expectWithin(last(run, 'force'), -20, 1e-7)
})

it.each([2, 3])('amplifies an imperfection by P / (P_cr − P), in %i dimensions', async (dimension) => {
  const run = await solved({
    ...bar(dimension),
    push,
    model,
    imperfect: ['model.imperfection', { amplitude: 0.01 }],
    uy: probe('uy', [20, 0.5, 0]),
    anm,
    path: ['analysis.path', { target: (Math.PI ** 2 * EI) / 40 ** 2 / 2 }],
  })
  expectWithin(Math.abs(last(run, 'uy')), 0.01, 0.01)
})

it('warns when the corner of a bonded pad folds over', async () => {
  const { messages } = await run(
    graphOf({
      mesh: ['mesh.rectangle', { width: 2, height: 1, nx: 4, ny: 2 }],
      material: ['material.rubber'],
      solid: ['element.solid', { plane: 'strain' }],
      base: support('bottom', 'ux', 'uy'),
      bond: support('top', 'ux'),
      press: ['condition.displacement', { where: 'top', component: 'uy', value: -0.8 }],
      model,
      anm,
      path: ['analysis.path', { stability: 'false' }],
    }),
  )
  expect(messages.find(({ node }) => node === 'solid').text).toMatch(/corner of a cell turns inside out/)
})

it('keeps the steps before a cell turns inside out', async () => {
  const crush = ['condition.displacement', { where: 'right', component: 'ux', value: -30 }]
  const entries = { ...bar(2, 1), crush, guide: support('all', 'uy'), model, newton, anm, path: ['analysis.path'] }
  const { runs } = await run(graphOf(entries))
  for (const { status, reason, path } of runs) {
    expect(status).toBe('not-converged')
    expect(reason).toMatch(/cell 1 turns inside out/)
    expect(path.lambda.at(-1)).toBeGreaterThan(0.3)
    expect(path.lambda.at(-1)).toBeLessThan(2 / 3)
  }
})

it.each([
  [
    'along z',
    { ...bar(3, 1), root: support('back', 'ux', 'uy', 'uz') },
    { where: 'front', component: 'uz', value: 0.4 },
  ],
  [
    'round a ring',
    {
      ...bar(2, 1),
      solid: ['element.solid', { plane: 'axisymmetric' }],
      mesh: gridOf('triangle', [1, 1], (x, y) => [10 + x, y, 0]),
      root: support('all', 'uy'),
    },
    { where: 'all', component: 'ux', value: 2 },
  ],
])('warns of a large elastic strain %s', async (_, body, drive) => {
  const { messages } = await run(
    graphOf({ ...body, drive: ['condition.displacement', drive], model, anm, path: ['analysis.path'] }),
  )
  expect(messages.find(({ node }) => node === 'solid').text).toMatch(/exceeds 15 %/)
})

const ring = ['element.solid', { plane: 'axisymmetric' }]
it.each([
  [{ root: support('left', 'ux') }, /free to slide along y/],
  [
    { root: support('near(0, 0, 0)', 'ux', 'uy') },
    /free to turn about the axis along z through \(0, 0, 0\)\. Add a support off that axis\.$/,
  ],
  [{ solid: ring, root: undefined }, /free to slide along y/],
  [{ solid: ring, push: ['load.edge', { where: 'top', force: [0, 1, 0] }] }, /Use load.surface/],
  [{ solid: ring, mesh: gridOf('triangle', [1, 1], (x, y) => [x - 0.5, y, 0]) }, /negative radius/],
  [{ other: ['mesh.cylinder'], shell: ['element.shell'] }, /is a plane solid, and this part is not/],
  [{ mesh: ['mesh.cylinder'] }, /curved or tilted/],
  [
    { mesh: gridOf('hexahedron', [1, 1, 1], (x, y, z) => [x, y, x * y ? -z : z]) },
    /Cell 1 is (turned inside out|folded)/,
  ],
  [{ push: ['load.surface', { where: 'right', force: [0, 0, 1] }] }, /no uz/],
  [{ push: ['condition.contact', { where: 'right' }] }, /does not move along z/],
  ...['shell', 'dkt', 'rod', 'truss'].map((name) => [
    {
      material: ['material.rubber'],
      solid: [`element.${name}`, { where: name === 'rod' || name === 'truss' ? 'top' : 'all' }],
    },
    /Only element.solid takes material.rubber/,
  ]),
])('names what is wrong with model %#', async (change, message) => {
  expect((await errorOf(graphOf({ ...bar(2), push, ...change, model, linear }))).text).toMatch(message)
})
