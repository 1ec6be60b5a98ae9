import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { phaseRequest } from '../../src/graph/plots/motion'
import { overlaidInputs } from '../../src/graph/plots/request'
import { fromTime } from './from-time'

export const phasePlot = defineNode({
  type: 'plot.phase',
  title: 'Phase plot',
  summary: 'Draws the rate of a probe against the probe, or one probe against another, along a motion.',
  keywords: 'chart, phase plane, portrait, orbit, limit cycle, hysteresis',
  inputs: overlaidInputs,
  params: {
    x: param.text({
      title: 'Horizontal axis',
      default: '',
      help: 'A probe’s name, or lambda. Empty means the first probe.',
    }),
    y: param.text({
      title: 'Vertical axis',
      default: '',
      help: 'A probe’s name, or lambda. Empty means the rate of the horizontal one.',
    }),
    from: fromTime,
  },
  output: plotSocket,
  run: ({ runs, data }, params, context) => phaseRequest(runs.flat(), data, params, context),
})
