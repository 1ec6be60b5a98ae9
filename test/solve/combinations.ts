import { expect } from 'vitest'
import { expectWithin, graphOf, last, roof, solve } from '../support/analysis'

export const CORRECTORS = [
  ['solver.newton', {}],
  ['solver.modified-newton', {}],
  ['solver.hpp', { matrix: 'origin' }],
  ['solver.hpp', { matrix: 'prediction', order: 3 }],
  ['solver.hpp', { matrix: 'tangent' }],
]

export const ACCELERATORS = {
  none: ['accelerator.none'],
  mmpe: ['accelerator.mmpe'],
  reduced: ['accelerator.mmpe', { projection: 'increments', components: 30, restart: 3, orthonormalize: false }],
  pade: ['accelerator.pade'],
  mpe: ['accelerator.mpe'],
  rre: ['accelerator.rre'],
  epsilon: ['accelerator.epsilon'],
  anderson: ['accelerator.anderson'],
}

/** With each accelerator, alone and as the corrector of a loose ANM, the solver ends where a strict ANM does. */
export async function expectSameEnd(solver, accelerators, cells) {
  const graph = graphOf({
    ...roof({ thickness: 6.35, cells }),
    exact: ['solver.anm', { tolerance: 1e-11 }],
    ...accelerators,
    solver,
    anm: ['solver.anm', { tolerance: 1e-3, order: 8 }, { corrector: ['solver'] }],
    path: ['analysis.path', { until: 'w', target: 30.5 }],
  })
  const [exact, ...runs] = await solve(graph)
  expect(runs).toHaveLength(2 * Object.keys(accelerators).length)
  for (const result of runs) {
    expectWithin(last(result, 'lambda'), last(exact, 'lambda'), 1e-6)
    expect(result.events).toHaveLength(2)
    expect(Math.max(...result.residuals.map((step) => step.at(-1)))).toBeLessThanOrEqual(1e-8)
  }
}
