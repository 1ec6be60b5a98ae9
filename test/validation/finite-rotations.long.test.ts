import { describe, expect, it } from 'vitest'
import { SOLUTION } from '../../src/graph/solution'
import { ALL, errorOf, example, expectWithin, FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'

const point = (name, quantity, at, scale = 1) => ({ [name]: ['probe.point', { name, quantity, at, scale }] })

// Sze, Liu and Lo (2004). The tolerance is for our 12 × 8 cells, and for their mesh.
it('the pulled-out cylinder reaches the published displacements by all four solvers', async () => {
  const graph = example('pullout-cylinder')
  for (const id of ['newton', 'modified-newton', 'hpp']) {
    graph.nodes.push({ id, type: `solver.${id}` })
    graph.connections.push({ from: `${id}.solver`, to: 'path.solvers' })
  }
  const runs = await solve(graph)
  expect(runs).toHaveLength(4)
  for (const result of runs) {
    for (const [name, value] of Object.entries({ wA: 2.768, uB: 4.551, uC: 3.269 }))
      expectWithin(last(result, name), value, 0.01)
  }
})

describe('a strip with EI = 100', () => {
  const strip = (conditions, target = 1, solvers = { anm: FOUR_SOLVERS.anm }) =>
    graphOf({
      mesh: ['mesh.rectangle', { width: 10, height: 1, nx: 16, ny: 1 }],
      material: ['material.elastic', { young: 1.2e6, poisson: 0 }],
      shell: ['element.shell', { thickness: 0.1 }],
      clamp: ['condition.support', { where: 'left', fix: ALL }],
      ...conditions,
      model: ['model.assemble'],
      ...point('u', 'ux', [10, 0.5, 0], -1),
      ...point('w', 'uz', [10, 0.5, 0]),
      ...point('turn', 'ry', [10, 0.5, 0], -1),
      ...point('m', 'm11', [5, 0.5, 0], -1),
      ...point('n', 'n11', [5, 0.5, 0]),
      ...solvers,
      path: ['analysis.path', { target }],
    })

  // Sze, Liu and Lo (2004).
  it.each([
    [0.25, 0.563, 3.015],
    [0.5, 1.604, 4.933],
    [1, 3.286, 6.698],
  ])('under %d of an end shear of 4 moves by %d and %d', async (share, u, w) => {
    const [result] = await solve(strip({ shear: ['load.edge', { where: 'right', force: [0, 0, 4] }] }, share))
    expectWithin(last(result, 'u'), u, 0.005)
    expectWithin(last(result, 'w'), w, 0.005)
  })

  it.each([
    ['an end moment', ['load.edge', { where: 'right', moment: [0, -20 * Math.PI, 0] }]],
    ['a driven rotation', ['condition.displacement', { where: 'right', component: 'ry', value: -360 }]],
  ])('is rolled into a circle by %s', async (_, drive) => {
    const { anm, newton } = FOUR_SOLVERS
    for (const { path } of await solve(strip({ drive }, 1, { anm, newton }))) {
      path.lambda.slice(1).forEach((lambda, i) => {
        const angle = 2 * Math.PI * lambda
        const [u, w] = [10 - (10 * Math.sin(angle)) / angle, (10 * (1 - Math.cos(angle))) / angle]
        expect(Math.hypot(path.probes.u[i + 1] - u, path.probes.w[i + 1] - w)).toBeLessThan(0.03)
        expectWithin(path.probes.turn[i + 1], angle, 0.005)
        expectWithin(path.probes.m[i + 1], 10 * angle, 0.005)
      })
    }
  })

  it('is swung round by its root without any force', async () => {
    const clamp = ['condition.support', { where: 'left', fix: ['ux', 'uy', 'uz', 'rx', 'rz'] }]
    const swing = ['condition.displacement', { where: 'left', component: 'ry', value: -250 }]
    for (const result of await solve(
      strip({ clamp, swing }, 1, { anm: FOUR_SOLVERS.anm, newton: FOUR_SOLVERS.newton }),
    )) {
      expect(last(result, 'w')).toBeCloseTo(10 * Math.sin((250 * Math.PI) / 180), 5)
      expect(Math.hypot(last(result, 'm'), last(result, 'n'))).toBeLessThan(1e-4)
    }
  })

  it('keeps its fields, which agree with its probes', async () => {
    const [result] = await solve(strip({ shear: ['load.edge', { where: 'right', force: [0, 0, 4] }] }))
    const solution = result[SOLUTION]
    const fields = Object.fromEntries(
      solution.fields(solution.frames.length - 1).map(({ name, values }) => [name, values]),
    )
    const { points } = solution.geometry()
    const pointAt = (x) => [...fields.m11.keys()].find((k) => points[3 * k] === x && points[3 * k + 1] === 0.5)
    expectWithin(fields.displacement[3 * pointAt(10) + 2], last(result, 'w'), 1e-12)
    expectWithin(-fields.m11[pointAt(5)], last(result, 'm'), 1e-9)
    expectWithin(
      fields.reaction.reduce((sum, force, k) => sum + (k % 3 === 2 ? force : 0), 0),
      -4,
      1e-6,
    )
  })

  it('refuses a moment about its normal', async () => {
    expect(await errorOf(strip({ spin: ['load.edge', { where: 'right', moment: [0, 0, 1] }] }))).toMatchObject({
      node: 'spin',
      text: expect.stringContaining('normal'),
    })
  })
})

// w = 0.00126532 q L⁴ / D at the centre (Timoshenko and Woinowsky-Krieger).
it.each([
  ['regular', {}],
  [
    'zigzag',
    { x: 'u + 0.04*sin(pi*u)*(4*abs(mod(4*v, 1) - 0.5) - 1)', y: 'v + 0.04*sin(pi*v)*(4*abs(mod(4*u, 1) - 0.5) - 1)' },
  ],
])('a clamped plate of 10,000 thicknesses does not lock on a %s mesh', async (_, shape) => {
  const [result] = await solve(
    graphOf({
      mesh: ['mesh.surface', { ...shape, nu: 8, nv: 8 }],
      material: ['material.elastic', { young: 12 * 0.91e12 }],
      shell: ['element.shell', { thickness: 1e-4 }],
      clamp: ['condition.support', { where: 'u0 or u1 or v0 or v1', fix: ALL }],
      load: ['load.pressure', { pressure: -1 }],
      model: ['model.assemble'],
      ...point('w', 'uz', [0.5, 0.5, 0]),
      linear: ['analysis.linear'],
    }),
  )
  expectWithin(last(result, 'w'), 0.00126532, 0.002)
})

describe.each([
  ['element.dkt', 32],
  ['element.shell', 8],
])('a long cylinder of %s under outer pressure', (type, nAround) => {
  // λ = 1 is D / R³. The closed forms are those of a thin ring.
  const ring = (follower, target) =>
    graphOf({
      mesh: ['mesh.cylinder', { radius: 1, length: 0.1, nAround, nAlong: 1 }],
      material: ['material.elastic', { young: 12 * 0.91e6 }],
      shell: [type, { thickness: 0.01 }],
      top: ['condition.symmetry', { where: 'from', normal: 'x' }],
      side: ['condition.symmetry', { where: 'to', normal: 'z' }],
      ends: ['condition.symmetry', { where: 'start or end', normal: 'y' }],
      pressure: ['load.pressure', { follower }],
      model: ['model.assemble'],
      anm: ['solver.anm'],
      path: ['analysis.path', { target }],
    })

  it.each([
    [true, 3],
    [false, 4],
  ])('with follower %s buckles at %i D/R³', async (follower, critical) => {
    const graph = ring(follower, 1.2 * critical)
    graph.nodes.push({ id: 'buckling', type: 'analysis.buckling' })
    graph.connections.push({ from: 'model.model', to: 'buckling.model' })
    const [path, buckling] = await solve(graph)
    expectWithin(path.events[0].lambda, critical, 0.002)
    expectWithin(buckling.modes[0].lambda, critical, 0.002)
  })
})

it('on the cylinder with cut-outs, Padé takes at most two thirds of the steps of the series', async () => {
  const [pade, series] = await solve(example('cut-out-cylinder'))
  expect(pade.cost.steps).toBeLessThanOrEqual((2 / 3) * series.cost.steps)
  // An independent program with constant-strain membranes, which are stiffer, gives a greatest load of 3.51. That is
  // only an upper bound, and the lower one only detects change.
  expect(pade.events[0].lambda).toBeLessThan(3.51)
  expect(pade.events[0].lambda).toBeGreaterThan(0.95 * 3.51)
})
