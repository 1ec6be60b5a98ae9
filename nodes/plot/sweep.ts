import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { quote, suggest } from '../../src/graph/fault'
import { param } from '../../src/graph/param'
import { overlaidInputs, plotHeading, requireProbe } from '../../src/graph/plot-request'
import type { Run } from '../../src/graph/result'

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
        'mode',
        'lossFactor',
        'steps',
        'iterations',
        'factorizations',
        'solves',
        'seconds',
      ],
      help: 'A reading at the last point, the first limit point or the first bifurcation of each run; its first mode’s λ or frequency, or loss factor; or its cost.',
      main: true,
    }),
    probe: param.text({
      default: 'lambda',
      help: 'What is read at that point: lambda, or a probe’s name.',
    }),
    list: param.text({
      default: '',
      help: 'The horizontal axis: the id or name of a list or range. Empty means the one with most values.',
    }),
    logarithmic: param.boolean({ default: false, help: 'Whether the horizontal axis is logarithmic.' }),
  },
  output: plotSocket,
  run(inputs, { result, logarithmic, ...params }, context) {
    const all = inputs.runs.flat()
    const list = listOf(all, params.list.trim())
    const runs = all.filter(({ parameters }) => Object.hasOwn(parameters, list))
    const probe = params.probe.trim() || 'lambda'
    const warn = (text: string): void => context.report('warning', text)
    if (runs.length < all.length) warn('Runs outside the sweep are not drawn. Wire a list or range to a parameter.')
    requireProbe(probe, runs, (run) => ['lambda', ...Object.keys(run.path.probes)], context)
    if (result === 'limit' || result === 'bifurcation') {
      const lacking = runs.filter(({ events }) => !events.some(({ kind }) => kind === result))
      if (lacking.length > 0) {
        warn(`${lacking.length} of ${runs.length} runs located no ${result} point, such as ${quote(lacking[0].label)}.`)
      }
    }
    if (result === 'mode' || result === 'lossFactor') {
      const lacking = runs.find(
        ({ kind, modes }) => kind !== 'modes' || (result === 'lossFactor' && modes.some((mode) => !(result in mode))),
      )
      if (lacking) warn(`The runs of ${quote(lacking.node)} have no ${result}. Choose another result.`)
    }
    if (logarithmic && runs.some(({ parameters }) => parameters[list] <= 0)) {
      warn('Values that are not positive have no place on a logarithmic axis, and are not drawn.')
    }
    const heading = plotHeading(all, 'Sweep', context, inputs.data)
    return { kind: 'sweep' as const, ...heading, list, result, probe, logarithmic }
  },
})

function listOf(runs: readonly Run[], wanted: string): string {
  const names = new Map(runs.flatMap(({ sweep }) => Object.entries(sweep?.names ?? {})))
  const sizeOf = (list: string): number => new Set(runs.map(({ parameters }) => parameters[list])).size
  const lists = [...names.keys()].sort((a, b) => sizeOf(b) - sizeOf(a))
  if (wanted === '' || lists.length === 0) return lists.at(0) ?? ''
  const list = names.has(wanted) ? wanted : lists.find((id) => names.get(id) === wanted)
  if (list === undefined) throw new Error(`No list ${quote(wanted)} is swept here. ${suggest(wanted, lists)}`)
  return list
}
