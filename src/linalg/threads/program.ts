/** The program of a helper thread. The build bundles it into one script, which needs no file or address. */
import { serveShare, type ShareJob } from '../multifrontal/share-job'
import { serveParts, type PartsJob } from '../substructures/parts-job'
import { limitThreads } from '../threads'
import type { Message } from './message'

function serve({ signal, job }: Message<ShareJob | PartsJob>): void {
  try {
    if (job?.kind === 'parts') serveParts(job)
    else if (job) serveShare(job)
  } catch {
    Atomics.add(signal, 1, 1)
  }
  Atomics.add(signal, 0, 1)
  Atomics.notify(signal, 0)
}

limitThreads(1)
const parent = globalThis.process?.getBuiltinModule('node:worker_threads').parentPort
if (parent) parent.on('message', serve)
else onmessage = ({ data }) => serve(data)
