import { describe, expect, it } from 'vitest'
import { velocity, wall } from '../../src/fem/constraints/flow'
import { flowPart } from '../../src/fem/elements/flow/flow'
import { Model } from '../../src/fem/model/model'
import { embedFile } from '../../src/graph/embedded-file'
import { boxMesh } from '../../src/mesh/generate/box'
import { surfaceMesh } from '../../src/mesh/generate/surface'
import { cutInto, cutMesh } from '../mesh/simplex-meshes'
import { errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, observedOrder, run, solve } from '../support/analysis'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'
import { meshOf } from '../validate/mesh-file'
import { node } from '../validate/sketch'

const bent = {
  point: (u, v) => [u + 0.2 * v * v, v + 0.1 * u * u, 0],
  nu: 3,
  nv: 2,
  sides: ['left', 'right', 'bottom', 'top'],
}

describe.each([
  { shape: 'quadrilateral', dimension: 2, mesh: surfaceMesh(bent) },
  {
    shape: 'hexahedron',
    dimension: 3,
    mesh: boxMesh({ width: 2, height: 1, depth: 1, nx: 2, ny: 2, nz: 1, grading: 1 }),
  },
  ...(['triangle', 'wedge', 'tetrahedron'] as const).map((shape) => {
    const mesh =
      shape === 'triangle' ? node('mesh.rectangle', { nx: 2, ny: 2 }) : node('mesh.box', { nx: 1, ny: 2, nz: 1 })
    return { shape, dimension: shape === 'triangle' ? 2 : 3, mesh: meshOf(cutInto(shape, { mesh })) }
  }),
])('the flow element on a $shape', ({ dimension, mesh }) => {
  describe.each(['galerkin', 'petrov-galerkin'])('with %s weighting', (weighting) => {
    const material = { kind: 'fluid', density: 2, viscosity: 0.05 }
    const conditions = [
      wall('wall', 'top or bottom'),
      velocity('inlet', 'left', [(_, y) => y * (1 - y), () => 0.1, () => 0]),
    ]
    const { problem } = new Model(
      'model',
      [flowPart({ source: 'flow', mesh, where: 'all', material, weighting }, dimension)],
      conditions,
    )

    it.each([1, 2, 3])('has a tangent that matches central differences (seed %i)', (seed) => {
      expect(tangentError(problem, stateOf(problem, seed, 1), stateOf(problem, seed + 10, 1))).toBeLessThan(1e-7)
    })

    it.each([1, 2, 3, 4])('leaves a residual of the next order after a series of order %i', (n) => {
      expect(seriesOrder(problem, stateOf(problem, 3, 0.05), n, 0.05)).toBeCloseTo(n + 1, 0)
    })
  })
})

const point = (name, quantity, at) => ({ [name]: ['probe.point', { name, quantity, at }] })
const path = { anm: ['solver.anm'], path: ['analysis.path'] }

const channel = (changes = {}, rest = path) =>
  graphOf({
    mesh: ['mesh.surface', { x: '10*u + 2*u*(1 - u)*v', y: 'v', nu: 6, nv: 3 }],
    fluid: ['material.fluid', { density: 3, viscosity: 0.02 }],
    flow: ['element.q9'],
    walls: ['condition.wall', { where: 'v0 or v1' }],
    inlet: ['condition.velocity', { where: 'u0', velocity: ['4*y*(1 - y)', 0, 0] }],
    ...changes,
    model: ['model.assemble'],
    ...point('u', 'ux', [9.9, 0.3, 0]),
    ...point('p', 'p', [0, 0.4, 0]),
    ...rest,
  })

