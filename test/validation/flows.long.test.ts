import { expect, it } from 'vitest'
import { example, expectWithin, last, run, solve } from '../support/analysis'

// Schäfer and Turek (1996) bound these by 5.57 to 5.59, 0.0104 to 0.0110 and 0.1172 to 0.1176. The values here are the
// converged ones that the FeatFlow project gives. The pressure is of one order less than the forces.
it('the cylinder in a channel has the drag, lift and pressure difference of benchmark 2D-1', async () => {
  const [result] = await solve(example('cylinder-flow'), { 'mesh.refinement': 3 })
  expect(result.unknowns).toBeLessThan(40_000)
  expectWithin(last(result, 'drag'), 5.57954, 1e-4)
  expectWithin(last(result, 'lift'), 0.010619, 1e-3)
  expectWithin(last(result, 'front') - last(result, 'back'), 0.11752, 1e-3)
})

it('air, water and a fluid without dimensions give the same coefficients', async () => {
  const coefficients = async (density, viscosity, size) => {
    const mean = (20 * viscosity) / (density * size)
    const scale = 2 / (density * mean ** 2 * size)
    const [result] = await solve(example('cylinder-flow'), {
      ...{
        'mesh.length': 22 * size,
        'mesh.height': 4.1 * size,
        'mesh.centre': [2 * size, 2 * size],
        'mesh.size': size,
      },
      ...{
        'mesh.refinement': 1,
        'fluid.density': density,
        'fluid.viscosity': viscosity,
        'drag.scale': scale,
        'lift.scale': scale,
      },
      'inlet.velocity': [`${(6 * mean) / (4.1 * size) ** 2}*y*(${4.1 * size} - y)`, 0, 0],
      ...{ 'front.at': [1.5 * size, 2 * size, 0], 'front.scale': scale * size, 'wake.from': [0, 0, 0] },
    })
    return ['drag', 'lift', 'front'].map((name) => last(result, name))
  }
  const reference = await coefficients(1, 1 / 20, 1)
  for (const fluid of [
    [1.2, 1.8e-5, 1e-4],
    [998, 1e-3, 0.05],
  ]) {
    ;(await coefficients(...fluid)).forEach((value, i) => expectWithin(value, reference[i], 1e-6))
  }
})

// The spectral solution of Botella and Peyret (1998). The tolerance is for the mesh and the spacing of the probe's points.
it('the cavity at Re = 1000 has a least velocity of −0.38857 on its centre line', async () => {
  const [{ profiles }] = await solve(example('cavity'))
  expectWithin(Math.min(...profiles['centre line'].values), -0.38857, 5e-4)
})

it('MMPE makes HPP converge from a trial point where it does not alone', async () => {
  const [plain, accelerated] = (await run(example('paper-table-6'), { 'hpp.maxIterations': 30 })).runs
  expect([plain.status, accelerated.status]).toEqual(['not-converged', 'converged'])
  expect(accelerated.cost.factorizations).toBe(0)
})
