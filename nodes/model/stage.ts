import { endOf } from '../../src/analysis/recording/solution'
import { reporter } from '../../src/analysis/study'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { any, one } from '../../src/graph/socket'
import { figure, lambdaOf } from '../../src/solve/load-factor'
import { sockets } from '../sockets'

export const stage = defineNode({
  type: 'model.stage',
  title: 'Load stage',
  summary:
    'A model that starts where a path ended. The earlier loads stay as they were, and a new λ multiplies the new ones.',
  keywords: 'step, preload, sequence',
  inputs: { after: one(runsSocket), conditions: any(sockets.condition) },
  params: {
    release: param.text({
      default: '',
      listsNodes: true,
      help: 'The ids of earlier loads and supports to take away, with commas between them.',
      main: true,
    }),
    run: param.integer({ default: 1, min: 1, help: 'Which run to go on from, if the analysis made several.' }),
  },
  output: sockets.model,
  run({ after, conditions }, { release, run: number }, context) {
    const run = after.at(number - 1)
    if (!run) throw new Error(`There is no run ${number}: the analysis made ${after.length}. Lower run.`)
    if (run.kind !== 'path')
      throw new Error(`A stage starts from the end of a path, and "${run.node}" follows none. Wire analysis.path.`)
    if (run.status !== 'converged')
      throw new Error(`"${run.label}" did not reach its target, so no stage can start there. Mend "${run.node}" first.`)
    const end = endOf(run)
    if (!end)
      throw new Error('This run holds no state to go on from. A stage needs a model of elements, and no long sweep.')
    if (after.length > 1) {
      const lambda = figure(lambdaOf(end.state))
      context.report('note', `Goes on from run ${number} of ${after.length}, "${run.label}", at λ = ${lambda}.`)
    }
    const released = release.split(',').flatMap((id) => id.trim() || [])
    return end.model.next(context.id, end, conditions, released, reporter(context))
  },
})
