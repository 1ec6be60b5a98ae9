import { describe, expect, it } from 'vitest'
import { expectWithin, graphOf, last, run, solve } from '../support/analysis'
import { imbalanceOf, MODIFIED, oscillator, valueAt } from '../support/motions'

const wall = (where, x) => ['condition.contact', { where, point: [x, 0, 0], normal: [1, 0, 0], softness: 1e-6 }]
const thrown = (speed) => ['condition.initial-velocity', { velocity: [-speed, 0, 0] }]

describe('an impact', () => {
  // With a wave speed of 1, the bar stays on the wall for 2 L / c = 2, and leaves as fast as it came.
  it.each([0, 0.05])('holds a bar on a wall while its wave runs to and fro, with step %s', async (step) => {
    const [motion] = await solve(
      graphOf({
        mesh: ['mesh.rectangle', { height: 0.1, nx: 8, ny: 1 }],
        material: ['material.elastic', { young: 1, poisson: 0, density: 1 }],
        bar: ['element.solid'],
        guide: ['condition.support', { fix: ['uy'] }],
        wall: wall('x == 0', -0.01),
        thrown: thrown(0.01),
        model: ['model.assemble'],
        u: ['probe.point', { name: 'u', at: [0.5, 0, 0], quantity: 'ux' }],
        ...MODIFIED,
        motion: ['analysis.transient', { duration: 4, step }],
      }),
    )
    expectWithin(valueAt(motion, 'u', 2), -0.015, 0.02)
    expect(Math.abs(last(motion, 'u'))).toBeLessThan(0.001)
    expect(imbalanceOf(motion)).toBeLessThan(0.05)
  })

  it('stops a point mass, counts its energy as lost, and says so', async () => {
    const { runs, messages } = await run(
      oscillator({ wall: wall('x == 1', 0.99), thrown: thrown(1) }, { duration: 0.1 }),
    )
    expectWithin(runs[0].path.energy!.dissipated.at(-1), (1 - (2 * Math.PI * 0.01) ** 2) / 2, 0.001)
    expect(messages.find(({ level }) => level === 'warning')?.text).toMatch(/were stopped, which took \d+ % of/)
  })
})

it.each(['generalized-alpha', 'central-difference'])('a cable goes slack and taut again, by %s', async (name) => {
  const bar = ['element.truss', { cable: true }]
  const weight = ['load.point', { where: 'x == 1', force: [10, 0, 0] }]
  const graph = oscillator(
    { weight, thrown: thrown(1) },
    { duration: 0.34 },
    { material: ['material.elastic', { young: 1e4, density: 0 }], before: { bar, by: [`integrator.${name}`] } },
  )
  const [motion] = await solve(graph)
  // It flies for 0.2, swings about the stretch 0.001 for (π + 2 atan 0.1) / 100, and flies as high again.
  expectWithin(valueAt(motion, 'u', 0.3334), -0.05, 0.02)
})

it('a rubber can be loaded slowly from zero, where its forces are all rounding', async () => {
  const [motion] = await solve(
    graphOf({
      mesh: ['mesh.box', { nx: 1, ny: 1, nz: 1 }],
      material: ['material.rubber', { shear: 1, bulk: 1e4, density: 1e-6 }],
      block: ['element.solid'],
      ...Object.fromEntries(
        [...'xyz'].map((normal) => [normal, ['condition.symmetry', { where: `${normal} == 0`, normal }]]),
      ),
      // G (s − 1/s²) at the stretch s = 1.5.
      pull: ['load.surface', { where: 'x == 1', force: [1.5 - 1 / 1.5 ** 2, 0, 0] }],
      model: ['model.assemble'],
      u: ['probe.point', { name: 'u', at: [1, 0, 0], quantity: 'ux' }],
      newton: ['solver.newton'],
      motion: ['analysis.transient', { duration: 100, step: 25, lambda: 't/100' }],
    }),
  )
  expectWithin(last(motion, 'u'), 0.5, 0.002)
})
