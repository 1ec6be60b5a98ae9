import { listSocket, plotSocket, randomSocket, runsSocket, searchSocket } from './core-sockets'
import type { NodeDefinition } from './define-node'
import type { Run } from './result'

/** A value for each list, by the id of its node. Without a sweep there is one combination, which is empty. */
export type Combination = Run['parameters']

/** What labels and messages call each list, by the id of its node. */
export type ListNames = Readonly<Record<string, string>>

export const MAX_RUNS = 10_000
/** The limit where runs keep only their summaries. */
export const MAX_SUMMARIES = 100_000

interface Defined {
  readonly definition?: NodeDefinition
}

export const isRandom = ({ definition }: Defined): boolean => definition?.output === randomSocket
export const isSearch = ({ definition }: Defined): boolean => definition?.output === searchSocket
export const isList = (node: Defined): boolean =>
  node.definition?.output === listSocket || isRandom(node) || isSearch(node)
export const isPlot = ({ definition }: Defined): boolean => definition?.output.name === plotSocket.name
export const givesRuns = ({ definition }: Defined): boolean => definition?.output.name === runsSocket.name

/** Each axis has the lists that advance together. The last runs fastest. */
export function combinationsOf(
  axes: readonly (readonly string[])[],
  valuesOf: (list: string) => readonly number[],
): Combination[] {
  return axes.reduce<Combination[]>(
    (before, lists) => {
      const columns = lists.map(valuesOf)
      const rows = columns.some(({ length }) => length === 0)
        ? []
        : columns[0].map((_, k) => Object.fromEntries(lists.map((list, i) => [list, columns[i][k]])))
      return before.flatMap((partial) => rows.map((row) => ({ ...partial, ...row })))
    },
    [{}],
  )
}

/** Such as "thickness = 6.35, order = 10". */
export function combinationText(combination: Combination, names: ListNames): string {
  return Object.entries(combination)
    .map(([list, value]) => `${names[list]} = ${Number.isSafeInteger(value) ? value : Number(value.toPrecision(7))}`)
    .join(', ')
}

export function sweptRun(run: Run, parameters: Combination, names: ListNames): Run {
  const label = `${run.label}, ${combinationText(parameters, names)}`
  return { ...run, label, parameters, sweep: { label: run.label, names } }
}
