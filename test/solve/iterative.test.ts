import { describe, expect, it } from 'vitest'
import { matrixLinearization } from '../../src/fem/systems/matrix-linearization'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { conjugateGradients } from '../../src/solve/linear/conjugate-gradients'
import { reducedBasis } from '../../src/solve/linear/reduced-basis'
import { Tangent } from '../../src/solve/tangent'
import { Workspace } from '../../src/solve/workspace'
import { example, expectWithin, FOUR_SOLVERS, graphOf, last, roof, solve } from '../support/analysis'

const LINEAR = ['linear.reduced-basis', 'linear.conjugate-gradients']

/** A coarse roof, solved directly and then with `linear`. */
const pair = (solver, linear, { stability = false, accelerator = undefined } = {}) =>
  graphOf({
    ...roof({ cells: 4 }),
    direct: solver,
    accelerator: accelerator && [accelerator],
    linear: [linear[0], linear[1], accelerator && { accelerator: ['accelerator'] }],
    iterative: [solver[0], {}, { linear: ['linear'], ...(accelerator && { accelerators: [] }) }],
    path: ['analysis.path', { until: 'w', target: 30, stability }],
  })

describe.each(LINEAR)('%s', (type) => {
  it.each(Object.entries(FOUR_SOLVERS))('gives %s the limit points of the direct solver', async (_, solver) => {
    const [direct, iterative] = await solve(pair(solver, [type]))
    expect(iterative.events).toHaveLength(2)
    iterative.events.forEach(({ lambda }, k) => expectWithin(lambda, direct.events[k].lambda, 1e-6))
    expectWithin(last(iterative, 'lambda'), last(direct, 'lambda'), 1e-6)
    expect(iterative.cost.factorizations).toBeLessThan(direct.cost.factorizations)
  })

  it('counts unstable modes from true pivots, apart from the path and without disturbing it', async () => {
    const [direct, watched] = await solve(pair(FOUR_SOLVERS.newton, [type], { stability: true }))
    const [, unwatched] = await solve(pair(FOUR_SOLVERS.newton, [type]))
    const changes = ({ path }) => path.unstable.filter((count, k) => count !== path.unstable[k - 1])
    expect([changes(direct), changes(watched)]).toEqual([
      [0, 1, 0],
      [0, 1, 0],
    ])
    expect({ ...watched.cost, seconds: 0 }).toEqual({ ...unwatched.cost, seconds: 0 })
    expect(watched.stabilityCost.factorizations).toBeGreaterThan(watched.cost.steps / 2)
  })

  it('follows a flow, and gives two runs on one node the same work', async () => {
    const graph = example('cavity')
    graph.nodes.push({ id: 'reuse', type })
    for (const id of ['one', 'two']) {
      graph.nodes.push({ id, type: 'solver.newton' })
      graph.connections.push({ from: 'reuse.linear', to: `${id}.linear` })
      graph.connections.push({ from: `${id}.solver`, to: 'path.solvers' })
    }
    const runs = await solve(graph, { 'mesh.nx': 6, 'mesh.ny': 6, 'path.target': 0.1 })
    const [direct, one, two] = ['anm', 'one', 'two'].map((id) => runs.find((run) => run.solver === id))
    expectWithin(last(one, 'u'), last(direct, 'u'), 1e-6)
    expect({ ...one.cost, seconds: 0 }).toEqual({ ...two.cost, seconds: 0 })
    expect(one.cost.linearIterations > 0).toBe(type === 'linear.reduced-basis')
  })
})

it.each(['none', 'pade', 'mmpe', 'mpe', 'rre', 'epsilon', 'anderson'])('takes accelerator.%s', async (name) => {
  const graph = pair(FOUR_SOLVERS.newton, [LINEAR[0]], { accelerator: `accelerator.${name}` })
  const [direct, iterative] = await solve(graph)
  expectWithin(last(iterative, 'lambda'), last(direct, 'lambda'), 1e-6)
  expect(iterative.cost.factorizations).toBeLessThan(direct.cost.factorizations / 4)
})

it.each(['prediction', 'first-correction'])('factorises about once a step with %s', async (factorize) => {
  const [direct, { cost }] = await solve(pair(FOUR_SOLVERS.newton, [LINEAR[0], { factorize }]))
  expect(cost.factorizations).toBeGreaterThanOrEqual(cost.steps)
  expect(cost.factorizations).toBeLessThan(direct.cost.factorizations)
})

describe.each([
  ['reduced basis', () => reducedBasis(0)],
  ['conjugate gradients', conjugateGradients],
])('%s on K = diag(u)', (_, method) => {
  const pattern = { size: 2, columnStart: Int32Array.of(0, 1, 2), rows: Int32Array.of(0, 1) }
  const linearize = (at) => {
    const lower = at.slice(0, 2)
    return matrixLinearization({ pattern, lower, upper: lower }, Float64Array.of(-1, -1, 0))
  }
  /** Tangents in a run whose old factors are those of the identity. */
  function begin(factorized?) {
    const real = { factorizations: 0, solves: 0 }
    const workspace = new Workspace({ size: 2, conservative: true, linearize }, () => ({
      factorize(matrix) {
        const factors = createDirectSolver().factorize(matrix)
        real.factorizations++
        return Object.create(factors, { solve: { value: (b) => (real.solves++, factors.solve(b)) } })
      },
      reuse: { method: method(), factorized, tolerance: 1e-10, maxIterations: 20 },
    }))
    const at = (a, b, role?) => new Tangent(workspace, Float64Array.of(a, b, 0), role)
    const first = at(1, 1)
    void first.factors
    first.release()
    return { workspace, real, at }
  }

  it('takes one iteration when the matrix has not changed', () => {
    const { workspace, at } = begin()
    expect([...at(1, 1).response]).toEqual([1, 1, 1])
    expect(workspace.work).toMatchObject({ factorizations: 1, solves: 1, linearSystems: 1, linearIterations: 1 })
  })

  it('factorises an indefinite matrix that defeats it, and counts the real work', () => {
    const { workspace, real, at } = begin()
    expect([...at(1, -1).response]).toEqual([1, -1, 1])
    expect(real.factorizations).toBe(2)
    expect(workspace.work).toMatchObject(real)
  })

  it('factorises only the matrices of its strategy', () => {
    const { real, at } = begin('first-correction')
    const counts = ['prediction', 'first-correction', 'later-correction'].map((role) => {
      void at(1, 1, role).response
      return real.factorizations
    })
    expect(counts).toEqual([1, 2, 2])
  })

  it('reads pivots and singularity from the matrix itself', () => {
    const { at } = begin()
    expect(at(-1, -2).factors.negativePivots).toBe(2)
    expect(at(1, 0).factors.singularAt).toBe(1)
  })
})
