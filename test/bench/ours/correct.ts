// Corrects a trial point, with a clock on MMPE.
import type { AcceleratorChoice } from '../../../src/analysis/strategy'
import type { Graph } from '../../../src/graph/graph'
import type { Run } from '../../../src/graph/result'
import type { Extrapolation } from '../../../src/solve/nonlinear/accelerators/accelerator'
import { printReport, readInput } from './exchange'
import { convergedRuns, tapping } from './runs'

export interface Corrected {
  readonly run: Run
  /** In seconds. */
  readonly extrapolating: number
}

const WARM_UPS = 4

let extrapolating = 0

const clocked = (extrapolation: Extrapolation): Extrapolation => ({
  push(iterate) {
    const start = performance.now()
    const proposal = extrapolation.push(iterate)
    extrapolating += (performance.now() - start) / 1000
    return proposal
  },
})

const nodes = tapping<AcceleratorChoice>('accelerator.mmpe', (choice) => ({
  ...choice,
  accelerator: () => clocked(choice.accelerator!()),
}))
// The way to the trial point warms the code of Newton and not that of MMPE, so a first run would be unfair.
const graph = readInput<Graph>()
for (let round = 0; round < WARM_UPS; round++) await convergedRuns(graph, nodes)
extrapolating = 0
const [run] = await convergedRuns(graph, nodes)
printReport<Corrected>({ run, extrapolating })
