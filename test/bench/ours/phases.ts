// The parts of an ANM step from rest, each timed by itself.
import type { Model } from '../../../src/fem/model/model'
import type { Graph } from '../../../src/graph/graph'
import { createDirectSolver } from '../../../src/linalg/direct-solver'
import { medianSeconds } from '../harness/statistics'
import { printReport, readInput } from './exchange'
import { convergedRuns, tapping } from './runs'

export interface Phases {
  /** In seconds. */
  readonly assembly: number
  readonly series: number
  readonly factorization: number
  /** The bytes that one step adds to the idle process, at its peak. */
  readonly added: number
}

const ORDER = 20

const { graph, rounds } = readInput<{ graph: Graph; rounds: number }>()
const idleMemory = process.memoryUsage.rss()
const { problem } = await modelOf(graph)
const rest = new Float64Array(problem.size + 1)
const solver = createDirectSolver()

const tangent = problem.linearize(rest)
const factors = tangent.factorize(solver)
const response = tangent.loadRate.slice()
factors.solve(response)
factors.release()

/** The right-hand sides cost the same whatever the terms are, so the response stands in for them all. */
function expand(): void {
  const expansion = problem.expand(rest, ORDER)
  for (let k = 1; k < ORDER; k++) expansion.push(response)
}
expand()
// Read now, since the rounds leave garbage in proportion to their number.
const added = 1024 * process.resourceUsage().maxRSS - idleMemory

printReport<Phases>({
  assembly: medianSeconds(rounds, () => problem.linearize(rest)),
  series: medianSeconds(rounds, expand),
  factorization: medianSeconds(rounds, () => tangent.factorize(solver).release()),
  added,
})

async function modelOf(graph: Graph): Promise<Model> {
  let found!: Model
  await convergedRuns(
    graph,
    tapping<Model>('model.assemble', (model) => (found = model)),
  )
  return found
}
