/** The program of a helper thread in Node. The builds make it the entry equipath-helper.js. */
import { serveJobs } from './setup'

const port = process.getBuiltinModule('node:worker_threads').parentPort
port?.on(
  'message',
  serveJobs((reply) => port.postMessage(reply)),
)
