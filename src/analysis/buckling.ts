import { LARGEST_STRAIN } from '../fem/materials/law'
import { coarseCells } from '../fem/model/coarse-cells'
import { requireElements } from '../fem/model/model'
import { SOLID } from '../fem/model/physics'
import type { NodeContext } from '../graph/define-node'
import { nonlinearityAt } from '../solve/continuation/series/path-series'
import { lowestModes } from '../solve/eigen/eigenmodes'
import { figure } from '../solve/load-factor'
import { modalRun } from './modal'
import type { Analysing, StudyInputs } from './study'

const STRAINED = `The strain would exceed ${100 * LARGEST_STRAIN} % before the model buckles, so the linear elastic material no longer holds. Check the load's sign and the dimensions.`

/** The second-order deflection, as a share of the linear one, past which linear buckling is in doubt. A parabola peaks at 0.25. */
const NONLINEAR = 0.3
const DEFLECTED =
  'The model deflects so much before its first buckling load that the linear theory may be far off. analysis.path finds the true critical load.'

export interface BucklingParams {
  readonly count: number
  /** Set if only the shapes are wanted, so that it does not matter whether the material would yield first. */
  readonly isForShapes?: boolean
}

/** Finds the lowest λ at which the geometric stiffness of the linear response cancels the tangent. */
export function* analyseBuckling(
  inputs: Pick<StudyInputs, 'model'>,
  { count, isForShapes }: BucklingParams,
  context: NodeContext,
): Analysing {
  const model = requireElements(inputs.model, 'Buckling')
  model.discretization.require(SOLID, 'Buckling')
  model.requireLoad(false)
  return yield* modalRun(
    model,
    {
      name: 'Buckling',
      lambda: 0,
      count,
      *search(workspace, tangent, warn) {
        const { state, response, linearization } = tangent
        const operator = model.problem.geometricStiffness(state, response)
        const { tension, compression } = model.strainsOf(response)
        const strained = LARGEST_STRAIN / Math.max(tension, compression)
        // The eigenproblem of a pulled rod has roots where its force reaches its shear stiffness, which no rod survives.
        const highest = compression < tension / 10 ? strained : Infinity
        const found = yield* lowestModes(workspace, linearization, operator, 1, count, highest)
        const critical = found.modes.at(0)?.value ?? 0
        const slack = model.diagnoseLinear(
          state,
          response.map((value) => critical * value),
        )
        if (slack) warn(slack.text)
        else if (critical > strained) warn(STRAINED)
        else if (nonlinearityAt(workspace, tangent, critical) > NONLINEAR) warn(DEFLECTED)
        const atCritical = model.viewOf(
          state.map((value, i) => value + critical * response[i]),
          true,
        )
        for (const { text, source } of isForShapes ? [] : model.pastYield(atCritical, 'At the first buckling load'))
          warn(text, source)
        for (const { text, source } of coarseCells(model.discretization, atCritical, true)) warn(text, source)
        return found
      },
      mode: (lambda) => ({ lambda }),
      label: (lambda) => `λ = ${figure(lambda)}`,
      none: 'Nothing buckles under a positive λ: the load compresses nothing. Check its sign.',
    },
    context,
  )
}
