import { Matrix, solve } from 'ml-matrix'
import { addCombination, addScaled, difference, dot, norm } from '../../../linalg/vector'
import type { Constraint, State } from '../../problem'
import { Tangent } from '../../tangent'
import type { Workspace } from '../../workspace'
import { orthonormalize } from '../series/gram-schmidt'

const MOST_ITERATIONS = 8

/** A state that is in equilibrium but for the forces that hold some modes. */
export interface HeldState {
  readonly state: State
  /** The relative size of those forces, or zero if rounding can account for them. */
  readonly error: number
}

/**
 * Corrects `guess` on the plane `normal`, but keeps its amplitudes of modes that have almost no stiffness. A plain
 * correction would magnify the least error along them.
 *
 * At a true bifurcation it takes no force to hold them. If it does, the structure is imperfect and its path turns aside
 * there, so a step that went straight on has jumped to another branch.
 */
export function holdModes(
  workspace: Workspace,
  guess: State,
  normal: Constraint,
  shapes: readonly State[],
  tolerance: number,
): HeldState | undefined {
  const modes = orthonormalize(shapes, dot).basis
  const trial = workspace.evaluate(guess)
  for (let point = trial, iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { state, residual, error, noise } = point
    const shares = modes.map((mode) => dot(mode, residual))
    const holding = addCombination(new Float64Array(residual.length), shares, modes)
    const relative = (forces: Float64Array): number => error * (norm(forces) / norm(residual) || 0)
    if (relative(difference(residual, holding)) <= Math.max(tolerance, noise))
      return { state, error: relative(holding) > 3 * noise ? relative(holding) : 0 }

    const tangent = new Tangent(workspace, state)
    const [free, ...responses] = [residual, ...modes].map((forces) => tangent.cancel(forces, normal))
    tangent.release()
    const flexibility = modes.map((mode) => responses.map((response) => dot(mode, response)))
    if (!flexibility.flat().every(Number.isFinite)) break
    const forces = solve(flexibility, Matrix.columnVector(modes.map((mode) => -dot(mode, free))), true).to1DArray()
    point = workspace.evaluate(addCombination(addScaled(free, 1, state), forces, responses), trial)
  }
  return undefined
}
