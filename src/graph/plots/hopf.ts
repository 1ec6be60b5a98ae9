import type { NodeContext } from '../define-node'
import type { Overlay, PlotRequest, Run } from '../result'
import { plotHeading } from './request'

export function hopfRequest(
  runs: readonly Run[],
  data: readonly (readonly Overlay[])[],
  context: NodeContext,
): PlotRequest<'hopf'> {
  if (runs.some((run) => run.status === 'converged' && !run.hopfIndicators))
    context.report('warning', 'Only the runs of analysis.hopf have an indicator to draw.')
  return { kind: 'hopf', ...plotHeading(runs, 'Hopf indicator', context, data) }
}
