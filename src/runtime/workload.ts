import { catalogueOf } from '../graph/catalogue'
import { compileGraph } from '../graph/compile'
import type { NodeDefinition, Progress } from '../graph/define-node'
import type { Graph } from '../graph/graph'
import { Executor } from './executor'
import { isComputation } from './invoke'

/** Counting stops once the workload is known to be large, so these are lower bounds. */
export interface Workload {
  /** Of the largest model. */
  readonly unknowns: number
  readonly runs: number
  readonly large: boolean
}

/** With this many unknowns in all runs together, solving takes a few seconds. */
const SMALL = 12_000
/** A run of a tiny model still has its overhead. */
const LEAST_PER_RUN = 200

const costOf = (unknowns: number, runs: number): number => runs * Math.max(unknowns, LEAST_PER_RUN)

/** The workload of runs that have these numbers of unknowns. */
export function sizeOfRuns(unknowns: readonly number[]): Workload {
  const total = unknowns.reduce((sum, count) => sum + costOf(count, 1), 0)
  return { unknowns: unknowns.reduce((a, b) => Math.max(a, b), 0), runs: unknowns.length, large: total > SMALL }
}

/** Builds the models without solving them. Returns nothing if the graph has faults, or nothing to solve. */
export async function workloadOf(graph: Graph, definitions: readonly NodeDefinition[]): Promise<Workload | undefined> {
  const enough = new AbortController()
  let [unknowns, runs, total] = [0, 0, 0]
  function* counted(computation: Generator<Progress, unknown, undefined>): Generator<Progress, unknown, undefined> {
    const first = computation.next()
    if (first.done) return first.value
    const { workload = { unknowns: 0, runs: 1 } } = first.value
    unknowns = Math.max(unknowns, workload.unknowns)
    runs += workload.runs
    total += costOf(workload.unknowns, workload.runs)
    if (total > SMALL) enough.abort()
    yield first.value
    return yield* computation
  }
  const counting = definitions.map((definition): NodeDefinition => ({
    ...definition,
    run(...args) {
      const output = definition.run(...args)
      return isComputation(output) ? counted(output) : output
    },
  }))
  const { result } = await new Executor().execute(compileGraph(graph, catalogueOf(counting)), {
    check: true,
    signal: enough.signal,
  })
  return result.outcome === 'invalid' || runs === 0 ? undefined : { unknowns, runs, large: total > SMALL }
}
