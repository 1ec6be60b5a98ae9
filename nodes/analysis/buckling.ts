import { requireElements } from '../../src/fem/model'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { figure } from '../../src/solve/load-factor'
import { modalRun, modeCount } from '../shared/modal'
import { oneJob } from '../shared/sharing'
import { studyInputs } from '../shared/study'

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
        sign: 1,
        operator: ({ state, response }) => model.problem.stressStiffness(state, response),
        mode: (lambda) => ({ lambda }),
        label: (lambda) => `λ = ${figure(lambda)}`,
        none: 'Nothing buckles under a positive λ: the load compresses nothing. Check its sign.',
      },
      context,
    )
  },
})
