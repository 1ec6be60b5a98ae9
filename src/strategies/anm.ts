import type { Strategy } from '../analysis/strategy'
import type { NodeContext } from '../graph/define-node'
import { joinLabels, labelOf } from '../graph/label'
import { anm, type AnmOptions } from '../solve/continuation/anm'
import { direct, type LinearMethod } from '../solve/linear/method'

const NAMES = { series: 'series', pade: 'Padé', components: 'fractions', quadratic: 'quadratic (experimental)' }

/** An ANM strategy for each strategy that is wired as its corrector, or a single one if there is no corrector. */
export function anmStrategies(
  inputs: { readonly corrector?: readonly Strategy[]; readonly linear?: LinearMethod },
  params: Omit<AnmOptions, 'correctorSettings'>,
  context: NodeContext,
): Strategy[] {
  return (inputs.corrector ?? [undefined]).map((wired) => {
    if (wired && !wired.correctorSettings)
      throw new Error('ANM cannot be a corrector. Wire Newton, modified Newton or HPP.')
    return {
      solver: context.id,
      accelerator: wired?.accelerator ?? null,
      ...joinLabels(labelOf(context, `ANM, ${NAMES[params.representation]}`), ', with ', wired),
      method: anm({ ...params, correctorSettings: wired?.correctorSettings }),
      correctorSettings: wired?.correctorSettings,
      order: params.order,
      tolerance: wired?.tolerance ?? params.tolerance,
      linear: inputs.linear ?? wired?.linear ?? direct,
    }
  })
}
