import { modalRun, modeCount } from '../../src/analysis/modal'
import { studyInputs } from '../../src/analysis/study'
import { requireElements } from '../../src/fem/model/model'
import { LARGEST_STRAIN } from '../../src/fem/model/strain-range'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { nonlinearityAt } from '../../src/solve/continuation/series/path-series'
import { lowestModes } from '../../src/solve/eigen/eigenmodes'
import { figure } from '../../src/solve/load-factor'
import { oneJob } from './sharing'

const STRAINED = `The strain would exceed ${100 * LARGEST_STRAIN} % before the model buckles, so the linear elastic material no longer holds. Check the load's sign and the dimensions.`

/** The second-order deflection, as a share of the linear one, past which linear buckling is in doubt. A parabola peaks at 0.25. */
const NONLINEAR = 0.3
const DEFLECTED =
  'The model deflects so much before its first buckling load that the linear theory may be far off. analysis.path finds the true critical load.'

export const bucklingAnalysis = defineNode({
  type: 'analysis.buckling',
  title: 'Linear buckling',
  summary:
    'The lowest λ at which the stresses of the linear response cancel the stiffness. Constant loads are put on first.',
  inputs: { model: studyInputs.model },
  params: { count: modeCount },
  output: runsSocket,
  sharing: oneJob,
  *run(inputs, { count }, context) {
    const model = requireElements(inputs.model, 'Buckling')
    model.site.require('solid', 'Buckling')
    model.requireLoad(false)
    return yield* modalRun(
      model,
      {
        name: 'Buckling',
        lambda: 0,
        count,
        *search(workspace, tangent, warn) {
          const { state, response, linearization } = tangent
          const operator = model.problem.stressStiffness(state, response)
          const { tension, compression } = model.strainsOf(response)
          const strained = LARGEST_STRAIN / Math.max(tension, compression)
          // The eigenproblem of a pulled rod has roots where its force reaches its shear stiffness, which no rod survives.
          const highest = compression < tension / 10 ? strained : Infinity
          const found = yield* lowestModes(workspace, linearization, operator, 1, count, highest)
          const critical = found.modes.at(0)?.value ?? 0
          if (critical > strained) warn(STRAINED)
          else if (nonlinearityAt(workspace, tangent, critical) > NONLINEAR) warn(DEFLECTED)
          return found
        },
        mode: (lambda) => ({ lambda }),
        label: (lambda) => `λ = ${figure(lambda)}`,
        none: 'Nothing buckles under a positive λ: the load compresses nothing. Check its sign.',
      },
      context,
    )
  },
})
