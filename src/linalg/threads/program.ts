/** The program of a helper thread. The build bundles it into one script, which needs no file or address. */
import { serveShare, type ShareErrand } from '../multifrontal/share-job'
import { serveParts, type PartsErrand } from '../substructures/parts-job'
import { limitThreads } from '../threads'
import type { Message } from './message'

function serve({ signal, errand }: Message<ShareErrand | PartsErrand>): void {
  try {
    if (errand?.kind === 'parts') serveParts(errand)
    else if (errand) serveShare(errand)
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
