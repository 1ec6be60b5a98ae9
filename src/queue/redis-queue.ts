import type { JobQueue, QueueSession, QueueSetup } from '../runtime/records/record'
import { connect } from './connection'
import { QUEUE, type JobData } from './protocol'
import { Session } from './session'

export interface RedisQueue extends JobQueue {
  readonly name: string
  /** Lets the process end. */
  disconnect(): void
}

/** The sender's end of a queue. Rejects if the server cannot be reached. */
export async function openQueue(address: string): Promise<RedisQueue> {
  const { bullmq, redis, name } = await connect(address)
  const listener = redis.duplicate()
  const queue = new bullmq.Queue<JobData>(QUEUE, { connection: redis })
  const events = new bullmq.QueueEvents(QUEUE, { connection: listener })
  // A lost connection is reported by the sessions.
  for (const emitter of [listener, queue, events] as NodeJS.EventEmitter[]) emitter.on('error', () => undefined)
  events.setMaxListeners(0)
  await events.waitUntilReady()
  return {
    name,
    open: async (setup: QueueSetup): Promise<QueueSession> => new Session({ redis, queue, events, name }, setup),
    disconnect() {
      void events.close().catch(() => undefined)
      listener.disconnect()
      redis.disconnect()
    },
  }
}
