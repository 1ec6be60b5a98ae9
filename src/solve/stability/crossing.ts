import { Matrix, solve } from 'ml-matrix'
import { addCombination, addScaled, dot, norm } from '../../linalg/vector'
import type { Constraint, State } from '../problem'
import { orthonormalize } from '../series/gram-schmidt'
import { Tangent } from '../tangent'
import { isBalanced, type Workspace } from '../workspace'

/** An imperfection below this many tolerances cannot be told from the errors of the path. */
const FAINT = 3
const MOST_ITERATIONS = 8

/**
 * Whether the path really goes on through a point where some modes lose their stiffness. An imperfect structure turns
 * aside there, and a step that goes straight on has jumped to another branch.
 *
 * The modes' amplitudes are held at those of `guess`, and all else comes to equilibrium on the plane `normal`. The force
 * that it then takes to hold the modes is the imperfection.
 */
export function passesThrough(
  workspace: Workspace,
  guess: State,
  normal: Constraint,
  shapes: readonly State[],
  tolerance: number,
): boolean {
  const modes = orthonormalize(shapes, dot).basis
  for (let state = guess, iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const point = workspace.evaluate(state)
    if (isBalanced(point, FAINT * Math.max(tolerance, point.noise))) return true
    const holding = modes.map((mode) => -dot(mode, point.residual))
    if (!(norm(addCombination(point.residual.slice(), holding, modes)) > 0.1 * norm(point.residual))) return false

    const tangent = new Tangent(workspace, state)
    const [free, ...responses] = [point.residual, ...modes].map((forces) => tangent.cancel(forces, normal))
    tangent.release()
    const flexibility = modes.map((mode) => responses.map((response) => dot(mode, response)))
    const forces = solve(flexibility, Matrix.columnVector(modes.map((mode) => -dot(mode, free))), true).to1DArray()
    state = addCombination(addScaled(free, 1, state), forces, responses)
  }
  return false
}
