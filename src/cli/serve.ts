import { once } from 'node:events'
import { existsSync } from 'node:fs'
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

export async function serve({ port }: { port: number }): Promise<void> {
  // The bundled command is in dist/cli, beside dist/site.
  const site = join(fileURLToPath(import.meta.url), '..', '..', 'site')
  if (!existsSync(join(site, 'index.html'))) throw new Error('The editor is not built. Run "npm run build" first.')

  const { createServer } = process.getBuiltinModule('node:http')
  // With `dev`, sirv looks for a file at each request, so the site can be rebuilt while it is served.
  const server = createServer(
    sirv(site, { dev: true, etag: true, setHeaders: (response) => response.setHeaders(ISOLATION) }),
  ).listen(port, LOOPBACK)
  await once(server, 'listening').catch((error: unknown) => {
    throw explained(error, `Cannot serve on port ${port}`)
  })
  const address = server.address() as AddressInfo
  printLines(process.stdout, [`Equipath is at http://${address.address}:${address.port}/ (Ctrl+C stops it)`])
}
