import type { Cost, Run } from '../graph/result'
import { formatNumber } from './format'
import { trunksOf } from './traces'

/** The runs of one analysis on one model. Only these answer the same question, so only these are compared. */
export interface Contest {
  readonly analysis: string
  /** The values of a sweep, in words. */
  readonly values: string
  /** Both are sorted by their cheapest run, and those that never converged come last. */
  readonly solvers: readonly Run['solver'][]
  readonly accelerators: readonly Run['accelerator'][]
  readonly runs: readonly Run[]
  /** More than one if they tie, and none if no run converged. */
  readonly cheapest: readonly Run[]
}

/** A run that did not get there is not cheap, however little it spent. */
const priceOf = (run: Run, measure: keyof Cost): number => (run.status === 'converged' ? run.cost[measure] : Infinity)

export const byPrice =
  (measure: keyof Cost) =>
  (a: Run, b: Run): number =>
    priceOf(a, measure) - priceOf(b, measure) || 0

export function contestsOf(runs: readonly Run[], measure: keyof Cost): Contest[] {
  const groups = new Map<string, Run[]>()
  const trunks = trunksOf(runs)
  // A branch answers another question than the path that it leaves.
  for (const run of runs.filter((_, index) => trunks[index] === index)) {
    const key = JSON.stringify([run.node, run.parameters])
    if (!groups.get(key)?.push(run)) groups.set(key, [run])
  }
  return [...groups.values()].map((group) => {
    const sorted = group.toSorted(byPrice(measure))
    const [{ node, parameters, sweep, cost }] = sorted
    const values = Object.entries(parameters).map(([id, value]) => `${sweep?.names[id]} = ${formatNumber(value, 7)}`)
    return {
      analysis: node,
      values: values.join(', '),
      solvers: [...new Set(sorted.map(({ solver }) => solver))],
      accelerators: [...new Set(sorted.map(({ accelerator }) => accelerator))],
      runs: sorted,
      cheapest: sorted.filter((run) => priceOf(run, measure) === cost[measure]),
    }
  })
}
