/** The program of a worker thread. The build bundles it into one script, which needs no file or address. */
import { Condenser, type Request } from './condenser'
import type { PartLayout } from './layout'

export interface Batch {
  /** Counts the threads that are done, and those that failed. */
  readonly signal: Int32Array
  /** The parts are forgotten if there are no tasks. */
  readonly crew: number
  readonly tasks: readonly { readonly part: number; readonly layout?: PartLayout; readonly request: Request }[]
}

const crews = new Map<number, Condenser[]>()

function serve({ signal, crew, tasks }: Batch): void {
  const condensers = crews.get(crew) ?? []
  if (tasks.length === 0) crews.delete(crew)
  else crews.set(crew, condensers)
  try {
    for (const { part, layout, request } of tasks) {
      if (layout) condensers[part] = new Condenser(layout)
      condensers[part].serve(request)
    }
  } catch {
    Atomics.add(signal, 1, 1)
  }
  Atomics.add(signal, 0, 1)
  Atomics.notify(signal, 0)
}

const parent = globalThis.process?.getBuiltinModule('node:worker_threads').parentPort
if (parent) parent.on('message', serve)
else onmessage = ({ data }) => serve(data)
