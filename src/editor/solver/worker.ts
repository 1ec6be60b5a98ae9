import { expose } from 'comlink'
import { serveJobs } from '../../../nodes/threads/common'
import { addNodeModules } from '../model/library'
import { HELPER } from './helpers'
import { SolverService } from './solver-service'

if (self.name === HELPER) {
  const receive = serveJobs((reply) => self.postMessage(reply))
  self.onmessage = ({ data }) => receive(data)
} else {
  expose(new SolverService(addNodeModules(JSON.parse(self.name))))
}
