// Solves a graph again and again, from its text each time, as the editor's worker does.
import type { Graph } from '../../../src/graph/graph'
import { median } from '../harness/statistics'
import { printReport, readInput } from './exchange'
import { convergedRuns } from './runs'

const SECONDS = 3

const [graph, seconds] = [readInput<Graph>(), new Array<number>()]
while (seconds.length < 2 || performance.now() < 1000 * SECONDS) {
  const start = performance.now()
  await convergedRuns(graph)
  seconds.push((performance.now() - start) / 1000)
}
printReport({ working: seconds[0], warm: median(seconds.slice(seconds.length / 2)) })
