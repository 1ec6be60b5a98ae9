import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { quote } from '../../src/graph/fault'
import { param } from '../../src/graph/param'
import { plotHeading } from '../../src/graph/plot-request'
import type { ModeQuantity } from '../../src/graph/result'
import { many } from '../../src/graph/socket'

export const modesPlot = defineNode({
  type: 'plot.modes',
  title: 'Modes plot',
  summary: 'Draws the buckling load, frequency or loss factor of each mode against its number.',
  inputs: { runs: many(runsSocket) },
  params: {
    y: param.choice({
      default: 'value',
      options: ['value', 'lossFactor'],
      help: 'The vertical axis. The value is λ for buckling, and the frequency for vibration.',
      main: true,
    }),
  },
  output: plotSocket,
  run(inputs, { y }, context) {
    const runs = inputs.runs.flat()
    const [first] = runs.flatMap(({ modes }) => modes)
    const quantity: ModeQuantity = y === 'lossFactor' ? y : first && 'lambda' in first ? 'lambda' : 'frequency'
    const lacking = runs.find(({ kind, modes }) => kind !== 'modes' || modes.some((mode) => !(quantity in mode)))
    if (lacking)
      context.report('warning', `The runs of ${quote(lacking.node)} have no modes with a ${quantity}. Plot them apart.`)
    return { kind: 'modes' as const, ...plotHeading(runs, 'Modes', context), quantity }
  },
})
