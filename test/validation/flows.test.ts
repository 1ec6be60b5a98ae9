import { expect, it } from 'vitest'
import { example, expectWithin, last, solve } from '../support/analysis'

it('all four solvers find the drag of the benchmark, and ANM with the fewest factorisations', async () => {
  const graph = example('cylinder-flow')
  for (const id of ['newton', 'modified-newton', 'hpp']) {
    graph.nodes.push({ id, type: `solver.${id}` })
    graph.connections.push({ from: `${id}.solver`, to: 'path.solvers' })
  }
  const [anm, ...others] = await solve(graph, { 'mesh.refinement': 1 })
  expect(others).toHaveLength(3)
  // The bounds of Schäfer and Turek (1996) for benchmark 2D-1 are 5.57 and 5.59, and this coarse mesh is within 1 %.
  expectWithin(last(anm, 'drag'), 5.58, 0.01)
  for (const result of others) {
    expectWithin(last(result, 'drag'), last(anm, 'drag'), 1e-6)
    expect(anm.cost.factorizations).toBeLessThan(result.cost.factorizations)
  }
})

// The Fourier series of fully developed flow in a duct. The tolerance is for 4 × 4 cells on a quarter of the section.
it('the square duct carries the flow of the series solution', async () => {
  let sum = 0
  for (let k = 1; k < 200; k += 2) sum += Math.tanh((k * Math.PI) / 2) / k ** 5
  const [gradient, viscosity] = [1 / 4, 0.1]
  const [result] = await solve(example('duct'))
  expectWithin(last(result, 'Q'), ((4 * gradient) / (3 * viscosity)) * (1 - (192 / Math.PI ** 5) * sum), 2e-4)
})
