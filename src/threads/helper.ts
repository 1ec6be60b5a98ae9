/** The entry of a helper thread in Node, which the builds name equipath-helper.js. */
import { expose } from 'comlink'
import nodeEndpoint from 'comlink/dist/esm/node-adapter'
import { HelperService } from './helper-service'

const port = process.getBuiltinModule('node:worker_threads').parentPort
if (port) expose(new HelperService(), nodeEndpoint(port))
