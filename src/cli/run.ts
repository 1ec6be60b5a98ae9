import { catalogueOf } from '../graph/catalogue'
import { compileGraph, type Plan } from '../graph/compile'
import type { NodeDefinition } from '../graph/define-node'
import type { Graph } from '../graph/graph'
import type { Result } from '../graph/result'
import type { ExecuteOptions } from '../runtime/executor'
import { runGraph } from '../runtime/run-graph'
import { processThreads } from '../threads/node'
import { interruptions } from './interruption'
import { loadGraph, nodesWith } from './load-graph'
import { withShapes } from './mode-shapes'
import { progressMeter } from './progress'
import { report } from './report'
import { printLines } from './terminal'

interface GraphOptions {
  readonly json?: boolean
  readonly set?: readonly string[]
  readonly nodes?: readonly string[]
}

interface RunOptions extends GraphOptions {
  readonly threads?: number
  readonly queue?: string
  readonly verify?: boolean
  readonly out?: string
  readonly resume?: boolean
  readonly states?: number
}

const outputs = (): Promise<typeof import('./write-outputs')> => import('./write-outputs')

export async function run(path: string, options: RunOptions): Promise<void> {
  const { json = false, set, nodes, out, resume, states } = options
  if (resume && out === undefined)
    throw new Error('--resume goes on in the folder of an earlier run. Name it with --out.')
  const definitions = await nodesWith(nodes)
  const graph = await loadGraph(path, definitions, set)
  // A folder that cannot be made should be known before an hour of solving.
  if (out !== undefined) await (await outputs()).makeFolder(out)
  const queue =
    options.queue === undefined ? undefined : await (await import('../queue/redis-queue')).openQueue(options.queue)
  const nextPhase = interruptions()
  const solved = await solve(graph, definitions, { signal: nextPhase(), queue }, options).finally(queue?.disconnect)
  const signal = nextPhase()
  const result = json || out !== undefined ? withShapes(solved) : solved
  report(out === undefined ? result : await (await outputs()).writeOutputs(result, out, { states, signal }), json)
}

export async function check(path: string, { json = false, set, nodes }: GraphOptions): Promise<void> {
  const definitions = await nodesWith(nodes)
  const result = await runGraph(await loadGraph(path, definitions, set), definitions, { check: true })
  report(result, json)
  if (!json && result.outcome === 'complete') printLines(process.stdout, [`${path} has no faults.`])
}

async function solve(
  graph: Graph,
  definitions: readonly NodeDefinition[],
  control: Pick<ExecuteOptions, 'signal' | 'queue'>,
  options: RunOptions,
): Promise<Result> {
  const meter = progressMeter(process.stderr)
  const execution = {
    ...control,
    onProgress: meter.show,
    onHeadway: meter.showHeadway,
    threads: processThreads(options.threads),
  }
  const { say } = meter
  const plan = options.out === undefined ? undefined : compileGraph(graph, catalogueOf(definitions))
  // A graph with a fault must not displace the journal of a sound one.
  const isSound = plan?.messages.every(({ level }) => level !== 'error')
  const journal =
    plan && isSound
      ? await (await import('./journal')).openJournal(options.out ?? '', plan, options.resume ?? false, say)
      : undefined
  const review = async (plan: Plan, first: Result): Promise<Result> => {
    const [{ verify }, { sizeText }] = await Promise.all([import('../verify/verify'), import('../verify/size-text')])
    return verify(plan, first, definitions, {
      ...execution,
      onSize: (size) => size.large && say(`${sizeText(size)} Ctrl+C stops it, and keeps the result.`),
      onVariant: (how) => say(`Solving again ${how}`),
    })
  }
  const result = await runGraph(graph, definitions, {
    ...execution,
    journal,
    review: options.verify ? review : undefined,
  })
  meter.clear()
  return result
}
