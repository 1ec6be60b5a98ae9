import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { profileRequest } from '../../src/graph/plots/profile'
import { overlaidInputs } from '../../src/graph/plots/request'

export const profilePlot = defineNode({
  type: 'plot.profile',
  title: 'Profile plot',
  summary: 'Draws what a line probe reads at the last point of each run, such as the velocity across a channel.',
  keywords: 'chart',
  inputs: overlaidInputs,
  params: {
    profile: param.text({ default: '', help: 'The name of a line probe. Empty means the first.' }),
    along: param.choice({
      default: 'distance',
      options: ['distance', 'x', 'y', 'z'],
      help: 'The horizontal axis: the distance from the start of the line, or a coordinate.',
    }),
    swap: param.boolean({
      title: 'Swap the axes',
      default: false,
      help: 'Swaps the axes, as velocity profiles are usually drawn.',
    }),
  },
  output: plotSocket,
  run: ({ runs, data }, params, context) => profileRequest(runs.flat(), data, params, context),
})
