import type { NodeContext } from '../define-node'
import type { Overlay, PlotRequest, PlotSettings, Run } from '../result'
import { plotHeading, probesOf, readingsOf, requireProbe } from './request'

/** An axis that is left empty takes the first probe or λ. */
export function pathRequest(
  runs: readonly Run[],
  data: readonly (readonly Overlay[])[],
  params: PlotSettings['path'],
  context: NodeContext,
): PlotRequest<'path'> {
  const [first = ''] = runs.flatMap(probesOf)
  const x = params.x.trim() || first
  const y = params.y.trim() || (x === 'lambda' ? first : 'lambda')
  for (const name of new Set([x, y])) {
    if (name !== '') requireProbe(name, runs, readingsOf, context)
    else if (runs.length > 0) context.report('warning', 'There is no probe to plot against. Wire one to the analysis.')
  }
  const title = x === 'lambda' && y !== '' ? `${y} against λ` : 'Equilibrium path'
  return { kind: 'path', ...plotHeading(runs, title, context, data), x, y }
}
