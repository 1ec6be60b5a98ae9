import type { NodeContext } from '../define-node'
import type { PlotRequest, PlotSettings, Run } from '../result'
import { plotHeading, probesOf, requireProbe } from './request'

export function stepRequest(
  runs: readonly Run[],
  { show, x }: PlotSettings['step'],
  context: NodeContext,
): PlotRequest<'step'> {
  if (runs.some(({ status, step }) => status === 'converged' && !step))
    throw new Error('These runs have no inspected step. Wire analysis.step.')
  const probe = x.trim() || (runs.flatMap(probesOf).at(0) ?? '')
  if (show === 'curves' && runs.length > 0) requireProbe(probe, runs, probesOf, context)
  return {
    kind: 'step',
    ...plotHeading(runs, show === 'poles' ? 'Poles of the step' : 'One step', context),
    show,
    x: probe,
  }
}
