import { describe, expect, it } from 'vitest'
import { expectWithin, FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'
import { dimensionOf, gridOf, probe, quarterRing, SHAPES, support, symmetries, symmetry } from '../support/solids'

const model = ['model.assemble']
const linear = ['analysis.linear']
const newton = FOUR_SOLVERS.newton
const solved = async (entries) => (await solve(graphOf(entries)))[0]

describe.each(SHAPES)('cells that are each a %s', (shape) => {
  const dimension = dimensionOf(shape)
  /** Moves the inner nodes, and slides the outer ones along their sides. */
  const distort = (...point) =>
    point.map((x, c) =>
      c < dimension ? x + 0.5 * x * (1 - x) * Math.sin(2 + c + 3 * point[(c + 1) % 3] + 5 * point[(c + 2) % 3]) : 0,
    )
  const variants =
    dimension === 2
      ? ['stress', 'strain', 'axisymmetric'].map((plane) => ({ plane, thickness: 3 }))
      : [{ faceNodes: false }, { faceNodes: true }]

  const others = [{ order: 'linear' }, { order: 'incompatible', dilatation: 'projected' }, { dilatation: 'pointwise' }]
  const ofOthers = variants
    .filter(({ faceNodes }) => !faceNodes)
    .flatMap((each) => others.map((kind) => ({ ...each, ...kind })))

  it.each([...variants, ...ofOthers])('pass the patch test, with %j', async (params) => {
    const run = await solved({
      mesh: gridOf(shape, [2, 2, 2], distort),
      material: ['material.elastic'],
      solid: ['element.solid', params],
      ...symmetries(dimension),
      pull: ['load.surface', { where: 'x == 1', force: [2, 0, 0] }],
      push: ['load.pressure', { where: 'y == 1', pressure: 5 }],
      model,
      ...Object.fromEntries(
        ['sxx', 'syy', 'szz', 'sxy'].map((name) => [name, probe(name, [0.3, 0.8, dimension === 3 ? 0.6 : 0])]),
      ),
      linear,
    })
    const across = { strain: 0.3 * (2 - 5), axisymmetric: 2 }[params.plane] ?? 0
    for (const [name, stress] of Object.entries({ sxx: 2, syy: -5, szz: across, sxy: 0 }))
      expect(last(run, name)).toBeCloseTo(stress, 9)
  })

  it('bend exactly under a uniform curvature, even if they keep their volume', async () => {
    // A temperature that is linear in y bends a free bar by κ = α ∂T/∂y, with no stress.
    const run = await solved({
      mesh: gridOf(shape, [2, 1, 1], (x, y, z) => [10 * x, y, z]),
      material: ['material.elastic', { poisson: 0.4999, expansion: 1e-5 }],
      solid: ['element.solid'],
      ...symmetries(dimension),
      y0: support('near(0, 0, 0)', 'uy'),
      heat: ['load.temperature', { profile: 'y' }],
      model,
      uy: probe('uy', [10, 0, 0]),
      linear,
    })
    expectWithin(last(run, 'uy'), (-1e-5 * 10 ** 2) / 2, 1e-6)
  })

  it('carry the limit pressure (2/√3) σ ln 2 of a thick tube, and no more', async () => {
    // In space it is a slice of 10°, between planes of symmetry.
    const angle = Math.PI / 18
    const slice = (r, t, z) => [(1 + r) * Math.cos(angle * t), (1 + r) * Math.sin(angle * t), z / 4]
    const run = await solved({
      mesh: dimension === 2 ? gridOf(shape, [2, 1], (r, y) => [1 + r, y / 4, 0]) : gridOf(shape, [2, 1, 1], slice),
      material: ['material.plastic', { young: 1e5, yield: 1 }],
      solid: ['element.solid', { plane: 'axisymmetric' }],
      ends: dimension === 2 ? symmetry('y == 0 or y == 0.25', 'y') : symmetry('z == 0 or z == 0.25', 'z'),
      ...(dimension === 3 && {
        first: symmetry('y == 0', 'y'),
        second: ['condition.symmetry', { where: `y == x*tan(${angle})`, normal: 'around', axis: [0, 0, 1] }],
      }),
      inside: ['load.pressure', { where: dimension === 2 ? 'x == 1' : `x + y*tan(${angle / 2}) == 1`, pressure: 1 }],
      model,
      ux: probe('ux', [1, 0, 0]),
      newton,
      path: ['analysis.path', { until: 'ux', target: 1e-3 }],
    })
    expectWithin(last(run, 'lambda'), 0.80038, 0.01)
  })
})

describe('a thick tube in plane strain, on six cells', () => {
  const tube = (material, cells = [2, 3]) => ({
    mesh: quarterRing(1, 2, ...cells),
    material,
    solid: ['element.solid', { plane: 'strain' }],
    ...symmetries(2),
    inside: ['load.pressure', { where: 'u0', pressure: 1 }],
    model,
    ux: probe('ux', [1, 0, 0]),
  })

  it.each([0.3, 0.49999])('widens as Lamé says, with ν = %f', async (poisson) => {
    const run = await solved({
      ...tube(['material.elastic', { young: 1, poisson }]),
      syy: probe('syy', [1, 0, 0]),
      linear,
    })
    expectWithin(last(run, 'ux'), ((1 + poisson) * (5 - 2 * poisson)) / 3, 0.002)
    expectWithin(last(run, 'syy'), 5 / 3, 0.03)
  })

  it('collapses at 0.80038 σ, by every solver', async () => {
    const runs = await solve(
      graphOf({
        ...tube(['material.plastic', { young: 1e5, yield: 1 }]),
        vonMises: probe('vonMises', [1, 0, 0]),
        ...FOUR_SOLVERS,
        path: ['analysis.path', { until: 'ux', target: 3e-4 }],
      }),
    )
    for (const run of runs) {
      expectWithin(last(run, 'lambda'), 0.80038, 0.002)
      expectWithin(last(run, 'vonMises'), 1, 0.001)
      expect(run.events[0].kind).toBe('yield')
    }
  })
})

it('bends Cook’s membrane by 7.77 when it keeps its volume', async () => {
  const run = await solved({
    mesh: ['mesh.surface', { x: '48*u', y: '44*u + (44 - 28*u)*v', z: '0', nu: 16, nv: 16 }],
    material: ['material.elastic', { young: 250, poisson: 0.4999 }],
    solid: ['element.solid', { plane: 'strain' }],
    clamp: support('u0', 'ux', 'uy'),
    shear: ['load.edge', { where: 'u1', force: [0, 100 / 16, 0] }],
    model,
    uy: probe('uy', [48, 60, 0]),
    linear,
  })
  // From FreeFEM 4.11, with Taylor–Hood triangles on an adapted mesh of 44,000 unknowns.
  expectWithin(last(run, 'uy'), 7.771, 0.01)
})

it('bends the flag of Turek and Hron (2006), CSM1, by every solver', async () => {
  const root = '0.2 + sqrt(0.05^2 - (0.02*v - 0.01)^2)'
  const runs = await solve(
    graphOf({
      mesh: ['mesh.surface', { x: `(${root})*(1 - u) + 0.6*u`, y: '0.19 + 0.02*v', z: '0', nu: 30, nv: 2 }],
      material: ['material.elastic', { young: 1.4e6, poisson: 0.4, density: 1000 }],
      solid: ['element.solid', { plane: 'strain' }],
      clamp: support('u0', 'ux', 'uy'),
      weight: ['load.gravity', { acceleration: [0, -2, 0] }],
      model,
      ux: probe('ux', [0.6, 0.2, 0]),
      uy: probe('uy', [0.6, 0.2, 0]),
      ...FOUR_SOLVERS,
      path: ['analysis.path'],
    }),
  )
  for (const run of runs) {
    expectWithin(last(run, 'ux'), -7.187e-3, 0.01)
    expectWithin(last(run, 'uy'), -66.1e-3, 0.005)
  }
})

it('triples the stress at a hole in a wide plate', async () => {
  const run = await solved({
    mesh: ['mesh.outline', { points: '-40, -40\n40, -40\n40, 40\n-40, 40', holes: '0, 0, 1' }],
    material: ['material.elastic'],
    solid: ['element.solid'],
    left: support('left', 'ux'),
    pin: support('near(-40, -40, 0)', 'uy'),
    pull: ['load.surface', { where: 'right', force: [1, 0, 0] }],
    model,
    sxx: probe('sxx', [0, 1, 0]),
    linear,
  })
  expectWithin(last(run, 'sxx'), 3, 0.01)
})

describe('rubber', () => {
  it.each([
    ['in plane stress', ['mesh.rectangle', { nx: 1, ny: 1 }], 2],
    ['in space', ['mesh.box', { nx: 1, ny: 1, nz: 1 }], 3],
  ])('takes the true stress μ (s² − 1/s) at three times its length, %s', async (_, mesh, dimension) => {
    const runs = await solve(
      graphOf({
        mesh,
        material: ['material.rubber', { shear: 2, bulk: 2e4 }],
        solid: ['element.solid'],
        ...symmetries(dimension),
        pull: ['load.surface', { where: 'right', force: [1, 0, 0] }],
        model,
        ux: probe('ux', [1, 0, 0]),
        sxx: probe('sxx', [1, 0, 0]),
        ...FOUR_SOLVERS,
        path: ['analysis.path', { until: 'ux', target: 2 }],
      }),
    )
    for (const run of runs) {
      expectWithin(last(run, 'lambda'), 2 * (3 - 1 / 9), 1e-3)
      expectWithin(last(run, 'sxx'), 2 * (9 - 1 / 3), 1e-3)
    }
  })

  it('holds the pressure of an inflated thick tube', async () => {
    const run = await solved({
      mesh: quarterRing(1, 2, 3, 3),
      material: ['material.rubber', { bulk: 1e4 }],
      solid: ['element.solid', { plane: 'strain', thickness: 5 }],
      ...symmetries(2),
      inside: ['load.pressure', { where: 'u0', pressure: 1, follower: true }],
      model,
      ux: probe('ux', [1, 0, 0]),
      newton,
      path: ['analysis.path', { until: 'ux', target: 1 }],
    })
    // p = μ [ln s − 1 / (2s²)] between the hoop stretches of the two faces.
    const integral = (s) => Math.log(s) - 1 / (2 * s * s)
    expectWithin(last(run, 'lambda'), integral(2) - integral(Math.sqrt(7) / 2), 0.002)
  })
})
