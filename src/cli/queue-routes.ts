/* The editor's way to a queue. Its other end is src/editor/solver/served-queue.ts. */
import { randomUUID } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'
import { faultOf } from '../graph/fault'
import { decode, encode } from '../runtime/records/encoding'
import type { JobQueue, QueueSession } from '../runtime/records/record'

/** A page that has not been heard from for this long is taken to be closed, and its jobs are withdrawn. */
const SILENCE_MS = 120_000

/** Answers POST /queue/open, /queue/exchange/ID and /queue/close/ID. */
export function queueRoutes(queue: JobQueue): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const sessions = new Map<string, { readonly session: QueueSession; readonly timer: NodeJS.Timeout }>()

  async function close(id: string): Promise<void> {
    const { session, timer } = sessions.get(id) ?? {}
    sessions.delete(id)
    clearTimeout(timer)
    await session?.close()
  }

  async function answer([action, id = randomUUID()]: readonly string[], body: string): Promise<unknown> {
    if (action === 'close') return close(id)
    if (action === 'open') {
      sessions.set(id, { session: await queue.open(decode(body)), timer: setTimeout(() => close(id), SILENCE_MS) })
      return id
    }
    const known = sessions.get(id)
    if (!known) throw new Error('The server has withdrawn these jobs, or was restarted. Run again to go on.')
    known.timer.refresh()
    return known.session.exchange(decode(body))
  }

  return async (request, response) => {
    const reply = (status: number, body: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(body)
    if (!isFromOwnPage(request)) return reply(403, 'Only the editor that this server serves may use its queue.')
    try {
      reply(200, encode(await answer((request.url ?? '').split('/').slice(2), await text(request))))
    } catch (error) {
      reply(400, faultOf(error, null).text)
    }
  }
}

/** A browser names the origin of every POST. The host is checked too, since another site's name can be made to lead here. */
function isFromOwnPage({ method, headers: { host = '', origin }, socket }: IncomingMessage): boolean {
  const isOwnHost = ['127.0.0.1', 'localhost'].some(
    (name) => host === new URL(`http://${name}:${socket.localPort}`).host,
  )
  return method === 'POST' && isOwnHost && origin === `http://${host}`
}
