import { searchSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { nameParam } from '../../src/graph/named-values'
import { param } from '../../src/graph/param'
import { resultParams } from '../plot/result-params'

export const searchValue = defineNode({
  type: 'value.search',
  title: 'Search',
  summary: 'Finds the value of a parameter that gives a wanted result, such as the thickness for a limit load.',
  keywords: 'study, goal seek, find, design, sizing, inverse',
  inputs: {},
  params: {
    from: param.number({ default: 1, dimension: 'any', help: 'One end of the range to search.', main: true }),
    to: param.number({ default: 5, dimension: 'any', help: 'The other end.', main: true }),
    result: { ...resultParams.result, main: false },
    probe: resultParams.probe,
    target: param.number({ default: 1, help: 'The result that is wanted, in the units of the graph.', main: true }),
    tolerance: param.number({
      default: 1e-4,
      above: 0,
      below: 1,
      help: 'How far the result may be from the target, as a share of it.',
      advanced: true,
    }),
    analysis: param.text({
      default: '',
      help: 'The id or label of the analysis to read, if the value reaches several.',
      advanced: true,
    }),
    name: nameParam,
  },
  output: searchSocket,
  run(_, { from, to }) {
    if (from === to) throw new Error('The range to search is empty. Give from and to different values.')
    return [from, to]
  },
})
