import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sweepRequest } from '../../src/graph/plots/sweep'
import { overlaidInputs } from '../../src/graph/plots/request'
import { fromTime } from './from-time'

export const sweepPlot = defineNode({
  type: 'plot.sweep',
  title: 'Sweep plot',
  summary: 'Draws a result, such as the limit load or the time, against the swept value, with a curve for each solver.',
  inputs: overlaidInputs,
  params: {
    result: param.choice({
      default: 'last',
      options: [
        'last',
        'limit',
        'bifurcation',
        'hopf',
        'critical',
        'yield',
        'largest',
        'smallest',
        'magnitude',
        'frequency',
        'mode',
        'lossFactor',
        'steps',
        'iterations',
        'factorizations',
        'solves',
        'seconds',
      ],
      help: 'A reading at the last point of each run, at its first limit point, bifurcation or Hopf point, or at the first critical point of these three kinds; the largest or smallest value of a probe, its largest magnitude, or the frequency of its spectrum’s peak; its first mode’s λ or frequency, or loss factor; or its cost.',
      main: true,
    }),
    probe: param.text({
      default: 'lambda',
      help: 'What is read: lambda, or a probe’s name.',
    }),
    from: fromTime,
    list: param.text({
      default: '',
      help: 'The horizontal axis: the id or name of a list or range. Empty means the one with most values.',
    }),
    logarithmic: param.boolean({ default: false, help: 'Whether the horizontal axis is logarithmic.' }),
  },
  output: plotSocket,
  run: ({ runs, data }, params, context) => sweepRequest(runs.flat(), data, params, context),
})
