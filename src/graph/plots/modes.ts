import type { NodeContext } from '../define-node'
import { quote } from '../fault'
import type { ModeQuantity, PlotRequest, Run } from '../result'
import { plotHeading } from './request'

/** The value of a mode is λ if the first mode is one of buckling, and otherwise the frequency. */
export function modesRequest(
  runs: readonly Run[],
  y: 'value' | 'lossFactor',
  context: NodeContext,
): PlotRequest<'modes'> {
  const [first] = runs.flatMap(({ modes }) => modes)
  const quantity: ModeQuantity = y === 'lossFactor' ? y : first && 'lambda' in first ? 'lambda' : 'frequency'
  const lacking = runs.find(({ kind, modes }) => kind !== 'modes' || modes.some((mode) => !(quantity in mode)))
  if (lacking)
    context.report('warning', `The runs of ${quote(lacking.node)} have no modes with a ${quantity}. Plot them apart.`)
  return { kind: 'modes', ...plotHeading(runs, 'Modes', context), quantity }
}
