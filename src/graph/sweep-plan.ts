import type { Task } from './compile'
import { nameOf } from './named-values'
import { givesRuns, isList, isPlot, type ListNames } from './sweep'

/** A list is called by its label, else by its name, else by the parameter that it sets, else by its id: the first that is unambiguous. */
export function listNames(tasks: readonly Task[]): ListNames {
  const wires = tasks.flatMap(({ sources }) => [...sources])
  const wishes = tasks.filter(isList).map(({ node, definition }) => {
    const { id, label } = node
    const targets = new Set(wires.filter(([, ids]) => ids.includes(id)).map(([name]) => name))
    const [target] = targets
    return { id, name: label || nameOf(node, definition) || (targets.size === 1 && target !== 'value' ? target : id) }
  })
  const isUnique = (name: string): boolean => wishes.filter((wish) => wish.name === name).length === 1
  return Object.fromEntries(wishes.map(({ id, name }) => [id, isUnique(name) ? name : id]))
}

/** Counts the runs of a graph, and finds the node with the most. Each repetition of any node counts as at least one. */
export function countRuns(tasks: readonly Task[], sizeOf: (list: string) => number): { runs: number; largest?: Task } {
  const byId = new Map(tasks.map((task) => [task.node.id, task]))
  // One run for each solver, and for each accelerator of that solver or of its corrector. A motion has them for each integrator.
  const strategies = (task: Task | undefined): number => {
    if (!task?.definition) return 1
    const wired = ['solvers', 'corrector', 'accelerators'].flatMap((input) => task.sources.get(input) ?? [])
    const integrators = task.sources.get('integrators')?.length || 1
    return integrators * (wired.reduce((sum, id) => sum + strategies(byId.get(id)), 0) || 1)
  }
  let [total, most] = [0, 0]
  let largest: Task | undefined
  for (const task of tasks.filter((each) => !isPlot(each))) {
    const count = task.lists.reduce((product, list) => product * sizeOf(list), givesRuns(task) ? strategies(task) : 1)
    if (givesRuns(task)) total += count
    if (count >= most) [most, largest] = [count, task]
  }
  return { runs: Math.max(total, most), largest }
}
