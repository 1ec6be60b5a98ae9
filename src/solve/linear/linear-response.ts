import { addScaled, norm } from '../../linalg/vector'
import { singular } from '../continuation/follow'
import { figure, fixedLoad } from '../load-factor'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { Workspace } from '../workspace'

export interface LinearResponse {
  /** At λ = 0 and λ = 1. */
  readonly states: readonly State[]
  /** Of the linear system, relative to its loads: before the solve and after it. */
  readonly residuals: readonly number[]
  readonly failure?: string
}

/** A solve that leaves more of the load out of balance than this is not shown. */
const ACCEPTABLE = 1e-3

/** The solution of the problem linearised about the state of rest. */
export function linearResponse(workspace: Workspace): LinearResponse {
  const rest = new Float64Array(workspace.problem.size + 1)
  const { residual } = workspace.evaluate(rest)
  const tangent = new Tangent(workspace, rest)
  try {
    const { singularAt } = tangent.factors
    if (singularAt !== undefined) return { states: [], residuals: [1], failure: singular(workspace, singularAt) }
    const start = workspace.problem.preload ? tangent.cancel(residual, fixedLoad) : rest
    const end = addScaled(start.slice(), 1, tangent.response)
    const loads = norm(residual) + norm(tangent.linearization.loadRate)
    tangent.linearization.addProduct(end, residual)
    const error = norm(residual) / (loads || 1)
    workspace.work.steps++
    if (error <= ACCEPTABLE) return { states: [start, end], residuals: [1, error] }
    const failure = `The solve left a relative residual of ${figure(error)}: the model is too ill-conditioned. Check its thickness and units.`
    return { states: [], residuals: [1, error], failure }
  } finally {
    tangent.release()
  }
}
