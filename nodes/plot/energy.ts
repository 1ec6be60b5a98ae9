import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { energyRequest } from '../../src/graph/plots/motion'
import { overlaidInputs } from '../../src/graph/plots/request'

export const energyPlot = defineNode({
  type: 'plot.energy',
  title: 'Energy plot',
  summary: 'Draws the kinetic and strain energy of a motion, the work done, what was dissipated, and their balance.',
  keywords: 'chart, energy balance, work, conservation',
  inputs: overlaidInputs,
  params: {
    show: param.choice({
      default: 'all',
      options: ['all', 'balance'],
      help: 'All the energies, or their balance alone, which is zero but for the error of the integrator.',
    }),
  },
  output: plotSocket,
  run: ({ runs, data }, params, context) => energyRequest(runs.flat(), data, params, context),
})
