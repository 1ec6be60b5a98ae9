import { parentPort } from 'node:worker_threads'
import { runCase } from './cases'

parentPort!.on('message', async (request: Parameters<typeof runCase>) => {
  parentPort!.postMessage(await runCase(...request))
})
