import { ExplicitDynamics } from '../../fem/dynamics/explicit-dynamics'
import { ModelDynamics } from '../../fem/dynamics/model-dynamics'
import type { Movable } from '../../fem/dynamics/movable'
import { ProjectedDynamics } from '../../fem/dynamics/projected-dynamics'
import { requireElements, type Model } from '../../fem/model/model'
import { ModelError } from '../../fem/model/model-error'
import type { Solvable } from '../../fem/model/solvable'
import { TypedDynamics } from '../../fem/systems/typed-dynamics'
import { TypedEquations } from '../../fem/systems/typed-equations'
import type { NodeContext } from '../../graph/define-node'
import type { History } from '../../solve/time/history'
import type { Workspace } from '../../solve/workspace'

/** Checks that the model can move, and gives what makes the dynamics for each run. With a `workspace` they are for an explicit method. */
export function movable(
  given: Solvable,
  lambda: History,
  hasOrigin: boolean,
  context: NodeContext,
): (workspace?: Workspace, projects?: boolean) => Movable {
  if (given instanceof TypedEquations) return () => new TypedDynamics(given.system, lambda)
  const model = requireElements(given, 'A motion')
  checkMasses(model, context)
  const { loading, problem, past, mechanism } = model
  const isDriven = [loading.translations, loading.rotations].some(({ all }) => all.some(({ value }) => value !== 0))
  if (!(
    hasOrigin ||
    past ||
    isDriven ||
    problem.isLoaded ||
    loading.launches.length > 0 ||
    (mechanism && problem.preload)
  ))
    throw new ModelError(
      'Nothing sets the model in motion. Wire a scaled load, a drive or a starting velocity, or start from another run.',
      model.source,
    )
  if (mechanism)
    context.report(
      'note',
      `${mechanism.text.split('. ')[0]}.${problem.preload && !past ? ' So its constant loads come on suddenly.' : ''}`,
    )
  return (workspace, projects) =>
    workspace
      ? new (projects ? ProjectedDynamics : ExplicitDynamics)(model, lambda, (matrix) => workspace.factorize(matrix))
      : new ModelDynamics(model, lambda)
}

function checkMasses({ discretization: { blocks }, loading }: Model, { report }: NodeContext): void {
  // A viscous fluid moves rods without inertia.
  if (loading.interactions?.all.some(({ isViscous }) => isViscous)) return
  const { masses } = loading
  const weightless = blocks.filter(({ mass, isSpring }) => mass === 0 && !isSpring)
  if (masses.size === 0 && blocks.every(({ mass }) => mass === 0))
    throw new ModelError(
      'This part has no mass, so it cannot move in time. Give its material a density, or wire condition.mass.',
      blocks[0].source,
    )
  for (const source of new Set(weightless.map((block) => block.source)))
    report(
      masses.size > 0 ? 'note' : 'warning',
      'This part has no density, so it follows the motion without inertia of its own.',
      source,
    )
}
