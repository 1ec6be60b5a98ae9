import { builtinNodes } from '../../nodes'
import { describe, expect, it } from 'vitest'
import { ALL, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'

const { newton, modified, hpp, anm } = FOUR_SOLVERS
const [E, YIELD] = [206_000, 315]
const steel = ['material.plastic', { young: E, yield: YIELD }]

/** A quarter of a simply supported square plate, dished by a fifth of its thickness, and shortened by λ yield strains. */
const plate = (element, thickness, solvers) =>
  graphOf({
    mesh: ['mesh.rectangle', { width: 500, height: 500, nx: 6, ny: 6 }],
    dish: ['mesh.imperfection', { displacement: [0, 0, `${thickness / 5}*cos(pi*x/1000)*cos(pi*y/1000)`] }],
    steel,
    shell: [element, { thickness }],
    across: ['condition.symmetry'],
    along: ['condition.symmetry', { where: 'y == 0', normal: 'y' }],
    edges: ['condition.support', { where: 'x == 500 or y == 500', fix: ['uz'] }],
    ram: ['condition.displacement', { where: 'x == 500', component: 'ux', value: (-500 * YIELD) / E }],
    model: ['model.assemble'],
    stress: ['probe.force', { where: 'x == 500', component: 'x', scale: 1 / (500 * thickness * YIELD) }],
    ...solvers,
    path: ['analysis.path', { target: 1.5 }],
  })

// CalculiX 2.20, with 6 × 6 × 4 twenty-node bricks on each quarter: the strength, and the mean stress at λ = 1.5.
describe.each([
  [12, 0.5103, 0.496],
  [25, 0.8581, 0.8076],
])('an imperfect plate %d thick', (thickness, strength, end) => {
  it.each(['element.shell', 'element.dkt'])('has the strength that CalculiX gives, as %s', async (element) => {
    for (const each of await solve(plate(element, thickness, { newton, modified, hpp }))) {
      expectWithin(Math.max(...each.path.probes.F), strength, 0.015)
      expectWithin(last(each, 'F'), end, 0.02)
    }
  })

  it('has it by ANM too, which doubts its answer once points unload', async () => {
    const { runs, messages } = await run(plate('element.shell', thickness, { anm }))
    expectWithin(Math.max(...runs[0].path.probes.F), strength, 0.015)
    expect(messages.map(({ text }) => text).join()).toMatch(/unloads.*in doubt/)
  })
})

it('every corrector with every accelerator passes the limit point of a bowed column', async () => {
  const accelerators = builtinNodes
    .filter(({ output }) => output.name === 'accelerator')
    .map(({ type }) => [type.slice(12), [type]])
  const [length, side, bow] = [800, 40, 2]
  const runs = await solve(
    graphOf({
      line: ['mesh.curve', { x: `${length}*s`, z: `${bow}*sin(pi*s)`, n: 12 }],
      steel,
      rod: ['element.rod', { section: 'rectangle', width: 2 * side, height: side }],
      pins: ['condition.support', { where: 'start, end', fix: ['uy', 'uz', 'rx'] }],
      foot: ['condition.support', { where: 'start', fix: ['ux'] }],
      load: ['load.point', { where: 'end', force: [-2 * side * side * YIELD, 0, 0] }],
      model: ['model.assemble'],
      w: ['probe.point', { at: [length / 2, 0, bow] }],
      ...Object.fromEntries(accelerators),
      ...{ newton, modified, hpp },
      path: ['analysis.path', { until: 'w', target: 15 }],
    }),
  )
  // Perry's formula gives first yield.
  const [euler, eta] = [(Math.PI ** 2 * E * side ** 2) / (12 * length ** 2 * YIELD), (6 * bow) / side]
  const mean = (1 + (1 + eta) * euler) / 2
  expect(runs).toHaveLength(21)
  for (const { events } of runs) {
    expect(events.map(({ kind }) => kind)).toEqual(['yield', 'limit'])
    expectWithin(events[0].lambda, mean - Math.sqrt(mean ** 2 - euler), 0.005)
    expectWithin(events[1].lambda, runs[0].events[1].lambda, 0.001)
  }
})

it('a portal frame collapses by its combined mechanism, with the default cells', async () => {
  const force = (3 * ((YIELD * 100 * 200 ** 2) / 4)) / 4000
  const { runs } = await run(
    graphOf({
      lines: [
        'mesh.lines',
        { points: '0 0 0\n0 0 4000\n4000 0 4000\n8000 0 4000\n8000 0 0', lines: '1 2\n2 3\n3 4\n4 5' },
      ],
      // So stiff that the sway adds no moment.
      material: ['material.plastic', { young: 20 * E, yield: YIELD }],
      rods: ['element.rod', { section: 'rectangle', width: 100, height: 200 }],
      feet: ['condition.support', { where: 'z == 0', fix: ALL }],
      wind: ['load.point', { where: 'near(0, 0, 4000)', force: [force, 0, 0] }],
      roof: ['load.point', { where: 'near(4000, 0, 4000)', force: [0, 0, -force] }],
      model: ['model.assemble'],
      newton,
      path: ['analysis.path', { target: 1.2, control: 'load', stability: 'false' }],
    }),
  )
  expect(runs[0].reason).toMatch(/is the collapse load/)
  expectWithin(last(runs[0], 'lambda'), 1, 0.01)
})
