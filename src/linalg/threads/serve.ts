import { serveRangeRequest, type RangeRequest } from '../multifrontal/range-request'
import { servePartsRequest, type PartsRequest } from '../substructures/parts-request'
import { ENDED, FAILED, type SolverRequest } from './helpers'

/** Serves a request in a helper, and wakes the thread that is blocked in `delegate`. */
export function serveSolverRequest(request: SolverRequest, counters: Int32Array): void {
  try {
    if (request.kind === 'parts') servePartsRequest(request as PartsRequest)
    else if (request.kind !== 'greet') serveRangeRequest(request as RangeRequest)
  } catch {
    Atomics.add(counters, FAILED, 1)
  }
  Atomics.add(counters, ENDED, 1)
  Atomics.notify(counters, ENDED)
}
