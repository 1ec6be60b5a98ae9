import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { pathParams, studyInputs } from './params'
import { jobPerSolver } from './sharing'

export const branchesAnalysis = defineNode({
  type: 'analysis.branches',
  title: 'Branches',
  summary: 'Follows a path, then the branches that leave it at its bifurcations, as one diagram.',
  keywords: 'post-buckling, bifurcation',
  source: 'Cochelin, Damil and Potier-Ferry (1994)',
  inputs: studyInputs,
  params: {
    ...pathParams,
    bifurcation: param.integer({
      default: 1,
      min: 0,
      help: 'Which bifurcation of a path to leave it at, from 1. 0 means all.',
      main: true,
    }),
    sides: param.choice({
      default: 'both',
      options: ['both', 'positive', 'negative'],
      help: 'Along the mode, against it, or both.',
    }),
    depth: param.integer({
      default: 1,
      min: 1,
      max: 5,
      help: 'With 2, the branches of the branches are followed too, and so on.',
    }),
    branchUntil: param.text({
      advanced: true,
      default: '',
      help: 'What ends a branch: lambda, or a probe’s name. Empty means until and target.',
    }),
    branchTarget: param.number({
      advanced: true,
      default: 1,
      help: 'Its value there. A probe that sets off the other way ends at minus this.',
    }),
  },
  output: runsSocket,
  sharing: jobPerSolver,
  load: () => import('../../src/analysis/branches'),
  run: (inputs, params, context) => context.code.analyseBranches(inputs, params, context),
})
