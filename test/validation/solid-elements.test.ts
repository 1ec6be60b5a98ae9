import { describe, expect, it } from 'vitest'
import { solve as solveByApi } from '../../src/api'
import { errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'
import { gridOf, probe, support, symmetries, symmetry } from '../support/solids'

const [model, linear, { newton, anm }] = [['model.assemble'], ['analysis.linear'], FOUR_SOLVERS]
const solved = async (entries) => (await solve(graphOf(entries)))[0]
const warningsOf = async (entries) =>
  (await run(graphOf(entries))).messages.flatMap(({ level, text }) => (level === 'note' ? [] : text)).join('\n')

const [LINEAR, INCOMPATIBLE] = [{ order: 'linear' }, { order: 'incompatible' }]
const [REDUCED, POINTWISE] = [{ integration: 'reduced' }, { dilatation: 'pointwise' }]

/** A cantilever of 8 × 1 × 1.5, with a force on a corner. */
const cantilever = (params, material = ['material.elastic', { young: 1000, density: 1 }], force = 1) => ({
  mesh: ['mesh.box', { width: 8, height: 1, depth: 1.5, nx: 4, ny: 2, nz: 2 }],
  material,
  solid: ['element.solid', params],
  root: support('left', 'ux', 'uy', 'uz'),
  load: ['load.point', { where: 'near(8, 0, 0)', force: [0, force, 0] }],
  model,
  uy: probe('uy', [8, 0, 0]),
})

// The numbers are those of CalculiX 2.20 on the same mesh.
describe('a coarse cantilever agrees with CalculiX', () => {
  it.each([
    ['C3D20', POINTWISE, 1.378054, 1.387594, 1.163937],
    ['C3D20R', REDUCED, 1.407437, 1.419824, 1.151082],
    ['C3D8', LINEAR, 0.5574859, 0.5638153, 7.068689],
    ['C3D8I', INCOMPATIBLE, 1.32899, 1.340299, 2.788744],
  ])('as %s bends and buckles', async (_, params, small, large, factor) => {
    expectWithin(last(await solved({ ...cantilever(params), linear }), 'uy'), small, 1e-5)
    const solvers = params === INCOMPATIBLE ? FOUR_SOLVERS : { anm }
    for (const run of await solve(graphOf({ ...cantilever(params), ...solvers, path: ['analysis.path'] })))
      expectWithin(last(run, 'uy'), large, 1e-4)
    const load = ['load.point', { where: 'right', force: [-0.2, 0, 0] }]
    const { modes } = await solved({ ...cantilever(params), load, buckling: ['analysis.buckling', { count: 1 }] })
    expectWithin(modes[0].lambda, factor, 1e-5)
  })

  it.each([
    ['C3D20R', REDUCED, 0.4719668],
    ['C3D8', LINEAR, 0.5782123],
  ])('in the third frequency of %s', async (_, params, frequency) => {
    const { modes } = await solved({ ...cantilever(params), vibration: ['analysis.vibration', { count: 3 }] })
    expectWithin(modes[2].frequency, frequency, 1e-5)
  })

  it.each([
    ['steel that yields', ['material.plastic', { young: 1000, yield: 1, hardening: 50 }], 0.06, 0.1452581, 2e-3],
    ['Mooney’s rubber', ['material.rubber', { shear: 300, mooney: 50, bulk: 2000 }], 5, 5.391692, 1e-4],
    ['Yeoh’s rubber', ['material.rubber', { shear: 200, yeoh2: 300, yeoh3: 2000, bulk: 2000 }], 5, 5.917537, 1e-4],
  ])('as C3D20R of %s', async (_, material, force, deflection, share) => {
    const run = await solved({ ...cantilever(REDUCED, material, force), newton, path: ['analysis.path'] })
    expectWithin(last(run, 'uy'), deflection, share)
  })

  it.each([
    ['logarithmic', 3.946866],
    ['small', 4.828585],
  ])('as C3D20R that yields far, with a %s strain', async (strain, deflection) => {
    const material = ['material.plastic', { young: 1000, yield: 1, hardening: 50 }]
    const run = await solved({ ...cantilever({ ...REDUCED, strain }, material, 0.25), newton, path: ['analysis.path'] })
    expectWithin(last(run, 'uy'), deflection, 2e-3)
  })

  const orthotropic = [
    'material.orthotropic',
    {
      ...{ young1: 1000, young2: 300, young3: 200, poisson12: 0.3, poisson13: 0.2, poisson23: 0.4 },
      ...{ shear12: 150, shear13: 100, shear23: 60, expansion1: 1e-3, expansion2: 3e-3, expansion3: 5e-3 },
    },
  ]
  const tilted = { ...REDUCED, direction1: [2, 1, 1], direction2: [0, 1, -3] }

  it.each([
    ['tilted', tilted, 4.502091, -0.01954275],
    ['cylindrical', { direction1: ['x + 1', 'y + 2', 0], direction2: ['-y - 2', 'x + 1', 0] }, 3.394442, -0.02183748],
  ])('if it is orthotropic in %s axes, loaded or heated', async (_, params, loaded, heated) => {
    const body = cantilever(params, orthotropic)
    expectWithin(last(await solved({ ...body, linear }), 'uy'), loaded, 1e-5)
    expectWithin(last(await solved({ ...body, load: ['load.temperature'], linear }), 'uy'), heated, 1e-5)
  })

  it('if it is anisotropic', async () => {
    const stiffness = `900 200 150 30 -20 10
      200 700 120 -25 15 35
      150 120 500 12 40 -18
      30 -25 12 220 22 -14
      -20 15 40 22 160 28
      10 35 -18 -14 28 110`
    const run = await solved({ ...cantilever(tilted, ['material.anisotropic', { stiffness }]), linear })
    expectWithin(last(run, 'uy'), 2.894002, 1e-5)
  })
})

/** A unit square or cube between planes of symmetry. */
const unit = (dimension, material, params = {}) => ({
  mesh: dimension === 2 ? ['mesh.rectangle', { nx: 1, ny: 1 }] : ['mesh.box', { nx: 1, ny: 1, nz: 1 }],
  material,
  solid: ['element.solid', params],
  ...symmetries(dimension),
})

it('stretches a ply off its axis as its turned compliance says', async () => {
  const [c, s] = [Math.cos(0.5), Math.sin(0.5)]
  const run = await solved({
    ...unit(2, ['material.orthotropic'], { direction1: [c, s, 0] }),
    y0: support('near(0, 0, 0)', 'uy'),
    x0: support('near(0, 0, 0) or near(0, 1, 0)', 'ux'),
    pull: ['load.pressure', { where: 'left or right', pressure: -1 }],
    model,
    ux: probe('ux', [1, 0, 0]),
    linear,
  })
  expectWithin(last(run, 'ux'), c ** 4 / 135e3 + (1 / 5150 - 0.634 / 135e3) * (c * s) ** 2 + s ** 4 / 8500, 1e-9)
})

it.each([2, 3])('pulls rubber with all four constants to twice its length, in %i dimensions', async (dimension) => {
  const runs = await solve(
    graphOf({
      ...unit(dimension, ['material.rubber', { shear: 1, mooney: 0.1, yeoh2: -0.02, yeoh3: 0.005, bulk: 1e5 }], LINEAR),
      pull: ['load.pressure', { where: 'right', pressure: -1 }],
      model,
      ux: probe('ux', [1, 0, 0]),
      ...FOUR_SOLVERS,
      path: ['analysis.path', { until: 'ux', target: 1 }],
    }),
  )
  // The nominal stress is 2 (λ − λ⁻²) (∂W/∂I₁ + ∂W/∂I₂ / λ), and I₁ − 3 = 2.
  for (const run of runs) expectWithin(last(run, 'lambda'), 3.5 * (0.4 - 0.02 * 4 + 0.005 * 12 + 0.1 / 2), 1e-4)
})

describe('a bar that yields far', () => {
  const bar = (dimension, strain, solvers, path) => ({
    ...unit(dimension, ['material.plastic', { young: 1e5, yield: 100, hardening: 1000 }], { strain }),
    pull: ['load.pressure', { where: 'right', pressure: -100 }],
    model,
    ux: probe('ux', [1, 0, 0]),
    sxx: probe('sxx', [0.5, 0.5, 0]),
    ...solvers,
    path: ['analysis.path', { stability: 'false', ...path }],
  })
  // The law adds a millionth of Young's modulus to any hardening.
  const stressAt = (strain) => (100 + 1000.1 * strain) / (1 + 1000.1 / 1e5)
  const { modified, hpp } = FOUR_SOLVERS

  it.each([2, 3])('follows its curve of true stress, in %i dimensions', async (dimension) => {
    const entries = bar(dimension, 'logarithmic', { newton, modified, hpp }, { until: 'ux', target: 0.6 })
    for (const run of await solve(graphOf(entries))) {
      expectWithin(last(run, 'sxx'), stressAt(Math.log(1.6)), 1e-5)
      expectWithin(last(run, 'lambda'), stressAt(Math.log(1.6)) / 160, 1e-5)
    }
  })

  it('takes no hardening for a collapse', async () => {
    const run = await solved(bar(2, 'logarithmic', { newton }, { target: stressAt(Math.log(1.4)) / 140 }))
    expectWithin(last(run, 'ux'), 0.4, 1e-5)
  })

  it('keeps its first shape if its strains are small', async () => {
    for (const run of await solve(graphOf(bar(2, 'small', FOUR_SOLVERS, { until: 'ux', target: 0.1 }))))
      expectWithin(last(run, 'lambda'), stressAt(0.1) / 100, 2e-3)
  })

  it.each([
    ['green', newton, 0.05, /Set strain to logarithmic/],
    ['green', newton, 0.01, /^$/],
    ['logarithmic', newton, 0.3, /^$/],
    ['logarithmic', anm, 0.3, /logarithmic strain has none.*solver.newton/],
  ])('says what holds with a %s strain, in case %#', async (strain, solver, target, message) => {
    expect(await warningsOf(bar(2, strain, { solver }, { until: 'ux', target }))).toMatch(message)
  })
})

it('bends a cantilever as linear theory does if its strains are small, by every solver', async () => {
  const body = cantilever({ ...REDUCED, strain: 'small' })
  for (const run of await solve(graphOf({ ...body, ...FOUR_SOLVERS, path: ['analysis.path'] })))
    expectWithin(last(run, 'uy'), 1.407437, 1e-5)
})

it.each([LINEAR, INCOMPATIBLE, REDUCED])('does not lock at the limit pressure of a tube, with %j', async (params) => {
  const run = await solved({
    mesh: gridOf('quadrilateral', [6, 1], (r, y) => [1 + r, y / 4, 0]),
    material: ['material.plastic', { young: 1e5, yield: 1 }],
    solid: ['element.solid', { ...params, plane: 'axisymmetric' }],
    ends: symmetry('y == 0 or y == 0.25', 'y'),
    inside: ['load.pressure', { where: 'x == 1', pressure: 1 }],
    model,
    ux: probe('ux', [1, 0, 0]),
    newton,
    path: ['analysis.path', { until: 'ux', target: 1e-3 }],
  })
  expectWithin(last(run, 'lambda'), (2 / Math.sqrt(3)) * Math.LN2, 0.005)
})

it.each([2, 3])(
  'passes an edge’s load and a stress from first to second order, in %i dimensions',
  async (dimension) => {
    const run = await solved({
      mesh: dimension === 2 ? ['mesh.rectangle', { nx: 2, ny: 2 }] : ['mesh.box', { nx: 2, ny: 2, nz: 1 }],
      material: ['material.elastic'],
      solid: ['element.solid', { where: 'x <= 0.5' }],
      other: ['element.solid', { ...LINEAR, where: 'x >= 0.5' }],
      ...symmetries(dimension),
      pull: ['load.edge', { where: dimension === 2 ? 'right' : 'right and (z == 0 or z == 1)', force: [1, 0, 0] }],
      model,
      sxx: probe('sxx', [0.4, 0.3, 0]),
      linear,
    })
    expectWithin(last(run, 'sxx'), dimension - 1, 1e-9)
  },
)

it('lets Verify find that linear cells are too stiff in bending', async () => {
  const graph = graphOf({ ...cantilever(LINEAR), linear })
  expect((await solveByApi(graph, { verify: true, threads: 1 })).verification.status).not.toBe('holds')
})

describe('warnings and errors', () => {
  const row = ['mesh.box', { width: 8, height: 1, depth: 1.5, nx: 4, ny: 1, nz: 1 }]

  it('refuse a single row of reduced bricks, and say why', async () => {
    const entries = { ...cantilever(REDUCED), mesh: row, linear }
    expect((await errorOf(graphOf(entries))).text).toMatch(/mechanism/)
    expect(await warningsOf(entries)).toMatch(/Cell 1 has no neighbour beside it/)
    expect(await warningsOf({ ...cantilever(REDUCED), linear })).toBe('')
  })

  it.each([
    [{ mesh: gridOf('tetrahedron', [1, 1, 1]), solid: ['element.solid', LINEAR] }, /first-order tetrahedron locks/],
    [{ solid: ['element.solid', POINTWISE] }, /may lock/],
    [{ solid: ['element.solid', INCOMPATIBLE] }, /squeezed by more than a quarter/],
    [{ solid: ['element.solid', LINEAR] }, /^$/],
  ])('tell when rubber is in doubt, in model %#', async (change, message) => {
    const press = ['condition.displacement', { where: 'y == 1', component: 'uy', value: -0.3 }]
    const entries = { ...unit(3, ['material.rubber']), ...change, press, model, anm, path: ['analysis.path'] }
    expect(await warningsOf(entries)).toMatch(message)
  })

  const rod = (start) => ({
    line: ['mesh.curve', { x: `${start} + ${12 - start}*s`, y: '0.5', z: '0.75', n: (12 - start) / 2 }],
    rod: ['element.rod', { radius: 0.1 }],
  })
  const shell = (start) => ({
    sheet: ['mesh.surface', { x: `${start} + ${12 - start}*u`, y: '1', z: '1.5*v', nu: (12 - start) / 2, nv: 2 }],
    shell: ['element.shell', { thickness: 0.1 }],
  })
  it.each([
    ['a rod on a face', rod(8), true],
    ['a rod that runs in', rod(6), false],
    ['a rod on a rigid face', { ...rod(8), face: ['condition.rigid', { where: 'x == 8', at: [8, 0.5, 0.75] }] }, false],
    ['a shell on an edge', shell(8), true],
    ['a shell that overlaps', shell(6), false],
  ])('tell whether %s is hinged', async (_, parts, isHinged) => {
    const { mesh, material, solid, load } = cantilever({})
    const ends = support('x == 0 or x == 12', 'ux', 'uy', 'uz', 'rx')
    const text = await warningsOf({ mesh, material, solid, ...parts, ends, load, model })
    expect(text).toMatch(isHinged ? /hinged to a solid at \(8, / : /^$/)
  })

  const ply = ['material.orthotropic']
  it.each([
    [unit(3, ply, { direction1: [0, 2, 0] }), /direction2 is parallel to direction1/],
    [unit(3, ply, { direction1: [0, 0, 0] }), /direction1 is zero/],
    [unit(2, ply, { direction1: [1, 0, 1] }), /shear out of the plane/],
    [unit(3, ['material.orthotropic', { poisson23: 1.1 }]), /Check young3, poisson13 and poisson23/],
    [unit(3, ['material.anisotropic', { stiffness: '1 0 0 0 0 0' }]), /Give six/],
    [unit(3, ['material.anisotropic', { stiffness: '1 2 1 1 1 1\n'.repeat(6) }]), /must be symmetric/],
    [unit(3, ['material.anisotropic', { stiffness: '1 1 1 1 1 1\n'.repeat(6) }]), /not positive definite/],
    [{ ...unit(2, ['material.anisotropic']), solid: ['element.shell'] }, /Only element.solid takes material.aniso/],
    [{ ply, ...unit(3, ['material.laminate']) }, /takes no laminate/],
  ])('name what is wrong with material %#', async (entries, message) => {
    expect((await errorOf(graphOf({ ...entries, model }))).text).toMatch(message)
  })
})
