import type { NodeContext } from '../define-node'
import type { Overlay, PlotRequest, PlotSettings, Run } from '../result'
import { plotHeading, requireProbe } from './request'

const profilesOf = (run: Run): string[] => Object.keys(run.profiles ?? {})

export function profileRequest(
  runs: readonly Run[],
  data: readonly (readonly Overlay[])[],
  { profile: wanted, along, swap }: PlotSettings['profile'],
  context: NodeContext,
): PlotRequest<'profile'> {
  const [first] = runs.flatMap(profilesOf)
  const profile = wanted.trim() || (first ?? '')
  // A run that ended early may lack a profile although the probe is wired.
  const expected = runs.filter((run) => run.status === 'converged' || profilesOf(run).length > 0)
  if (first !== undefined) requireProbe(profile, expected, profilesOf, context)
  else if (expected.length > 0)
    context.report('warning', 'There is no profile to plot. Wire a line probe to the analysis.')
  return { kind: 'profile', ...plotHeading(runs, 'Profile', context, data), profile, along, swap }
}
