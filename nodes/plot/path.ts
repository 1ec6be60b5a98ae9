import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { quote, suggest } from '../../src/graph/fault'
import { param } from '../../src/graph/param'
import { many } from '../../src/graph/socket'

export const pathPlot = defineNode({
  type: 'plot.path',
  title: 'Path plot',
  summary: 'Draws the equilibrium path of each run, with its limit points: a load–deflection curve by default.',
  inputs: { runs: many(runsSocket) },
  params: {
    x: param.text({
      default: '',
      help: 'The horizontal axis: a probe’s name, or lambda. Empty means the first probe.',
    }),
    y: param.text({ default: 'lambda', help: 'The vertical axis: a probe’s name, or lambda.' }),
  },
  output: plotSocket,
  run(inputs, params, { id, label, report }) {
    const runs = inputs.runs.flat()
    const probes = [...new Set(runs.flatMap((run) => Object.keys(run.path.probes)))]
    const [x, y] = [params.x.trim() || (probes[0] ?? ''), params.y.trim() || 'lambda']
    if (runs.length > 0 && x === '') report('warning', 'There is no probe to plot against. Wire one to the analysis.')
    for (const name of [x, y].filter((axis) => axis !== '' && axis !== 'lambda')) {
      const lacking = runs.filter((run) => !Object.hasOwn(run.path.probes, name))
      if (lacking.length === 0) continue
      if (lacking.length === runs.length) {
        throw new Error(`No run has a probe named ${quote(name)}. ${suggest(name, ['lambda', ...probes])}`)
      }
      report('warning', `The runs of ${quote(lacking[0].node)} are not drawn. Wire a probe ${quote(name)} to it.`)
    }
    const analyses = [...new Set(runs.map((run) => run.node))]
    return { kind: 'path' as const, node: id, title: label ?? 'Equilibrium path', analyses, x, y }
  },
})
