import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { numberList, readNumberList } from '../../src/graph/number-list'
import { param } from '../../src/graph/param'
import { many } from '../../src/graph/socket'
import { listParam, resultParams } from './result-params'

export const histogramPlot = defineNode({
  type: 'plot.histogram',
  title: 'Histogram',
  summary: 'Draws the distribution of a result over the runs of a study, with its quantiles.',
  keywords: 'statistics, percentile, Monte Carlo',
  inputs: { runs: many(runsSocket) },
  params: {
    ...resultParams,
    quantiles: numberList({ default: '5, 50, 95', help: 'The percentages to mark.' }),
    bins: param.integer({ default: 0, min: 0, max: 500, help: 'How many bars. 0 chooses a round width.' }),
    list: listParam('What is sampled'),
  },
  output: plotSocket,
  load: () => import('../../src/graph/plots/study'),
  run({ runs }, params, context) {
    const quantiles = params.quantiles.trim() ? readNumberList('quantiles', params.quantiles) : []
    return context.code.histogramRequest(runs.flat(), { ...params, quantiles }, context)
  },
})
