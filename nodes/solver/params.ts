import { param, type Param } from '../../src/graph/param'
import { any, optional } from '../../src/graph/socket'
import type { IncrementalParams } from '../../src/strategies/incremental'
import { tolerance } from '../params'
import { sockets } from '../sockets'

/* The inputs and parameters of the solvers that predict and correct. */

export const correctorInputs = { accelerators: any(sockets.accelerator), linear: optional(sockets.linear) }

export const correctorParams = (iterations: number): Record<keyof IncrementalParams, Param<number>> => ({
  tolerance,
  maxIterations: param.integer({
    default: iterations,
    min: 1,
    max: 10_000,
    help: 'A correction that needs more has failed. Along a path the step is then halved.',
    main: true,
  }),
  predictorOrder: param.integer({
    advanced: true,
    default: 3,
    min: 1,
    max: 60,
    help: 'The order of the series that predicts each step. 1 is the tangent, which overstretches a thin shell as it turns.',
  }),
  firstStep: param.number({
    advanced: true,
    default: 0,
    min: 0,
    help: 'The increment of λ that the first step tries. With 0 it is taken from the curvature of the path.',
  }),
})
