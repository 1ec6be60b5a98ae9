import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { stepRequest } from '../../src/graph/plots/step'
import { one } from '../../src/graph/socket'

export const stepPlot = defineNode({
  type: 'plot.step',
  title: 'Step plot',
  summary: 'Draws what a step inspector found: the series and Padé curves against the true path, or the poles.',
  inputs: { runs: one(runsSocket) },
  params: {
    show: param.choice({
      default: 'curves',
      options: ['curves', 'poles'],
      help: 'The curves, or the poles in the complex plane.',
      main: true,
    }),
    x: param.text({
      title: 'Horizontal axis',
      default: '',
      help: 'The probe on the horizontal axis. Empty means the first.',
    }),
  },
  output: plotSocket,
  run: ({ runs }, params, context) => stepRequest(runs, params, context),
})
