import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { overlaidInputs } from '../../src/graph/plots/request'
import { listParam, resultParams, RESULTS } from './result-params'

export const scatterPlot = defineNode({
  type: 'plot.scatter',
  title: 'Scatter plot',
  summary: 'Draws a point for each run of a study: a result against a random value, or against another result.',
  keywords: 'correlation, sensitivity',
  inputs: overlaidInputs,
  params: {
    ...resultParams,
    list: listParam('The horizontal axis'),
    xResult: param.choice({
      title: 'Horizontal result',
      default: 'none',
      options: ['none', ...RESULTS],
      help: 'A result to put on the horizontal axis instead.',
    }),
    xProbe: param.text({
      title: 'Horizontal probe',
      default: 'lambda',
      help: 'What that result reads.',
      when: { param: 'xResult', is: RESULTS },
    }),
  },
  output: plotSocket,
  load: () => import('../../src/graph/plots/study'),
  run: ({ runs, data }, params, context) => context.code.scatterRequest(runs.flat(), data, params, context),
})
