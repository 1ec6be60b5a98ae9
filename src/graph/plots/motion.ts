import type { NodeContext } from '../define-node'
import { quote } from '../fault'
import type { Overlay, PlotRequest, PlotSettings, Run } from '../result'
import { plotHeading, probesOf, readingsOf, requireProbe } from './request'

type Data = readonly (readonly Overlay[])[]

/** With no `names`, it draws the first probe and those that read the same quantity, since they can share an axis. */
export function historyRequest(
  runs: readonly Run[],
  data: Data,
  names: string,
  context: NodeContext,
): PlotRequest<'history'> {
  const motions = motionsAmong(runs, context)
  const [first] = motions.flatMap(probesOf)
  const alike = motions.flatMap((run) =>
    probesOf(run).filter((name) => probesOf(run).includes(first) && run.quantities?.[name] === run.quantities?.[first]),
  )
  // A probe's own name may hold a comma.
  const listed = motions.flatMap(probesOf).includes(names.trim()) ? [names] : names.split(',')
  const wanted = listed.map((name) => name.trim()).filter(Boolean)
  const y = [...new Set(wanted.length > 0 ? wanted : alike)]
  for (const name of y.length > 0 ? y : ['']) check(name, motions, context)
  return { kind: 'history', ...plotHeading(runs, 'History', context, data), y }
}

export function phaseRequest(
  runs: readonly Run[],
  data: Data,
  params: PlotSettings['phase'],
  context: NodeContext,
): PlotRequest<'phase'> {
  const motions = motionsAmong(runs, context, params.from)
  const [x, y] = [probeNamed(params.x, motions, context), params.y.trim()]
  if (y) check(y, motions, context)
  return { kind: 'phase', ...plotHeading(runs, 'Phase plane', context, data), x, y, from: params.from }
}

export function spectrumRequest(
  runs: readonly Run[],
  data: Data,
  params: PlotSettings['spectrum'],
  context: NodeContext,
): PlotRequest<'spectrum'> {
  const probe = probeNamed(params.probe, motionsAmong(runs, context, params.from), context)
  return { kind: 'spectrum', ...plotHeading(runs, 'Spectrum', context, data), ...params, probe }
}

export function energyRequest(
  runs: readonly Run[],
  data: Data,
  { show }: PlotSettings['energy'],
  context: NodeContext,
): PlotRequest<'energy'> {
  const lacking = motionsAmong(runs, context).find(({ path }) => path.lambda.length > 0 && !path.energy)
  if (lacking) context.report('warning', `The runs of ${quote(lacking.node)} keep no energies. Use a history plot.`)
  return { kind: 'energy', ...plotHeading(runs, 'Energy', context, data), show }
}

/** Warns of the runs that are not motions, and of those that end before the time `from`. */
export function motionsAmong(runs: readonly Run[], { report }: NodeContext, from: number = -Infinity): Run[] {
  const motions = runs.filter(({ kind }) => kind === 'transient')
  for (const node of new Set(runs.filter(({ kind }) => kind !== 'transient').map(({ node }) => node)))
    report('warning', `The runs of ${quote(node)} are not motions in time, and are not drawn. Wire analysis.transient.`)
  const early = motions.find(({ status, path }) => status === 'converged' && (path.time?.at(-1) ?? Infinity) <= from)
  if (early) report('warning', `${quote(early.label)} ends before the time ${from}. Give "from" an earlier time.`)
  return motions
}

/** An empty name stands for the first probe. */
function probeNamed(wanted: string, motions: readonly Run[], context: NodeContext): string {
  const name = wanted.trim() || (motions.flatMap(probesOf).at(0) ?? '')
  check(name, motions, context)
  return name
}

function check(name: string, motions: readonly Run[], context: NodeContext): void {
  if (name !== '') requireProbe(name, motions, readingsOf, context)
  else if (motions.length > 0) context.report('warning', 'There is no probe to plot. Wire one to the analysis.')
}
