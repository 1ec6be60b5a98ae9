import { describe, expect, it } from 'vitest'
import { chebyshev, chebyshevCoefficient, gaussLegendre } from '../../src/fem/interpolation/chebyshev'
import { plotCsv } from '../../src/plot/plot-csv'
import { errorOf, expectWithin, graphOf, last, run, solve } from '../support/analysis'
import { directRod, ends, gap, modelRod, MOVES, probes, upright } from '../support/smooth-rods'

const warningsOf = async (entries) =>
  (await run(graphOf(entries))).messages
    .filter(({ level }) => level === 'warning')
    .map(({ text }) => text)
    .join()

describe.each([2, 3, 7, 32, 128])('polynomials of degree %i', (degree) => {
  const T = (x) => Math.cos(degree * Math.acos(x))
  const { nodes, evaluate } = chebyshev(degree)
  const nodal = nodes.map(([x]) => T(x) + 3)

  it('are interpolated and differentiated exactly', () => {
    const { values, gradients } = evaluate([0.37])
    const [value, slope] = [values, gradients[0]].map((row) => row.reduce((sum, w, i) => sum + w * nodal[i], 0))
    expect(value).toBeCloseTo(T(0.37) + 3, 11)
    expect(slope).toBeCloseTo((degree * Math.sin(degree * Math.acos(0.37))) / Math.sqrt(1 - 0.37 ** 2), 9)
  })

  it('give their coefficients', () => {
    expect(
      gap(
        [0, 1, degree].map((n) => chebyshevCoefficient(nodal, n)),
        [3, 0, 1],
      ),
    ).toBeLessThan(1e-11)
  })

  it('have squares that one more Gauss point integrates', () => {
    const integral = gaussLegendre(degree + 1).reduce((sum, { xi, weight }) => sum + weight * T(xi[0]) ** 2, 0)
    expect(integral).toBeCloseTo(1 - 1 / (4 * degree ** 2 - 1), 12)
  })
})

describe.each([
  ['element.chebyshev-rod', { degree: 5 }],
  ['element.clothoid', {}],
])('%s', (type, params) => {
  it('gives a cantilever under a rising load its deflection and its root moment', async () => {
    const [linear] = await solve(
      graphOf({
        ...upright(type, 4, params),
        load: ['load.edge', { force: [1, 0, 0], profile: 'z' }],
        model: ['model.assemble'],
        ...probes([0, 0, 1], ['ux']),
        ...probes([0, 0, 0], ['moment2', 'shear1']),
        linear: ['analysis.linear'],
      }),
    )
    ends(linear, ['ux', 'moment2', 'shear1']).forEach((value, k) =>
      expectWithin(value, [11 / 120, 1 / 3, 1 / 2][k], 1e-3),
    )
  })

  it('refuses to run along a shell', async () => {
    const error = await errorOf(
      graphOf({
        mesh: ['mesh.rectangle', { nx: 1, ny: 1 }],
        material: ['material.elastic'],
        shell: ['element.dkt'],
        rod: [type, { radius: 0.01, where: 'y == 0' }],
        model: ['model.assemble'],
      }),
    )
    expect(error).toMatchObject({ node: 'rod', text: expect.stringMatching(/cannot run along/) })
  })
})

it('warns of a degree that is too low, and of a load between the nodes of a long cell', async () => {
  const rolled = (degree, where) => ({
    ...modelRod(degree),
    load: ['load.point', { where, moment: [0, 0, 2.4 * Math.PI] }],
    model: ['model.assemble'],
    solver: ['solver.anm'],
    path: ['analysis.path', { target: 0.8 }],
  })
  expect(await warningsOf(rolled(4, 'end'))).toMatch(/Chebyshev coefficients/)
  expect(await warningsOf(rolled(10, 'end'))).toBe('')
  expect(await warningsOf(rolled(10, 'near(1.6, 0, 0)'))).toMatch(/so that a cell ends/)
})

it('lets a beam lift off a foundation that only pushes', async () => {
  // A stiff beam under a load at a sixth of its length presses a triangle on half of it.
  const [path] = await solve(
    graphOf({
      mesh: ['mesh.curve', { x: '6*s', n: 12 }],
      ...directRod('element.rod', [1e7, 1e7, 1e7], [1e7, 1e7, 1e7]),
      guide: ['condition.support', { where: 'start', fix: ['ux', 'uy', 'rx', 'rz'] }],
      soil: ['condition.foundation', { acts: 'pushes', stiffness: 100 }],
      load: ['load.point', { where: 'x == 1', force: [0, 0, -3] }],
      model: ['model.assemble'],
      ...probes([0, 0, 0], MOVES),
      solver: ['solver.newton'],
      path: ['analysis.path'],
    }),
  )
  expectWithin(last(path, 'uz'), -0.02, 0.01)
})

it('shoots as far as it can towards an end that is out of reach', async () => {
  // With no moment about z or the tangent and no tension, the shapes are plane arcs, whose chords are at most 1.
  const params = {
    tension: 0,
    axialMoment: 0,
    torque: 0,
    distance: 1.2,
    height: 0.9,
    resolution: 8,
    tilt: 90,
    moment: 2,
  }
  const { outcome, runs, plots } = await run(graphOf({ shoot: ['analysis.shooting', params], map: ['plot.reach'] }))
  expect([outcome, runs.length, runs[0].reason]).toEqual(['not-converged', 1, expect.stringMatching(/No shape/)])
  const { r, z } = runs[0].path.probes
  expect(gap([r[0], z[0]], [Math.sin(2) / 2, (Math.cos(2) - 1) / 2])).toBeLessThan(1e-8)
  expectWithin(Math.hypot(r.at(-1), z.at(-1)), 1, 1e-3)
  expect(plotCsv(plots[0], runs)).toMatch(/^curve,r,z\s+Reachable,/)
})
