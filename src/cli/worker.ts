import { pathToFileURL } from 'node:url'
import { work } from '../queue/worker'
import { processThreads } from '../threads/node'
import { nodesWith } from './load-graph'
import { printLines } from './terminal'

export async function worker({
  queue,
  threads,
  nodes = [],
}: {
  queue: string
  threads?: number
  nodes?: readonly string[]
}): Promise<void> {
  // A module that cannot be loaded should be known before any job is taken.
  await nodesWith(nodes)
  const stop = new AbortController()
  // A batch system sends SIGTERM when the time is up.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort())
  await work(queue, {
    slots: processThreads(threads)?.count ?? 1,
    modules: nodes.map((path) => pathToFileURL(path).href),
    signal: stop.signal,
    say: (line) => printLines(process.stderr, [line]),
  })
  // If the server is away, BullMQ is still trying to reach it.
  process.exit()
}
