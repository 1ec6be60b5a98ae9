import { listSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { MAX_RUNS } from '../../src/graph/sweep'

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
  run(_, { from, to, count, spacing }) {
    if (spacing === 'geometric' && Math.sign(from) * Math.sign(to) <= 0) {
      throw new Error('A geometric range cannot reach or cross zero. Give from and to the same sign.')
    }
    const size = Math.max(Math.abs(from), Math.abs(to))
    const between = Array.from({ length: count - 2 }, (_, i) => {
      const share = (i + 1) / (count - 1)
      const value = spacing === 'linear' ? from * (1 - share) + to * share : from * (to / from) ** share
      // Rounded, so that 0.3 is the 0.3 of a finer range, and is not solved again.
      return spacing === 'linear' && Math.abs(value) < 1e-14 * size ? 0 : Number(value.toPrecision(13))
    })
    return [...new Set([from, ...between, to])]
  },
})
