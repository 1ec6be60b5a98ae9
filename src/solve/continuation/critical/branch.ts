import { addScaled, dot, scale } from '../../../linalg/vector'
import { expansionOf } from '../../expansion'
import { fixedLoad } from '../../load-factor'
import { correct } from '../../nonlinear/correct'
import { newton } from '../../nonlinear/newton'
import type { Constraint, State } from '../../problem'
import { Tangent } from '../../tangent'
import type { Point, Workspace } from '../../workspace'
import { rationalArc, slopeAt, stateAt } from '../arc'
import { constraintOf } from '../direction'

/** A simple bifurcation of a path, and the side on which to leave it. */
export interface Fork {
  readonly state: State
  /** The direction of the path that it was found on. */
  readonly heading: State
  readonly mode: State
  readonly side: 1 | -1
}

export interface Departure {
  /** Equilibrium points of the new branch, leading away from the fork. */
  readonly points: readonly Point[]
  readonly heading: State
}

const ORDER = 8
/** The relative residual up to which the series is trusted as a prediction. */
const TRUSTED = 1e-5

/**
 * The series of the branch that crosses a path (Cochelin, Damil and Potier-Ferry 1994, for any nonlinearity).
 *
 * At the fork the tangent has two null directions: the path's T and the mode φ. Each term Z_k is known up to those.
 * The share of φ is fixed by the parameter, and that of T by the next order having a solution.
 */
export function branchSeries(workspace: Workspace, tangent: Tangent, { state, heading, mode }: Fork): State[] {
  const { problem } = workspace
  const along = scale(heading.slice(), 1 / workspace.length(heading))
  // The nearly singular matrix magnifies the part of a force that cannot be balanced far beyond the rest.
  const unbalanced = (forces: Float64Array): number => dot(mode, tangent.cancel(forces, fixedLoad))
  const nextForces = (terms: readonly State[]): Float64Array => {
    const expansion = expansionOf(problem, state, terms.length + 1)
    return terms.map((term) => expansion.push(term))[terms.length - 1]
  }
  /** `term` plus as much of T as makes the next order solvable. That condition is linear, as Q(T, T) is balanced. */
  const solvable = (terms: readonly State[], term: State): State => {
    const probe = workspace.length(term) || 1
    const [without, withPath] = [term, addScaled(term.slice(), probe, along)].map((last) =>
      unbalanced(nextForces([...terms, last])),
    )
    return addScaled(term, (probe * without) / (without - withPath) || 0, along)
  }
  const shareOfMode: Constraint = (increment) => dot(mode, increment) / dot(mode, mode)

  const terms = [solvable([], mode.slice())]
  while (terms.length < ORDER) {
    const particular = tangent.cancel(nextForces(terms), fixedLoad)
    terms.push(solvable(terms, addScaled(particular, -shareOfMode(particular), mode)))
  }
  return terms
}

/** Leaves a fork along the other branch. It stays where `within` holds. A string says why it failed. */
export function depart(
  workspace: Workspace,
  fork: Fork,
  tolerance: number,
  within: (state: State) => boolean,
): Departure | string {
  const tangent = new Tangent(workspace, fork.state)
  workspace.nearby = tangent.linearization
  workspace.beginPath(scale(fork.heading.slice(), 1 / Math.abs(fork.heading[fork.heading.length - 1])))
  workspace.forceScale = workspace.evaluate(fork.state).forces
  const terms = branchSeries(workspace, tangent, fork)
  const arc = rationalArc(fork.state, terms)
  const [first, ...higher] = terms.map((term) => workspace.length(term))
  let reach =
    fork.side *
    Math.min(1e6 * (workspace.length(fork.state) || 1), ...higher.map((length, i) => (first / length) ** (1 / (i + 1))))
  const trusted = (state: State): boolean => workspace.evaluate(state).error < TRUSTED && within(state)
  for (let round = 0; round < 60 && !trusted(stateAt(arc, 1.1 * reach)); round++) reach /= 1.5

  const corrector = { corrector: newton, tolerance, maxIterations: 20 }
  const points: Point[] = []
  for (const share of [0.25, 0.5, 0.75, 1]) {
    const constraint = constraintOf(workspace, 'arc-length', slopeAt(arc, share * reach))
    const trial = { state: stateAt(arc, share * reach), constraint, origin: tangent, prediction: tangent }
    const { point, failure } = correct(workspace, corrector, trial)
    if (failure)
      return `The branch could not be entered: ${failure}. At a multiple bifurcation, add an imperfection instead.`
    points.push(point)
  }
  tangent.release()
  return { points, heading: scale(slopeAt(arc, reach), fork.side) }
}
