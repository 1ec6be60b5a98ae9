import { expose } from 'comlink'
import { serveJobs } from '../../threads/setup'
import { addNodeModules } from '../model/library'
import { HELPER } from './helpers'

/** The program of a worker. Its helpers start from the same address, and are told apart by their name. */
export function serve(Service: new (nodesLoaded: Promise<unknown>) => object): void {
  if (self.name === HELPER) {
    const receive = serveJobs((reply) => self.postMessage(reply))
    self.onmessage = ({ data }) => receive(data)
  } else {
    expose(new Service(addNodeModules(JSON.parse(self.name))))
  }
}
