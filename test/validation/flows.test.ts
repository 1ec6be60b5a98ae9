import { expect, it } from 'vitest'
import { example, expectWithin, last, run, solve } from '../support/analysis'

// The reference values of the benchmark of Schäfer and Turek (1996).
it('the cylinder in a channel has the drag, lift and pressure difference of benchmark 2D-1', async () => {
  const [result] = await solve(example('cylinder-flow'), { 'mesh.refinement': 3 })
  expect(result.unknowns).toBeLessThan(40_000)
  expectWithin(last(result, 'drag'), 5.57954, 0.001)
  expectWithin(last(result, 'lift'), 0.010619, 0.02)
  expectWithin(last(result, 'front') - last(result, 'back'), 0.11752, 0.005)
})

it('all four solvers find the same drag, and ANM with the fewest factorisations', async () => {
  const graph = example('cylinder-flow')
  for (const id of ['newton', 'modified-newton', 'hpp']) {
    graph.nodes.push({ id, type: `solver.${id}` })
    graph.connections.push({ from: `${id}.solver`, to: 'path.solvers' })
  }
  const [anm, ...others] = await solve(graph, { 'mesh.refinement': 1 })
  expect(others).toHaveLength(3)
  for (const result of others) {
    expectWithin(last(result, 'drag'), last(anm, 'drag'), 1e-6)
    expect(anm.cost.factorizations).toBeLessThan(result.cost.factorizations)
  }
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

// Botella and Peyret (1998).
it('the cavity at Re = 1000 has a least velocity of −0.38857 on its centre line', async () => {
  const [{ profiles }] = await solve(example('cavity'))
  expectWithin(Math.min(...profiles['centre line'].values), -0.38857, 0.005)
})

it('the square duct carries the flow of the series solution', async () => {
  let sum = 0
  for (let k = 1; k < 200; k += 2) sum += Math.tanh((k * Math.PI) / 2) / k ** 5
  const [gradient, viscosity] = [1 / 4, 0.1]
  const [result] = await solve(example('duct'))
  expectWithin(last(result, 'Q'), ((4 * gradient) / (3 * viscosity)) * (1 - (192 / Math.PI ** 5) * sum), 0.005)
})

it('MMPE makes HPP converge from a trial point where it does not alone', async () => {
  const [plain, accelerated] = (await run(example('paper-table-6'), { 'hpp.maxIterations': 30 })).runs
  expect([plain.status, accelerated.status]).toEqual(['not-converged', 'converged'])
  expect(accelerated.cost.factorizations).toBe(0)
})
