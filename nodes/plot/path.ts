import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { overlaidInputs, plotHeading, requireProbe } from '../../src/graph/plot-request'
import type { Run } from '../../src/graph/result'

const probesOf = (run: Run): string[] => Object.keys(run.path.probes)

export const pathPlot = defineNode({
  type: 'plot.path',
  title: 'Path plot',
  summary:
    'Draws the equilibrium path of each run, with its critical points, and dashed where it is unstable: a load–deflection curve by default.',
  inputs: overlaidInputs,
  params: {
    x: param.text({
      default: '',
      help: 'The horizontal axis: a probe’s name, or lambda. Empty means the first probe. For a flow, use lambda.',
    }),
    y: param.text({
      default: '',
      help: 'The vertical axis: a probe’s name, or lambda. Empty means lambda, or the first probe if x is lambda.',
    }),
  },
  output: plotSocket,
  run(inputs, params, context) {
    const runs = inputs.runs.flat()
    const [first = ''] = runs.flatMap(probesOf)
    const x = params.x.trim() || first
    const y = params.y.trim() || (x === 'lambda' ? first : 'lambda')
    for (const name of new Set([x, y])) {
      if (name !== '') requireProbe(name, runs, (run) => ['lambda', ...probesOf(run)], context)
      else if (runs.length > 0)
        context.report('warning', 'There is no probe to plot against. Wire one to the analysis.')
    }
    const title = x === 'lambda' && y !== '' ? `${y} against λ` : 'Equilibrium path'
    return { kind: 'path' as const, ...plotHeading(runs, title, context, inputs.data), x, y }
  },
})
