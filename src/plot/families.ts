/** How the plots of a study sort its runs. */
import type { Run } from '../graph/result'
import { formatCount, formatNumber, runNames } from './format'
import type { Look } from './traces'
import { listUnit, withUnit } from './units'

/** The runs that differ only in the value of one list, and of those that are drawn together with it. */
export interface Family {
  readonly name: string
  readonly runs: readonly Run[]
}

/** The runs of these analyses that have a value from each of the `lists`. One that is being solved is not yet among them. */
export function sweptRuns(
  analyses: readonly string[],
  lists: readonly string[],
  runs: readonly Run[],
  { live }: Pick<Look, 'live'> = {},
): Run[] {
  return runs.filter(
    ({ node, parameters, status }) =>
      analyses.includes(node) &&
      lists.every((list) => Object.hasOwn(parameters, list)) &&
      !(live && status === 'stopped'),
  )
}

export const listName = (list: string, runs: readonly Run[]): string =>
  runs.find(({ sweep }) => sweep?.names[list])?.sweep?.names[list] ?? list

export const listTitle = (list: string, runs: readonly Run[]): string =>
  withUnit(listName(list, runs), listUnit(runs, list))

/** The other lists whose values pair off with this one's, as those of random lists do. */
export function drawnWith(list: string, runs: readonly Run[]): string[] {
  const others = Object.keys(runs.at(0)?.parameters ?? {}).filter((id) => id !== list)
  return others.filter((other) => {
    const partners = new Map(runs.map(({ parameters }) => [parameters[list], parameters[other]]))
    const isPaired = runs.every(({ parameters }) => partners.get(parameters[list]) === parameters[other])
    return isPaired && partners.size > 1 && new Set(partners.values()).size === partners.size
  })
}

export function familiesOf(list: string, runs: readonly Run[]): Family[] {
  const varied = [list, ...drawnWith(list, runs)]
  const groups = new Map<string, { readonly title: Run; readonly runs: Run[] }>()
  for (const run of runs) {
    const { node, solver, accelerator, integrator, parameters, sweep } = run
    if (!sweep) continue
    const others = Object.keys(parameters).filter((id) => !varied.includes(id))
    const key = [node, solver, accelerator, integrator, ...others.map((id) => `${id}=${parameters[id]}`)].join('\n')
    if (!groups.has(key)) {
      const label = [sweep.label, ...others.map((id) => `${sweep.names[id]} = ${formatNumber(parameters[id], 7)}`)]
      groups.set(key, { title: { ...run, label: label.join(', ') }, runs: [] })
    }
    groups.get(key)?.runs.push(run)
  }
  const names = runNames([...groups.values()].map(({ title }) => title))
  return [...groups.values()].map((group, i) => ({
    name: names[i],
    runs: group.runs,
  }))
}

/** A caveat, if some runs are missing from a plot. */
export const lackingText = (lacking: number, all: number): string | false =>
  lacking > 0 && `no value in ${formatCount(lacking)} of ${formatCount(all)} runs`
