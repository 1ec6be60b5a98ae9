// Runs a graph with one solver, as `equipath run` does.
import type { Graph } from '../../../src/graph/graph'
import type { Run } from '../../../src/graph/result'
import { printReport, readInput } from './exchange'
import { convergedRuns } from './runs'

export interface Solved {
  readonly run: Run
  /** From reading the graph to its result, in seconds. */
  readonly working: number
}

const start = performance.now()
const [run] = await convergedRuns(readInput<Graph>())
printReport<Solved>({ run, working: (performance.now() - start) / 1000 })
