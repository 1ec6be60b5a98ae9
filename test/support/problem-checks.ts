import { addCombination, addScaled, difference, norm, scale } from '../../src/linalg/vector'
import { pathSeries } from '../../src/solve/continuation/series/path-series'
import { direct } from '../../src/solve/linear/method'
import { fixedLoad } from '../../src/solve/load-factor'
import { Tangent } from '../../src/solve/tangent'
import { Workspace } from '../../src/solve/workspace'
import { observedOrder } from './analysis'
import { randomVector } from './random'

/** A random state at λ = 0.5 that leaves the held unknowns alone. */
export function stateOf(problem, seed, size) {
  const state = randomVector(problem.size + 1, seed, size)
  const values = problem.changeOf(state.with(-1, 0))
  return state.map((value, i) => (i === problem.size ? 0.5 : values[i] === 0 ? 0 : value))
}

export function residualOf(problem, state) {
  const residual = new Float64Array(state.length)
  problem.residual(state, residual)
  return residual
}

/** The relative gap between the tangent and central differences, along `direction`. */
export function tangentError(problem, state, direction) {
  const exact = new Float64Array(state.length)
  problem.linearize(state).addProduct(direction, exact)
  const at = (step) => residualOf(problem, addScaled(state.slice(), step, direction))
  return norm(difference(scale(difference(at(1e-4), at(-1e-4)), 1 / 2e-4), exact)) / norm(exact)
}

/** The order in t of the residual that a series about `state` adds, observed between t and t / 2. */
export function seriesOrder(problem, state, order, t) {
  const workspace = new Workspace(problem, direct)
  const tangent = new Tangent(workspace, state)
  const { terms } = pathSeries(workspace, { tangent, first: tangent.response, constraint: fixedLoad, order })
  workspace.release()
  const errorAt = (a) => {
    const weights = terms.map((_, k) => a ** (k + 1))
    return norm(
      difference(residualOf(problem, addCombination(state.slice(), weights, terms)), residualOf(problem, state)),
    )
  }
  return observedOrder([errorAt(t), errorAt(t / 2)])
}
