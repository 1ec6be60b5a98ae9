import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { plotHeading, requireProbe } from '../../src/graph/plot-request'
import type { Run } from '../../src/graph/result'
import { one } from '../../src/graph/socket'

const probesOf = (run: Run): string[] => Object.keys(run.path.probes)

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
    x: param.text({ default: '', help: 'The probe on the horizontal axis. Empty means the first.' }),
  },
  output: plotSocket,
  run({ runs }, { show, x }, context) {
    if (runs.some(({ status, step }) => status === 'converged' && !step))
      throw new Error('These runs have no inspected step. Wire analysis.step.')
    const probe = x.trim() || (runs.flatMap(probesOf).at(0) ?? '')
    if (show === 'curves' && runs.length > 0) requireProbe(probe, runs, probesOf, context)
    return {
      kind: 'step' as const,
      ...plotHeading(runs, show === 'poles' ? 'Poles of the step' : 'One step', context),
      show,
      x: probe,
    }
  },
})
