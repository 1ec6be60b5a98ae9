import type { NodeContext } from '../../src/graph/define-node'
import { joinLabels, labelOf } from '../../src/graph/label'
import { param, type Param } from '../../src/graph/param'
import { any, optional } from '../../src/graph/socket'
import { incremental, type Stepping } from '../../src/solve/continuation/incremental'
import { direct, type LinearMethod } from '../../src/solve/linear/method'
import type { Corrector } from '../../src/solve/nonlinear/corrector'
import { tolerance } from '../params'
import { sockets } from '../sockets'
import type { AcceleratorChoice, Strategy } from '../../src/analysis/strategy'

/* What the solvers that predict and correct have in common. */

type Settings = Stepping & { readonly tolerance: number; readonly maxIterations: number }

export const correctorInputs = { accelerators: any(sockets.accelerator), linear: optional(sockets.linear) }

export const correctorParams = (iterations: number): Record<keyof Settings, Param<number>> => ({
  tolerance,
  maxIterations: param.integer({
    default: iterations,
    min: 1,
    max: 10_000,
    help: 'A correction that needs more has failed. Along a path the step is then halved.',
    main: true,
  }),
  predictorOrder: param.integer({
    default: 3,
    min: 1,
    max: 60,
    help: 'The order of the series that predicts each step. 1 is the tangent, which overstretches a thin shell as it turns.',
  }),
  firstStep: param.number({
    default: 0,
    min: 0,
    help: 'The increment of λ that the first step tries. With 0 it is taken from the curvature of the path.',
  }),
})

export function strategiesOf(
  name: string,
  corrector: Corrector,
  { accelerators, linear = direct }: { accelerators: readonly AcceleratorChoice[]; linear?: LinearMethod },
  { tolerance, maxIterations, ...stepping }: Settings,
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
