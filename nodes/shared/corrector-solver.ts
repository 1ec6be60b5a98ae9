import type { NodeContext } from '../../src/graph/define-node'
import { param, type Param } from '../../src/graph/param'
import { any, optional } from '../../src/graph/socket'
import type { Scheme } from '../../src/solve/correctors/corrector'
import { direct, type LinearMethod } from '../../src/solve/linear'
import { incremental } from '../../src/solve/path/incremental'
import { tolerance } from './params'
import { sockets, type AcceleratorChoice, type Strategy } from './sockets'

/* What the solvers that predict and correct have in common. */

export const correctorInputs = { accelerators: any(sockets.accelerator), linear: optional(sockets.linear) }

export const correctorParams = (
  iterations: number,
): Record<'tolerance' | 'maxIterations' | 'firstStep', Param<number>> => ({
  tolerance,
  maxIterations: param.integer({
    default: iterations,
    min: 1,
    max: 10_000,
    help: 'A correction that needs more has failed. Along a path the step is then halved.',
    main: true,
  }),
  firstStep: param.number({
    default: 0,
    min: 0,
    help: 'The increment of λ that the first step tries. With 0 it is taken from the curvature of the path.',
  }),
})

export function strategiesOf(
  name: string,
  scheme: Scheme,
  { accelerators, linear = direct }: { accelerators: readonly AcceleratorChoice[]; linear?: LinearMethod },
  { tolerance, maxIterations, firstStep }: { tolerance: number; maxIterations: number; firstStep: number },
  { id, label = name }: NodeContext,
): Strategy[] {
  return (accelerators.length > 0 ? accelerators : [undefined]).map((choice) => {
    const corrector = { scheme, accelerator: choice?.accelerator, tolerance, maxIterations }
    return {
      solver: id,
      accelerator: choice?.id ?? null,
      label: choice ? `${label}, ${choice.label}` : label,
      method: incremental(corrector, firstStep),
      corrector,
      tolerance,
      linear,
    }
  })
}
