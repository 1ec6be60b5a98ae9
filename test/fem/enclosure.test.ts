import { expect, it } from 'vitest'
import { FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'

it('keeps the mean pressure of a closed cavity at zero, by every solver', async () => {
  // The pressure is linear in each cell, so the mean of the centres of equal cells is the mean of all.
  const centres = Array.from({ length: 8 }, (_, k) => [1, 2, 4].map((bit) => (k & bit ? 0.75 : 0.25)))
  const probes = centres.map((at, k) => [`p${k}`, ['probe.point', { name: `p${k}`, at, quantity: 'p' }]])
  const graph = graphOf({
    mesh: ['mesh.box', { nx: 2, ny: 2, nz: 2 }],
    fluid: ['material.fluid', { viscosity: 0.02 }],
    flow: ['element.hex27'],
    walls: ['condition.wall', { where: 'left or right or bottom or back or front' }],
    lid: ['condition.velocity', { where: 'top', velocity: [1, 0, 0.3] }],
    model: ['model.assemble'],
    ...Object.fromEntries(probes),
    ...FOUR_SOLVERS,
    path: ['analysis.path'],
  })
  for (const run of await solve(graph)) {
    const pressures = centres.map((_, k) => last(run, `p${k}`))
    expect(Math.abs(pressures.reduce((a, b) => a + b))).toBeLessThan(1e-10 * Math.max(...pressures))
  }
})
