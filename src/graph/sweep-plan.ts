import type { Task } from './compile'
import { nameOf } from './named-values'
import { givesRuns, isList, isPlot, isRandom, isSearch, MAX_RUNS, MAX_SUMMARIES, type ListNames } from './sweep'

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

/** The lists of a task, with the random ones together, since they are drawn together. */
export function axesOf({ lists }: Task, tasks: readonly Task[]): string[][] {
  const random = lists.filter((list) => tasks.some((task) => task.node.id === list && isRandom(task)))
  return lists.flatMap((list) => (list === random[0] ? [random] : random.includes(list) ? [] : [[list]]))
}

/** Whether one of its lists asks for summaries. */
export const keepsSummaries = ({ lists }: Task, tasks: readonly Task[]): boolean =>
  lists.length > 0 && tasks.some(({ node, params }) => lists.includes(node.id) && params.keep === 'summaries')

/** Why these lists cannot be swept, if they cannot, and the node to blame. */
export function refuseSweep(
  tasks: readonly Task[],
  sizeOf: (list: string) => number,
): { task?: Task; text: string } | undefined {
  const isUsed = ({ node }: Task): boolean => tasks.some(({ lists }) => lists.includes(node.id))
  const lists = tasks.filter(isList).filter(isUsed)
  const search = lists.find(isSearch)
  if (search && lists.length > 1)
    return {
      task: search,
      text: 'A search finds one value, so its graph can have no other list or search. Use numbers there.',
    }
  const [first, ...others] = lists.filter((list) => isRandom(list) && sizeOf(list.node.id) > 0)
  const odd = others.find(({ node }) => sizeOf(node.id) !== sizeOf(first.node.id))
  if (odd) {
    const text = `Random values are drawn together. Give this the count of "${listNames(tasks)[first.node.id]}", which is ${sizeOf(first.node.id)}.`
    return { task: odd, text }
  }
  const { runs, largest } = countRuns(tasks, sizeOf)
  const analyses = tasks.filter((task) => givesRuns(task) && task.lists.length > 0)
  const isBrief = analyses.length > 0 && analyses.every((task) => keepsSummaries(task, tasks))
  if (runs <= (isBrief ? MAX_SUMMARIES : MAX_RUNS)) return undefined
  const limit = isBrief
    ? '100,000. Sweep fewer values'
    : '10,000. Sweep fewer values, or set keep to summaries for up to 100,000'
  return { task: largest, text: `The graph would make ${runs.toLocaleString('en')} runs. The limit is ${limit}.` }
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
    const count = axesOf(task, tasks).reduce(
      (product, [list]) => product * sizeOf(list),
      givesRuns(task) ? strategies(task) : 1,
    )
    if (givesRuns(task)) total += count
    if (count >= most) [most, largest] = [count, task]
  }
  return { runs: Math.max(total, most), largest }
}
