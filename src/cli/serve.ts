import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import sirv from 'sirv'
import { explained } from './system-error'
import { printLines } from './terminal'

const LOOPBACK = '127.0.0.1'

/** Lets the page share memory between threads. */
const ISOLATION = new Map([
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Embedder-Policy', 'require-corp'],
])

export async function serve({ port, queue: address }: { port: number; queue?: string }): Promise<void> {
  // The bundled command is in dist/cli, beside dist/site.
  const site = join(fileURLToPath(import.meta.url), '..', '..', 'site')
  if (!existsSync(join(site, 'index.html'))) throw new Error('The editor is not built. Run "npm run build" first.')

  const queue = address === undefined ? undefined : await (await import('../queue/redis-queue')).openQueue(address)
  const routes = queue && (await import('./queue-routes')).queueRoutes(queue)
  // The page learns of the queue from this header, and so needs no request that would fail on other servers.
  const headers = new Map([...ISOLATION, ...(queue ? [['Server-Timing', `queue;desc="${queue.name}"`] as const] : [])])
  // With `dev`, sirv looks for a file at each request, so the site can be rebuilt while it is served.
  const files = sirv(site, { dev: true, etag: !queue, setHeaders: (response) => response.setHeaders(headers) })
  const server = createServer((request, response) =>
    (routes && request.url?.startsWith('/queue/') ? routes : files)(request, response),
  ).listen(port, LOOPBACK)
  await once(server, 'listening').catch((error: unknown) => {
    throw explained(error, `Cannot serve on port ${port}`)
  })
  const own = server.address() as AddressInfo
  printLines(process.stdout, [`Equipath is at http://${own.address}:${own.port}/ (Ctrl+C stops it)`])
}
