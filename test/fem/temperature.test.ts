import { describe, expect, it } from 'vitest'
import { ALL, errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'

const [E, ALPHA, L, SIDE] = [2e5, 1e-5, 1000, 10]

const strip = (element, material = ['material.elastic', { young: E, poisson: 0, expansion: ALPHA }]) =>
  element.endsWith('rod')
    ? {
        mesh: ['mesh.curve', { x: `${L}*s`, n: 12 }],
        material,
        element: [element, { section: 'rectangle', width: 2 * SIDE, height: SIDE }],
      }
    : {
        mesh: ['mesh.rectangle', { width: L, height: 2 * SIDE, nx: 24, ny: 1 }],
        material,
        element: [element, { thickness: SIDE }],
      }
const clamp = (where) => ['condition.support', { where, fix: ALL }]
const tip = (name, scale = 1) => ['probe.point', { name, at: [L, 0, 0], quantity: name, scale }]

describe.each(['element.rod', 'element.shell', 'element.dkt'])('a heated strip of %s', (element) => {
  it('buckles between clamps at ΔT = 4π² I / (α A L²), also along its path', async () => {
    const change = (4 * Math.PI ** 2 * SIDE ** 2) / (12 * ALPHA * L * L)
    const [{ modes }, ...paths] = await solve(
      graphOf({
        ...strip(element),
        clamps: clamp(`x == 0 or x == ${L}`),
        heat: ['load.temperature', { change }],
        model: ['model.assemble'],
        buckling: ['analysis.buckling', { count: 1 }],
        force: ['probe.force', { where: 'x == 0', component: 'x', scale: -1 / (2 * SIDE ** 2 * E * ALPHA * change) }],
        ...FOUR_SOLVERS,
        path: ['analysis.path', { target: 1.1 }],
      }),
    )
    expectWithin(modes[0].lambda, 1, 0.01)
    for (const each of paths) {
      expectWithin(each.events[0].lambda, 1, 0.01)
      expectWithin(last(each, 'F'), 1.1, 1e-3)
    }
  })

  it('grows and curls without stress, and stays so in the next stage', async () => {
    const runs = await solve(
      graphOf({
        ...strip(element),
        clamp: clamp('x == 0'),
        heat: ['load.temperature', { change: 20, profile: `2*x/${L}` }],
        sun: ['load.temperature', { change: 0, difference: 0.1, scaled: false }],
        model: ['model.assemble'],
        ux: tip('ux', 1 / (20 * ALPHA * L)),
        uz: tip('uz', (-2 * SIDE) / (0.1 * ALPHA * L * L)),
        linear: ['analysis.linear'],
        anm: FOUR_SOLVERS.anm,
        path: ['analysis.path', { target: 1 }],
        more: ['load.temperature', { change: 0, difference: 0.2 }],
        stage: ['model.stage', {}, { conditions: ['more'] }],
        next: ['analysis.path'],
      }),
    )
    for (const [k, each] of runs.entries()) {
      expectWithin(last(each, 'ux'), 1, 0.01)
      expectWithin(last(each, 'uz'), k < 2 ? 1 : 3, 0.01)
    }
  })
})

describe.each(['element.shell', 'element.dkt'])('a plate of %s', (element) => {
  const plate = (material, n, fix, change) => ({
    mesh: ['mesh.rectangle', { width: L, height: L, nx: n, ny: n }],
    material: [material, { young: E, expansion: ALPHA }],
    shell: [element, { thickness: SIDE }],
    edges: ['condition.support', { where: 'boundary', fix }],
    heat: ['load.temperature', { change }],
    model: ['model.assemble'],
  })

  it('whose edges cannot slide buckles at ΔT = π² h² / (6 (1 + ν) α a²)', async () => {
    const change = (Math.PI * SIDE) ** 2 / (6 * 1.3 * ALPHA * L * L)
    const [{ modes }] = await solve(
      graphOf({ ...plate('material.elastic', 10, ALL.slice(0, 3), change), buckling: ['analysis.buckling'] }),
    )
    expectWithin(modes[0].lambda, 1, 0.005)
  })

  it('that is heated past yield and cooled is left in tension', async () => {
    const [cooled] = await solve(
      graphOf({
        ...plate('material.plastic', 2, ALL, (0.7 * 235) / (E * ALPHA)),
        stress: ['probe.point', { name: 'stress', at: [L / 2, L / 2, 0], quantity: 'n11', scale: 1 / (235 * SIDE) }],
        newton: FOUR_SOLVERS.newton,
        path: ['analysis.path', { target: 1.5, further: '0', stability: 'false' }],
      }),
    )
    expectWithin(cooled.events[0].lambda, 1, 1e-6)
    expectWithin(last(cooled, 'stress'), 0.5, 1e-4)
  })
})

it('a bimetal strip has the curvature and the face stress of Timoshenko (1925)', async () => {
  const [heated] = await solve(
    graphOf({
      mesh: ['mesh.rectangle', { width: 100, height: 5, nx: 8, ny: 1 }],
      bottom: ['material.elastic', { young: E, poisson: 0, expansion: 2 * ALPHA }],
      top: ['material.elastic', { young: E, poisson: 0, expansion: ALPHA }],
      stack: ['material.laminate', { angles: '0, 0', symmetric: false }],
      shell: ['element.shell'],
      middle: ['condition.symmetry'],
      root: clamp('near(0, 2.5, 0)'),
      heat: ['load.temperature'],
      model: ['model.assemble'],
      w: ['probe.point', { at: [100, 2.5, 0] }],
      stress: ['probe.point', { name: 'stress', at: [50, 2.5, 0], quantity: 'vonMisesTop' }],
      linear: ['analysis.linear'],
    }),
  )
  expectWithin(last(heated, 'w'), (1.5 * ALPHA * 100 ** 2) / 2, 1e-4)
  expectWithin(last(heated, 'stress'), (E * ALPHA) / 4, 1e-4)
})

it.each([true, false])('a prestressed bar (cable = %s) loses EA α ΔT', async (cable) => {
  const runs = await solve(
    graphOf({
      line: ['mesh.curve', { x: `${L}*s`, n: 1 }],
      material: ['material.elastic', { young: E, expansion: ALPHA }],
      bar: ['element.truss', { cable, prestress: 250 }],
      ends: ['condition.support', { where: 'start, end' }],
      heat: ['load.temperature', { change: 50 }],
      model: ['model.assemble'],
      force: ['probe.point', { name: 'force', quantity: 'axialForce' }],
      reaction: ['probe.force', { where: 'start', component: 'x' }],
      linear: ['analysis.linear'],
      ...FOUR_SOLVERS,
      path: ['analysis.path'],
    }),
  )
  for (const each of runs) for (const probe of ['force', 'F']) expectWithin(last(each, probe), 150, 1e-3)
})

it('a segment rod refuses to expand, on the load', async () => {
  const graph = graphOf({
    ...strip('element.segment-rod'),
    clamp: clamp('start'),
    heat: ['load.temperature'],
    model: ['model.assemble'],
  })
  expect(await errorOf(graph)).toMatchObject({
    node: 'heat',
    text: expect.stringMatching(/cannot expand. Use element.rod/),
  })
})
