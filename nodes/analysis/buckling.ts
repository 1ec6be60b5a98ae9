import { requireElements } from '../../src/fem/model'
import { runsSocket } from '../../src/graph/core-sockets'
import { LARGEST_STRAIN } from '../../src/fem/strain-doubt'
import { defineNode } from '../../src/graph/define-node'
import { figure } from '../../src/solve/load-factor'
import { lowestModes, type Eigenmode } from '../../src/solve/stability/eigenmodes'
import { modalRun, modeCount } from '../shared/modal'
import { oneJob } from '../shared/sharing'
import { studyInputs } from '../shared/study'

const STRAINED = `The strain would exceed ${100 * LARGEST_STRAIN} % before the model buckles, so the linear elastic material no longer holds. Check the load's sign and the dimensions.`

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
        *search(workspace, { state, response, linearization }, warn) {
          const operator = model.problem.stressStiffness(state, response)
          const found = yield* lowestModes(workspace, linearization, operator, 1, count)
          const { tension, compression } = model.strainsOf(response)
          const isSound = ({ value }: Eigenmode): boolean => value * Math.max(tension, compression) <= LARGEST_STRAIN
          // The eigenproblem of a pulled rod has roots where its force reaches its shear stiffness, which no rod survives.
          if (compression < tension / 10 && !found.modes.every(isSound))
            return { modes: found.modes.filter(isSound), exhausted: false }
          if (!found.modes.slice(0, 1).every(isSound)) warn(STRAINED)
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
