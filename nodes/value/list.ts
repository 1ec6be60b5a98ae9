import { listSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { commaWarning, numberList, readNumberList } from '../../src/graph/number-list'

export const listValue = defineNode({
  type: 'value.list',
  title: 'List',
  summary: 'Sweeps a parameter: everything downstream is repeated for each value.',
  inputs: {},
  params: {
    values: numberList({ default: '1, 2, 3', help: 'Numbers or formulas, with commas between them.', main: true }),
  },
  output: listSocket,
  run(_, { values }, { report }) {
    const given = readNumberList('values', values)
    const warning = commaWarning('values', values)
    if (warning) report('warning', warning)
    const distinct = [...new Set(given)]
    if (distinct.length < given.length) report('note', 'A value that is listed twice is solved once.')
    return distinct
  },
})