describe('Poiseuille flow', () => {
  const drop = 8 * 0.02 * 10

  it('is exact by every solver, right to the outlet, with the wall taking the pressure drop', async () => {
    const F = ['probe.force', { name: 'F', where: '(v0 or v1) and x > 0', component: 'x' }]
    const Q = ['probe.flow-rate', { where: 'u1' }]
    const mesh = ['mesh.surface', { x: '10*u', nu: 5, nv: 3 }]
    for (const result of await solve(channel({ mesh }, { F, Q, ...FOUR_SOLVERS, path: ['analysis.path'] }))) {
      expectWithin(last(result, 'u'), 0.84, 1e-8)
      expectWithin(last(result, 'p'), drop, 1e-8)
      expectWithin(last(result, 'Q'), 2 / 3, 1e-8)
      // The corner nodes, which are left out, carry a sixth of the first cell's shear.
      expectWithin(last(result, 'F'), drop * (1 - 2 / 6 / 10), 1e-8)
    }
  })

  it.each([
    ['on skewed cells', {}],
    ['on cells wound clockwise', { mesh: ['mesh.surface', { x: '10*u', y: '1 - v', nu: 3, nv: 2 }] }],
    ['with Petrov–Galerkin weighting', { flow: ['element.q9', { weighting: 'petrov-galerkin' }] }],
    ['driven by a pressure', { inlet: ['load.pressure', { where: 'u0', pressure: drop }] }],
    [
      'in half the channel',
      {
        mesh: ['mesh.surface', { x: '10*u', y: 'v/2', nu: 3, nv: 2 }],
        walls: ['condition.wall', { where: 'v0' }],
        axis: ['condition.symmetry', { where: 'v1', normal: 'y' }],
      },
    ],
  ])('is exact %s', async (_, changes) => {
    const [result] = await solve(channel(changes))
    expectWithin(last(result, 'u'), 0.84, 1e-7)
    expectWithin(last(result, 'p'), drop, 1e-7)
  })

  it.each([
    ['load.body', { force: [drop / 10, 0, 0] }],
    ['load.gravity', { acceleration: [drop / 10 / 3, 0, 0] }],
  ])('is exact under %s', async (...inlet) => {
    expectWithin(last((await solve(channel({ inlet })))[0], 'u'), 0.84, 1e-7)
  })

  it('shows in a profile, which is empty outside the fluid', async () => {
    const line = ['probe.line', { from: [5, 0, 0], to: [5, 1.25, 0], points: 6 }]
    const [{ profiles }] = await solve(channel({}, { line, ...path }))
    expect(profiles.profile.values.map((value) => value && Number(value.toFixed(6)) + 0)).toEqual([
      0,
      0.75,
      1,
      0.75,
      0,
      null,
    ])
  })
})

it('Kovasznay flow converges with order 3 in velocity and 2 in pressure, whose mean is zero', async () => {
  const k = 20 - Math.sqrt(400 + 4 * Math.PI ** 2)
  const mean = 0.5 - (Math.exp(2 * k) - Math.exp(-k)) / (6 * k)
  const exact = {
    ux: (x, y) => 1 - Math.exp(k * x) * Math.cos(2 * Math.PI * y),
    p: (x) => (1 - Math.exp(2 * k * x)) / 2 - mean,
  }
  const lines = [0.113, 0.487, 0.829].flatMap((y) =>
    ['ux', 'p'].map((quantity) => {
      const name = `${quantity}${1000 * y}`
      return [name, ['probe.line', { name, quantity, from: [-0.49, y - 0.5, 0], to: [0.99, y + 0.6, 0], points: 150 }]]
    }),
  )
  const errors = { ux: [], p: [] }
  for (const n of [6, 12, 24]) {
    const velocity = [`1 - exp(${k}*x)*cos(2*pi*y)`, `${k}/(2*pi)*exp(${k}*x)*sin(2*pi*y)`, 0]
    const [{ profiles }] = await solve(
      graphOf({
        mesh: ['mesh.surface', { x: '1.5*u - 0.5', y: '2*v - 0.5', nu: n, nv: n }],
        fluid: ['material.fluid', { density: 1, viscosity: 1 / 40 }],
        flow: ['element.q9'],
        rim: ['condition.velocity', { where: 'u0 or u1 or v0 or v1', velocity }],
        model: ['model.assemble'],
        ...Object.fromEntries(lines),
        ...path,
      }),
    )
    for (const name of ['ux', 'p']) {
      const own = Object.values(profiles).filter(({ quantity }) => quantity === name)
      errors[name].push(
        Math.hypot(...own.flatMap(({ x, y, values }) => values.map((value, i) => value - exact[name](x[i], y[i])))),
      )
    }
  }
  expect(observedOrder(errors.ux), `errors ${errors.ux}`).toBeGreaterThan(2.8)
  expect(observedOrder(errors.p), `errors ${errors.p}`).toBeGreaterThan(1.8)
})

