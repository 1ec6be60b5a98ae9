import type { Task } from '../graph/compile'

type Load = () => Promise<unknown>

/** What each `load` function has given. */
const modules = new WeakMap<Load, unknown>()

/** The least that a task must load, or all of its node's code if that is here already. */
function loadOf({ node, definition }: Task): Load | undefined {
  const { load, loadLess } = definition ?? {}
  return load && !modules.has(load) && loadLess?.when(node.params ?? {}) ? loadLess.load : load
}

/** Imports the code that these tasks load on demand. It never rejects: a node whose code is missing fails when it is run. */
export async function loadCode(tasks: readonly Task[]): Promise<void> {
  const loads = tasks.flatMap((task) => loadOf(task) ?? []).filter((load) => !modules.has(load))
  await Promise.allSettled(loads.map(async (load) => modules.set(load, await load())))
}

export function codeOf(task: Task): unknown {
  const load = loadOf(task)
  if (load && !modules.has(load))
    throw new Error('The code of this node could not be loaded. Check the connection, and reload the page.')
  return load && modules.get(load)
}
