// Runs a graph again and again, and reports the resident bytes after each run. It needs --expose-gc.
import { setImmediate } from 'node:timers/promises'
import type { Graph } from '../../../src/graph/graph'
import { printReport, readInput } from './exchange'
import { convergedRuns } from './runs'

const { graph, runs } = readInput<{ graph: Graph; runs: number }>()
const resident: number[] = []
while (resident.length < runs) {
  await convergedRuns(graph)
  globalThis.gc!()
  // Buffers and WebAssembly memories are freed a little after their collection.
  await setImmediate()
  resident.push(process.memoryUsage.rss())
}
printReport({ resident })