it.each(['triangle', 'tetrahedron'] as const)('a wall does not cut the corner of a refined %s', async (shape) => {
  const [type, element, where] =
    shape === 'triangle'
      ? ['mesh.rectangle', 'element.q9', 'top or left']
      : ['mesh.box', 'element.hex27', 'top or back']
  const mesh = cutMesh(shape, [type, { nx: 1, ny: 1, ...(shape === 'tetrahedron' && { nz: 1 }) }])
  const pressureAfter = async (refine, before) => {
    const [result] = await solve(
      graphOf({
        mesh,
        ...before,
        fluid: ['material.fluid', { viscosity: 1 }],
        flow: [element],
        walls: ['condition.wall', { where }],
        push: ['load.body', { force: [1, 0, 0] }],
        model: ['model.assemble', { refine }],
        ...point('p', 'p', [0.2, 0.7, 0]),
        linear: ['analysis.linear'],
      }),
    )
    return last(result, 'p')
  }
  expectWithin(await pressureAfter(1, {}), await pressureAfter(0, { finer: ['mesh.refine', { levels: 1 }] }), 1e-7)
})

it.each([
  ['walls', 1],
  ['boundary and walls', 0],
])('a wall on the node set "%s" gets %i warning of an edge through the fluid', async (where, count) => {
  const deck = '*Node\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n*Element, type=CPS3\n1,1,2,3\n2,1,3,4\n*Nset, nset=walls\n1,2,3\n'
  const { messages } = await run(
    graphOf({
      mesh: ['mesh.import', { file: embedFile('a.inp', Buffer.from(deck)) }],
      fluid: ['material.fluid', { viscosity: 1 }],
      flow: ['element.q9'],
      walls: ['condition.wall', { where }],
      push: ['load.body', { force: [1, 0, 0] }],
      model: ['model.assemble'],
      linear: ['analysis.linear'],
    }),
  )
  expect(messages.filter(({ level }) => level !== 'note').map(({ text }) => text)).toEqual(
    Array(count).fill(expect.stringContaining('select "boundary and (walls)"')),
  )
})

it('the triangles at the centre of a disc are elements as they are', async () => {
  const disc = graphOf({
    mesh: ['mesh.surface', { x: 'u*cos(2*pi*v)', y: 'u*sin(2*pi*v)', nu: 2, nv: 12 }],
    fluid: ['material.fluid', { viscosity: 1 }],
    flow: ['element.q9'],
    rim: ['condition.velocity', { where: 'u1', velocity: ['-y', 'x', 0] }],
    model: ['model.assemble'],
    ...point('v', 'uy', [0.3, 0.1, 0]),
    ...path,
  })
  const { runs, messages } = await run(disc)
  expect(messages).toEqual([])
  // Two velocities at the pole, and at 24 nodes for each of four rings.
  expect(runs[0].unknowns).toBe(2 * (1 + 4 * 24))
  expectWithin(last(runs[0], 'v'), 0.3, 1e-3)
})

it.each([
  [
    'a closed domain with net inflow',
    { walls: ['condition.wall', { where: 'v0 or v1 or u1' }] },
    'model',
    /closed.*net inflow of 0.6667/,
  ],
  ['a fluid given to a shell', { flow: ['element.dkt'] }, 'flow', /needs a solid/],
  ['a solid given to Q9', { fluid: ['material.elastic'] }, 'flow', /needs a fluid/],
  ['a curved surface', { mesh: ['mesh.surface', { z: 'u*v' }] }, 'flow', /curved/],
  ['a volume given to Q9', { mesh: ['mesh.box'] }, 'flow', /needs a mesh of a surface/],
  ['a folded cell', { mesh: ['mesh.surface', { x: 'u*(1.5 - u)', nu: 3, nv: 1 }] }, 'flow', /Cell 3 is folded/],
  [
    'a mesh folded back on itself',
    { mesh: ['mesh.surface', { x: '0.75 - abs(u - 0.75)', nu: 4, nv: 1 }] },
    'flow',
    /Cell 4 is folded/,
  ],
  [
    'a velocity out of the plane',
    { inlet: ['condition.velocity', { where: 'u0', velocity: [1, 0, 1] }] },
    'inlet',
    /along z/,
  ],
  [
    'two velocities on one node',
    { other: ['condition.velocity', { where: 'u0' }] },
    'other',
    /"inlet" prescribes.*"other"/,
  ],
])('%s is refused', async (_, changes, node, text) => {
  expect(await errorOf(channel(changes))).toMatchObject({ node, text: expect.stringMatching(text) })
})
