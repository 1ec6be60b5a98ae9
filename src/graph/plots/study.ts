/** The plots that draw one number from each run of a sweep. */
import type { NodeContext } from '../define-node'
import { quote, suggest } from '../fault'
import type { Overlay, PlotRequest, PlotSettings, ResultChoice, Run, SweepResult } from '../result'
import { motionsAmong } from './motion'
import { plotHeading, readingsOf, requireProbe } from './request'

type Data = readonly (readonly Overlay[])[]

export function sweepRequest(
  all: readonly Run[],
  data: Data,
  { logarithmic, ...params }: PlotSettings['sweep'],
  context: NodeContext,
): PlotRequest<'sweep'> {
  const list = listOf(all, params.list)
  const runs = sweptBy([list], all, context)
  const choice = checked(params, runs, context)
  if (logarithmic && runs.some(({ parameters }) => parameters[list] <= 0))
    context.report('warning', 'Values that are not positive have no place on a logarithmic axis, and are not drawn.')
  return { kind: 'sweep', ...plotHeading(all, 'Sweep', context, data), list, ...choice, logarithmic }
}

export function histogramRequest(
  all: readonly Run[],
  { quantiles, bins, ...params }: PlotSettings['histogram'],
  context: NodeContext,
): PlotRequest<'histogram'> {
  if (quantiles.some((percent) => percent < 0 || percent > 100))
    throw new Error('quantiles are percentages. Give numbers from 0 to 100, such as 5, 50, 95.')
  const list = listOf(all, params.list)
  const choice = checked(params, sweptBy([list], all, context), context)
  const rising = [...new Set(quantiles)].sort((a, b) => a - b)
  return { kind: 'histogram', ...plotHeading(all, 'Histogram', context), list, ...choice, quantiles: rising, bins }
}

export function scatterRequest(
  all: readonly Run[],
  data: Data,
  params: ResultChoice & { readonly list: string; readonly xResult: SweepResult | 'none'; readonly xProbe: string },
  context: NodeContext,
): PlotRequest<'scatter'> {
  const { xResult: result, xProbe: probe, from } = params
  const list = listOf(all, params.list)
  const runs = sweptBy([list], all, context)
  const against = result !== 'none' && { against: checked({ result, probe, from }, runs, context) }
  const heading = plotHeading(all, 'Scatter', context, data)
  return { kind: 'scatter', ...heading, list, ...checked(params, runs, context), ...against }
}

export function mapRequest(all: readonly Run[], params: PlotSettings['map'], context: NodeContext): PlotRequest<'map'> {
  const lists = [...namesOf(all).keys()]
  const [first, second] = [params.x, params.y].map((wanted) => wanted.trim() && listOf(all, wanted))
  const x = first || (lists.find((list) => list !== second) ?? '')
  const y = second || (lists.find((list) => list !== x) ?? '')
  if (all.length > 0 && lists.length < 2)
    throw new Error('A map needs two lists. Sweep a second parameter, or use plot.sweep or plot.scatter.')
  if (x !== '' && x === y) throw new Error('x and y name the same list. Choose another for one of them.')
  const choice = checked(params, sweptBy([x, y], all, context), context)
  return { kind: 'map', ...plotHeading(all, 'Map', context), x, y, ...choice }
}

function sweptBy(lists: readonly string[], all: readonly Run[], { report }: NodeContext): Run[] {
  const runs = all.filter(({ parameters }) => lists.every((list) => Object.hasOwn(parameters, list)))
  if (runs.length < all.length)
    report('warning', 'Runs outside the sweep are not drawn. Wire a list or range to a parameter.')
  return runs
}

/** Warns of the runs that do not have this result. */
function checked(
  { result, from = 0, ...params }: ResultChoice,
  runs: readonly Run[],
  context: NodeContext,
): ResultChoice {
  const probe = params.probe.trim() || 'lambda'
  const warn = (text: string): void => context.report('warning', text)
  requireProbe(probe, runs, readingsOf, context)
  if (['limit', 'bifurcation', 'hopf', 'critical', 'yield'].includes(result)) {
    const lacking = runs.filter(
      ({ events }) => !events.some(({ kind }) => (result === 'critical' ? kind !== 'yield' : kind === result)),
    )
    if (lacking.length > 0) {
      warn(
        `${lacking.length} of ${runs.length} runs located no ${result.replace('hopf', 'Hopf')} point, such as ${quote(lacking[0].label)}.`,
      )
    }
  }
  if (['frequency', 'largest', 'smallest', 'magnitude'].includes(result)) {
    const isSpectral = result === 'frequency'
    const motions = motionsAmong(isSpectral ? runs : runs.filter(({ kind }) => kind === 'transient'), context, from)
    if ((isSpectral || from > 0) && motions.some(({ summary }) => summary))
      warn(`${isSpectral ? 'A frequency' : '"from"'} needs the whole motion, which a summary lacks. Set keep to paths.`)
  }
  if (result === 'mode' || result === 'lossFactor') {
    const lacking = runs.find(
      ({ kind, modes }) => kind !== 'modes' || (result === 'lossFactor' && modes.some((mode) => !(result in mode))),
    )
    if (lacking) warn(`The runs of ${quote(lacking.node)} have no ${result}. Choose another result.`)
  }
  return { result, probe, from }
}

const namesOf = (runs: readonly Run[]): Map<string, string> =>
  new Map([...new Set(runs.map(({ sweep }) => sweep?.names))].flatMap((names) => Object.entries(names ?? {})))

/** The id of the list that has this id or name. An empty name stands for the list with most values. */
function listOf(runs: readonly Run[], name: string): string {
  const [wanted, names] = [name.trim(), namesOf(runs)]
  const sizeOf = (list: string): number => new Set(runs.map(({ parameters }) => parameters[list])).size
  const lists = [...names.keys()].sort((a, b) => sizeOf(b) - sizeOf(a))
  if (wanted === '' || lists.length === 0) return lists.at(0) ?? ''
  const list = names.has(wanted) ? wanted : lists.find((id) => names.get(id) === wanted)
  if (list === undefined) throw new Error(`No list ${quote(wanted)} is swept here. ${suggest(wanted, lists)}`)
  return list
}
