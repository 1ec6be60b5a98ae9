import type { Task } from '../graph/compile'
import type { NodeDefinition } from '../graph/define-node'

/** What each `load` function has given. */
const modules = new WeakMap<() => Promise<unknown>, unknown>()

/** Imports the code that these tasks load on demand. It never rejects: a node whose code is missing fails when it is run. */
export async function loadCode(tasks: readonly Task[]): Promise<void> {
  const loads = tasks.flatMap(({ definition }) => definition?.load ?? []).filter((load) => !modules.has(load))
  await Promise.allSettled(loads.map(async (load) => modules.set(load, await load())))
}

export function codeOf({ load }: NodeDefinition): unknown {
  if (load && !modules.has(load))
    throw new Error('The code of this node could not be loaded. Check the connection, and reload the page.')
  return load && modules.get(load)
}
