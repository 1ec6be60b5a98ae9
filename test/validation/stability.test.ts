import { describe, expect, it } from 'vitest'
import { ALL, example, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'

const lambdas = (items) => items.map(({ lambda }) => lambda)

// The closed forms are those of Kirchhoff's plate, and for the branch von Kármán's. Each tolerance is for the mesh, whose
// error grows with the number of half waves.
describe.each([
  ['element.dkt', 16],
  ['element.shell', 4],
])('a simply supported square plate of %s', (type, n) => {
  // A quarter of a side of 2, with D = 1.
  const [t, young] = [0.002, (12 * 0.91) / 0.002 ** 3]
  const plate = (conditions, analyses) =>
    graphOf({
      mesh: ['mesh.rectangle', { nx: n, ny: n }],
      material: ['material.elastic', { young, density: 1 / t }],
      shell: [type, { thickness: t }],
      left: ['condition.symmetry', { where: 'left', normal: 'x' }],
      bottom: ['condition.symmetry', { where: 'bottom', normal: 'y' }],
      right: ['condition.support', { where: 'right', fix: ['uz', 'rx'] }],
      top: ['condition.support', { where: 'top', fix: ['uz', 'ry'] }],
      ...conditions,
      model: ['model.assemble'],
      w: ['probe.point', { scale: 1 / t }],
      anm: ['solver.anm'],
      ...analyses,
    })
  const pushed = { push: ['load.edge', { where: 'right', force: [-(Math.PI ** 2), 0, 0] }] }

  it('buckles at N = 4π²D/b², as an eigenvalue and along its path', async () => {
    const [buckling, path] = await solve(
      plate(pushed, { buckling: ['analysis.buckling'], path: ['analysis.path', { target: 2 }] }),
    )
    expectWithin(buckling.modes[0].lambda, 1, 0.001)
    expectWithin(buckling.modes[1].lambda, (3 + 1 / 3) ** 2 / 4, 0.01)
    expect(path.events).toMatchObject([{ kind: 'bifurcation' }])
    expectWithin(path.events[0].lambda, 1, 0.001)
    expect(path.path.unstable).toEqual(path.path.lambda.map((lambda) => Number(lambda >= path.events[0].lambda)))
  })

  it('vibrates at ω = 2π²√(D/m)/b², and slower under load', async () => {
    const [rest, loaded] = await solve(
      plate(pushed, { rest: ['analysis.vibration'], loaded: ['analysis.vibration', { lambda: 0.75 }] }),
    )
    const frequency = Math.PI / 4
    ;[1, 5, 5, 9].forEach((ratio, k) =>
      expectWithin(rest.modes[k].frequency, ratio * frequency, k === 0 ? 0.003 : 0.02),
    )
    expectWithin(loaded.modes[0].frequency, frequency * Math.sqrt(1 - 0.75), 0.003)
  })

  // Straight edges that are free to move apart are driven edges whose total force is zero.
  it('leaves along λ/λc = 1 + (3/8)(1 − ν²)(w/h)² if its edges stay straight', async () => {
    const [strain, w] = [Math.PI ** 2 / (young * t), 0.3]
    const driven = (spread) => ({
      push: ['condition.displacement', { where: 'right', component: 'ux', value: -strain }],
      spread: ['condition.displacement', { where: 'top', component: 'uy', value: spread * strain }],
    })
    const forces = {
      N: ['probe.force', { name: 'N', where: 'right', component: 'x', scale: 1 / Math.PI ** 2 }],
      across: ['probe.force', { name: 'across', where: 'top', component: 'y' }],
      branches: ['analysis.branches', { target: 1.3, branchUntil: 'w', branchTarget: w }],
    }
    const [[path, up, down], [, other]] = [
      await solve(plate(driven(0.3), forces)),
      await solve(plate(driven(0.2), forces)),
    ]
    expect([last(up, 'w'), last(down, 'w')].map((value) => value.toFixed(9)).sort()).toEqual([
      '-0.300000000',
      '0.300000000',
    ])
    const share = last(up, 'across') / (last(up, 'across') - last(other, 'across'))
    const N = last(up, 'N') + share * (last(other, 'N') - last(up, 'N'))
    expectWithin(N / path.events[0].probes.N - 1, (3 / 8) * 0.91 * w * w, 0.01)
    expect(new Set(up.path.unstable)).toEqual(new Set([0]))
  })

  it('has both modes of a double bifurcation, with the first in the same step', async () => {
    const squeeze = ['load.edge', { where: 'top', force: [0, -(Math.PI ** 2), 0] }]
    const [path] = await solve(plate({ ...pushed, squeeze }, { path: ['analysis.path', { target: 3 }] }))
    expect(path.cost.steps).toBe(1)
    // N = (m² + n²) π² D / b², with m and n odd.
    const found = path.events.flatMap(({ lambda, multiplicity = 1 }) => new Array(multiplicity).fill(lambda))
    expect(found).toHaveLength(3)
    ;[0.5, 2.5, 2.5].forEach((lambda, k) => expectWithin(found[k], lambda, 0.01))
  })
})

describe('the strip of Essakhi et al. (2003)', () => {
  const strip = (load, analyses) =>
    graphOf({
      mesh: ['mesh.rectangle', { width: 133, height: 4, nx: 66, ny: 2 }],
      material: ['material.elastic', { young: 2e5 }],
      shell: ['element.dkt'],
      clamp: ['condition.support', { where: 'left', fix: ALL }],
      push: ['load.edge', { where: 'right', force: [load, 0, 0] }],
      model: ['model.assemble'],
      ...analyses,
    })

  // Another DKT program gives 4.661 on 132 × 4 cells. Euler's load for a beam, 4.650, is a lower bound.
  it('buckles at λ = 4.661 by every solver', async () => {
    const [buckling, ...paths] = await solve(
      strip(-0.5, { buckling: ['analysis.buckling'], ...FOUR_SOLVERS, path: ['analysis.path', { target: 6 }] }),
    )
    expect(paths).toHaveLength(4)
    for (const found of [buckling.modes[0], ...paths.map(({ events }) => events[0])])
      expectWithin(found.lambda, 4.661, 0.001)
  })

  it('says so when its loads have no potential', async () => {
    const graph = strip(-0.5, { anm: ['solver.anm'], path: ['analysis.path'] })
    graph.nodes.push({ id: 'wind', type: 'load.pressure', params: { pressure: 1e-6, follower: true } })
    graph.connections.push({ from: 'wind.condition', to: 'model.conditions' })
    const { runs, messages } = await run(graph)
    expect(messages).toMatchObject([{ text: expect.stringContaining('no potential') }])
    expect(runs[0].path.unstable).toBeUndefined()
  })
})

// Tables 2 to 4 of Jamal et al. (2000), by the direct method.
it.each([
  [
    'elastic',
    { 'column.radius': 1, 'column.yieldStress': 0, 'column.force': 1, 'one.target': 2600, 'two.target': 2600 },
    [155.031384, 620.125547, 1395.2826, 2480.50299],
  ],
  ['thin at its ends', {}, [0.532867233, 1.19369077]],
  ['thin in the middle', { 'column.radius': '1.25 - s*(1 - s)' }, [0.276431236, 0.928162943]],
  ['conical', { 'column.radius': '1 + s/4' }, [0.385137482, 1.05241954]],
])('the indicators of a column that is %s have the paper’s zeros', async (_, overrides, expected) => {
  for (const { events } of await solve(example('plastic-column'), overrides)) {
    expected.forEach((lambda, k) => expectWithin(events[k].lambda, lambda, 1e-6))
  }
})

it('the indicator of a shell vanishes where its pivots change', async () => {
  const graph = example('plate-buckling')
  graph.nodes.push({ id: 'indicator', type: 'analysis.indicator', params: { target: 1.6 } })
  graph.connections.push({ from: 'model.model', to: 'indicator.model' })
  const runs = await solve(graph)
  const [counted, indicated] = ['branches', 'indicator'].map((id) =>
    lambdas(runs.find(({ node }) => node === id).events),
  )
  expect(indicated).toHaveLength(1)
  expectWithin(indicated[0], counted[0], 1e-5)
})
