import { expect, it } from 'vitest'
import { cutMesh, type Cut } from '../mesh/simplex-meshes'
import { example, expectWithin, last, solve } from '../support/analysis'

/** An example, with each cell of its mesh cut up. */
function cutExample(name: string, shape: Cut, changes: object = {}) {
  const graph = example(name)
  const mesh = graph.nodes.find(({ id }) => id === 'mesh')
  ;[mesh.type, mesh.params] = cutMesh(shape, [mesh.type, { ...mesh.params, ...changes }])
  return graph
}

// The converged values that the FeatFlow project gives for benchmark 2D-1 of Schäfer and Turek (1996).
it('the cylinder in a channel has its drag and lift on triangles', async () => {
  const [result] = await solve(cutExample('cylinder-flow', 'triangle', { refinement: 3 }))
  expectWithin(last(result, 'drag'), 5.57954, 1e-3)
  expectWithin(last(result, 'lift'), 0.010619, 0.02)
})

it.each(['tetrahedron', 'wedge'] as const)(
  'the square duct carries the flow of the series on a %s mesh',
  async (shape) => {
    let sum = 0
    for (let k = 1; k < 200; k += 2) sum += Math.tanh((k * Math.PI) / 2) / k ** 5
    const [gradient, viscosity] = [1 / 4, 0.1]
    const [result] = await solve(cutExample('duct', shape, { nx: 8 }))
    expectWithin(last(result, 'Q'), ((4 * gradient) / (3 * viscosity)) * (1 - (192 / Math.PI ** 5) * sum), 5e-3)
  },
)

// Cadou, Potier-Ferry and Cochelin (2006).
it('the cylinder begins to shed vortices at the published Reynolds and Strouhal numbers on triangles', async () => {
  const [{ events }] = await solve(cutExample('vortex-shedding', 'triangle', { refinement: 2 }))
  expect(events[0].kind).toBe('hopf')
  expectWithin(events[0].lambda, 45.98, 0.01)
  expectWithin(events[0].omega / (2 * Math.PI * events[0].lambda), 0.137, 0.01)
})
