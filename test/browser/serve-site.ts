import { once } from 'node:events'
import { createServer } from 'node:http'
import sirv from 'sirv'

const SUB_PATH = '/some/where/'

/** Serves the built site as any static host might: from a sub-path, and with nothing at the root. */
export default async function serveSite() {
  const files = sirv('dist/site')
  const server = createServer((request, response) => {
    if (!request.url.startsWith(SUB_PATH)) return response.writeHead(404).end()
    request.url = request.url.slice(SUB_PATH.length - 1)
    return files(request, response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  // Playwright's workers start after this, and take it as their base address.
  process.env.SITE_URL = `http://127.0.0.1:${server.address().port}${SUB_PATH}`
  return () => void server.close()
}
