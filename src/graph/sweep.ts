import { listSocket, plotSocket, runsSocket } from './core-sockets'
import type { NodeDefinition } from './define-node'
import type { Run } from './result'
import { SOLUTION } from './solution'

/** A value for each list, by the id of its node. Without a sweep there is one combination, which is empty. */
export type Combination = Run['parameters']

/** What labels and messages call each list, by the id of its node. */
export type ListNames = Readonly<Record<string, string>>

export const MAX_RUNS = 10_000

interface Defined {
  readonly definition?: NodeDefinition
}

export const isList = ({ definition }: Defined): boolean => definition?.output === listSocket
export const isPlot = ({ definition }: Defined): boolean => definition?.output.name === plotSocket.name
export const givesRuns = ({ definition }: Defined): boolean => definition?.output.name === runsSocket.name

export function tooManyRuns(count: number): string {
  const [asked, limit] = [count, MAX_RUNS].map((number) => number.toLocaleString('en'))
  return `The graph would make ${asked} runs. The limit is ${limit}. Sweep fewer values.`
}

/** The last list runs fastest. */
export function combinationsOf(lists: readonly string[], valuesOf: (list: string) => readonly number[]): Combination[] {
  return lists.reduce<Combination[]>(
    (before, list) => before.flatMap((partial) => valuesOf(list).map((value) => ({ ...partial, [list]: value }))),
    [{}],
  )
}

/** Such as "thickness = 6.35, order = 10". */
export function combinationText(combination: Combination, names: ListNames): string {
  return Object.entries(combination)
    .map(([list, value]) => `${names[list]} = ${Number(value.toPrecision(7))}`)
    .join(', ')
}

export function sweptRun(run: Run, parameters: Combination, names: ListNames): Run {
  const label = `${run.label}, ${combinationText(parameters, names)}`
  return { ...run, label, parameters, sweep: { label: run.label, names } }
}

export function withoutSolution(run: Run): Run {
  return { ...run, [SOLUTION]: undefined }
}
