import { listSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { nameParam } from '../../src/graph/named-values'
import { numberList } from '../../src/graph/number-list'
import { keepParam } from '../../src/graph/summary'
import { listedValues } from '../../src/graph/sweep-values'

export const listValue = defineNode({
  type: 'value.list',
  title: 'List',
  summary: 'Sweeps a parameter: everything downstream is repeated for each value.',
  keywords: 'sweep, study',
  inputs: {},
  params: {
    values: numberList({
      default: '1, 2, 3',
      dimension: 'any',
      help: 'Numbers or formulas, with commas between them.',
      main: true,
    }),
    name: nameParam,
    keep: keepParam,
  },
  output: listSocket,
  run: (_, { values }, { report }) => listedValues(values, report),
})
