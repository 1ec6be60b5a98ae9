import { analysePath } from '../../src/analysis/path'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { numberList, readNumberList } from '../../src/graph/number-list'
import { param } from '../../src/graph/param'
import { pathParams, studyInputs } from './params'
import { jobPerSolver } from './sharing'

export const pathAnalysis = defineNode({
  type: 'analysis.path',
  title: 'Path',
  summary:
    'Follows the equilibrium path from λ = 0 to a target, once with each solver, and locates its critical points.',
  keywords: 'static, nonlinear, riks, arc length, snap-through, pushover, steady',
  inputs: studyInputs,
  params: {
    ...pathParams,
    endsAtLimit: param.boolean({
      title: 'Ends at a limit point',
      default: false,
      help: 'Whether the first limit point ends the path, if it comes before the target.',
    }),
    further: numberList({
      title: 'Further targets',
      default: '',
      dimension: 'any',
      help: 'Values to go to in turn after the target, such as 0 to unload, or −1, 1 for a cycle.',
    }),
    crossing: param.integer({
      advanced: true,
      default: 1,
      min: 1,
      help: 'Which crossing of the target ends the path: 2 is on the way back from a limit point.',
    }),
    stability: param.choice({
      advanced: true,
      default: 'auto',
      options: ['auto', 'true', 'false'],
      help: 'Whether to count unstable modes and locate bifurcations. auto is true for solids and false for flows.',
    }),
  },
  output: runsSocket,
  sharing: jobPerSolver,
  run: (inputs, { further, ...params }, context) =>
    analysePath(inputs, { ...params, further: further?.trim() ? readNumberList('further', further) : [] }, context),
})
