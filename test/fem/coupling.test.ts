import { describe, expect, it } from 'vitest'
import { velocity as inflow, wall } from '../../src/fem/constraints/flow'
import { mount } from '../../src/fem/coupling/mount'
import { displacement, velocity } from '../../src/fem/dofs/fields'
import { ModelDynamics } from '../../src/fem/dynamics/model-dynamics'
import { flowPart } from '../../src/fem/elements/flow/flow'
import { gravity } from '../../src/fem/loads/loads'
import { Model } from '../../src/fem/model/model'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'
import { randomVector } from '../support/random'

/** A piston at the floor of a channel. */
function piston(...loads) {
  const [mesh, material] = [
    rectangleMesh({ width: 2, height: 1, nx: 4, ny: 3 }),
    { kind: 'fluid', density: 3, viscosity: 0.5 },
  ]
  const spring = { name: 'y', direction: [1, 2, 0], stiffness: 20, mass: 1, damping: 0 }
  return new Model(
    'model',
    [flowPart({ source: 'flow', mesh, where: 'all', material, weighting: 'galerkin' }, 2)],
    [
      mount({ source: 'mount', where: 'bottom and x >= 0.5 and x <= 1', ...spring }),
      wall('wall', 'bottom or top'),
      inflow('inflow', 'left', [(_, y) => y * (1 - y), () => 0, () => 0]),
      ...loads,
    ],
  )
}

describe.each([1, 2, 3])('a flow on a moving mesh (seed %i)', (seed) => {
  it('has a tangent that matches central differences, and an exact series', () => {
    const { problem } = piston(gravity({ source: 'weight', where: 'all', scaled: true }, [0, -1, 0]))
    expect(tangentError(problem, stateOf(problem, seed, 0.005), stateOf(problem, seed + 10, 0.1))).toBeLessThan(1e-7)
    expect(seriesOrder(problem, stateOf(problem, seed, 0.005), 4, 0.1)).toBeCloseTo(5, 0)
  })

  it('stays uniform to round-off, however the mesh moves', () => {
    const model = piston()
    const { dofs, active, coupling } = model.discretization
    const [values, rates] = [new Float64Array(dofs.valueCount), new Float64Array(dofs.count)]
    const [shifts, drifts] = [randomVector(dofs.count, seed, 0.02), randomVector(dofs.count, seed + 1)]
    for (const node of active) {
      for (const c of [0, 1]) {
        const [v, d] = [velocity, displacement].map((field) => dofs.find(field, node, c))
        ;[values[v], values[d], rates[d]] = [2 - c, shifts[d], drifts[d]]
      }
    }
    const guess = { time: 0, values, velocity: rates, acceleration: rates, slopes: [1, 0], past: [] }
    const { total } = new ModelDynamics(model, { at: () => 0 }).step(guess).forcesAt(new Float64Array(values.length))
    const isOfFlow = (i) => dofs.fieldOf(i) !== displacement && !coupling.carried.has(dofs.nodeOf(i))
    expect(Math.max(...total.filter((_, i) => isOfFlow(i)).map(Math.abs))).toBeLessThan(1e-14)
  })
})
