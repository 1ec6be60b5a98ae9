import { decode, encode } from '../../runtime/records/encoding'
import type { Delivery, JobQueue } from '../../runtime/records/record'

/** The queue of `equipath serve --queue`. `signal` withdraws the jobs at once, since a stopped worker is soon terminated. */
export function servedQueue(signal: AbortSignal): JobQueue {
  return {
    async open(setup) {
      const id = await post<string>('open', setup)
      const close = (): Promise<undefined> => post<undefined>(`close/${id}`).catch(() => undefined)
      const ended: Delivery = { outcomes: [], room: 0 }
      signal.addEventListener('abort', close)
      return {
        exchange: (jobs) =>
          post<Delivery>(`exchange/${id}`, jobs).catch((error) => (signal.aborted ? ended : Promise.reject(error))),
        close,
      }
    },
  }
}

async function post<Answer>(path: string, body?: unknown): Promise<Answer> {
  const response = await fetch(`/queue/${path}`, { method: 'POST', body: encode(body) }).catch((cause: unknown) => {
    throw new Error('"equipath serve" does not answer. Start it again, or turn the queue off, and run again.', {
      cause,
    })
  })
  if (!response.ok) throw new Error(await response.text())
  return decode(await response.text())
}
