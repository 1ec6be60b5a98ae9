import { expose } from 'comlink'
import { HELPER } from '../../threads/browser'
import { HelperService } from '../../threads/helper-service'
import { addNodeModules } from '../model/library'

/** Exposes a worker's service. Its helpers start from the same script, and their name tells them apart. */
export function serve(Service: new (nodesLoaded: Promise<unknown>) => object): void {
  expose(self.name === HELPER ? new HelperService() : new Service(addNodeModules(JSON.parse(self.name))))
}
