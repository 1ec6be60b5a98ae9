import { processThreads } from '../../nodes/threads/process'
import type { NodeDefinition } from '../graph/define-node'
import type { Graph } from '../graph/graph'
import type { Result } from '../graph/result'
import { runGraph } from '../graph/run-graph'
import { loadGraph, nodesWith } from './load-graph'
import { progressMeter } from './progress'
import { report } from './report'
import { printLines } from './terminal'
import { makeFolder, writeOutputs } from './write-outputs'

interface GraphOptions {
  readonly json?: boolean
  readonly set?: readonly string[]
  readonly nodes?: readonly string[]
}

export async function run(
  path: string,
  { json = false, set, nodes, out, threads }: GraphOptions & { out?: string; threads?: number },
): Promise<void> {
  const definitions = await nodesWith(nodes)
  const graph = await loadGraph(path, definitions, set)
  // A folder that cannot be made should be known before an hour of solving.
  if (out !== undefined) await makeFolder(out)
  const result = await solve(graph, definitions, threads)
  report(out === undefined ? result : await writeOutputs(result, out), json)
}

export async function check(path: string, { json = false, set, nodes }: GraphOptions): Promise<void> {
  const definitions = await nodesWith(nodes)
  const result = await runGraph(await loadGraph(path, definitions, set), definitions, { check: true })
  report(result, json)
  if (!json && result.outcome === 'complete') printLines(process.stdout, [`${path} has no faults.`])
}

async function solve(graph: Graph, definitions: readonly NodeDefinition[], threads?: number): Promise<Result> {
  const interruption = new AbortController()
  // The handler stays to the end: under npm one Ctrl+C arrives twice, and the second must not lose the steps.
  process.on('SIGINT', () => interruption.abort())
  const meter = progressMeter(process.stderr)
  const result = await runGraph(graph, definitions, {
    signal: interruption.signal,
    onProgress: meter.show,
    threads: processThreads(threads),
  })
  meter.clear()
  return result
}
