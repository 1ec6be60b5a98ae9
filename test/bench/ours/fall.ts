// Follows a motion twice, and times the second, for which the engine has compiled the code.
import type { Graph } from '../../../src/graph/graph'
import type { Fall } from '../peers/mujoco'
import { printReport, readInput } from './exchange'
import { convergedRuns } from './runs'

const graph = readInput<Graph>()
await convergedRuns(graph)
const start = process.cpuUsage()
const [{ path }] = await convergedRuns(graph)
const { user, system } = process.cpuUsage(start)
printReport<Fall>({ working: (user + system) / 1e6, heights: path.probes.tip.slice(1) })
