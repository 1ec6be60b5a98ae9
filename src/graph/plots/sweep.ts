import type { NodeContext } from '../define-node'
import { quote, suggest } from '../fault'
import type { Overlay, PlotRequest, PlotSettings, Run } from '../result'
import { motionsAmong } from './motion'
import { plotHeading, readingsOf, requireProbe } from './request'

/** Chooses the list on the horizontal axis, and warns of the runs that cannot be drawn. */
export function sweepRequest(
  all: readonly Run[],
  data: readonly (readonly Overlay[])[],
  { result, logarithmic, from, ...params }: PlotSettings['sweep'],
  context: NodeContext,
): PlotRequest<'sweep'> {
  const list = listOf(all, params.list.trim())
  const runs = all.filter(({ parameters }) => Object.hasOwn(parameters, list))
  const probe = params.probe.trim() || 'lambda'
  const warn = (text: string): void => context.report('warning', text)
  if (runs.length < all.length) warn('Runs outside the sweep are not drawn. Wire a list or range to a parameter.')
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
  if (result === 'frequency') motionsAmong(runs, context, from)
  else if (['largest', 'smallest', 'magnitude'].includes(result))
    motionsAmong(
      runs.filter(({ kind }) => kind === 'transient'),
      context,
      from,
    )
  if (result === 'mode' || result === 'lossFactor') {
    const lacking = runs.find(
      ({ kind, modes }) => kind !== 'modes' || (result === 'lossFactor' && modes.some((mode) => !(result in mode))),
    )
    if (lacking) warn(`The runs of ${quote(lacking.node)} have no ${result}. Choose another result.`)
  }
  if (logarithmic && runs.some(({ parameters }) => parameters[list] <= 0)) {
    warn('Values that are not positive have no place on a logarithmic axis, and are not drawn.')
  }
  const heading = plotHeading(all, 'Sweep', context, data)
  return { kind: 'sweep', ...heading, list, result, probe, logarithmic, from }
}

function listOf(runs: readonly Run[], wanted: string): string {
  const names = new Map(runs.flatMap(({ sweep }) => Object.entries(sweep?.names ?? {})))
  const sizeOf = (list: string): number => new Set(runs.map(({ parameters }) => parameters[list])).size
  const lists = [...names.keys()].sort((a, b) => sizeOf(b) - sizeOf(a))
  if (wanted === '' || lists.length === 0) return lists.at(0) ?? ''
  const list = names.has(wanted) ? wanted : lists.find((id) => names.get(id) === wanted)
  if (list === undefined) throw new Error(`No list ${quote(wanted)} is swept here. ${suggest(wanted, lists)}`)
  return list
}
