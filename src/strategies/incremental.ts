import type { AcceleratorChoice, Strategy } from '../analysis/strategy'
import type { NodeContext } from '../graph/define-node'
import { joinLabels, labelOf } from '../graph/label'
import { incremental, type Stepping } from '../solve/continuation/incremental'
import { direct, type LinearMethod } from '../solve/linear/method'
import type { Corrector } from '../solve/nonlinear/corrector'

export type IncrementalParams = Stepping & { readonly tolerance: number; readonly maxIterations: number }

/** A predictor–corrector strategy for each accelerator, or a single one if there is no accelerator. */
export function incrementalStrategies(
  name: string,
  corrector: Corrector,
  { accelerators, linear = direct }: { accelerators: readonly AcceleratorChoice[]; linear?: LinearMethod },
  { tolerance, maxIterations, ...stepping }: IncrementalParams,
  context: NodeContext,
): Strategy[] {
  return (accelerators.length > 0 ? accelerators : [undefined]).map((choice) => {
    const correctorSettings = { corrector, accelerator: choice?.accelerator, tolerance, maxIterations }
    return {
      solver: context.id,
      accelerator: choice?.id ?? null,
      ...joinLabels(labelOf(context, name), ', ', choice),
      method: incremental(correctorSettings, stepping),
      correctorSettings,
      tolerance,
      linear,
    }
  })
}
