import { listSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { nameParam } from '../../src/graph/named-values'
import { param } from '../../src/graph/param'
import { keepParam } from '../../src/graph/summary'
import { MAX_SUMMARIES } from '../../src/graph/sweep'
import { rangeValues } from '../../src/graph/sweep-values'

export const rangeValue = defineNode({
  type: 'value.range',
  title: 'Range',
  summary: 'Sweeps a parameter over evenly spaced values: everything downstream is repeated for each.',
  keywords: 'sweep, study',
  inputs: {},
  params: {
    from: param.number({ default: 1, dimension: 'any', help: 'The first value.', main: true }),
    to: param.number({ default: 5, dimension: 'any', help: 'The last value.', main: true }),
    count: param.integer({
      default: 5,
      min: 2,
      max: MAX_SUMMARIES,
      help: 'How many values, with both ends.',
      main: true,
    }),
    spacing: param.choice({
      default: 'linear',
      options: ['linear', 'geometric'],
      help: 'Equal differences between the values, or equal ratios.',
    }),
    name: nameParam,
    keep: keepParam,
  },
  output: listSocket,
  run: (_, params) => rangeValues(params),
})
