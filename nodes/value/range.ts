import { listSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { MAX_RUNS } from '../../src/graph/sweep'
import { rangeValues } from '../../src/graph/sweep-values'

export const rangeValue = defineNode({
  type: 'value.range',
  title: 'Range',
  summary: 'Sweeps a parameter over evenly spaced values: everything downstream is repeated for each.',
  inputs: {},
  params: {
    from: param.number({ default: 1, help: 'The first value.', main: true }),
    to: param.number({ default: 5, help: 'The last value.', main: true }),
    count: param.integer({ default: 5, min: 2, max: MAX_RUNS, help: 'How many values, with both ends.', main: true }),
    spacing: param.choice({
      default: 'linear',
      options: ['linear', 'geometric'],
      help: 'Equal differences between the values, or equal ratios.',
    }),
  },
  output: listSocket,
  run: (_, params) => rangeValues(params),
})
