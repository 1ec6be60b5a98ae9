import type { Cost, Run } from '../graph/result'
import { formatNumber } from './format'
import { trunksOf } from './traces'

/** What runs can be ranked by. */
export type Measure = keyof Cost | 'work'

/** A factorisation, with the assembly of its matrix, takes about as long as this many solves on a model of modest size. */
export const SOLVES_PER_FACTORIZATION = 10
/**
 * Shorter times depend more on the order of the runs than on the method, because the first waits for the JIT compiler.
 */
export const RELIABLE_SECONDS = 1
/** Times within this ratio of the least tie with it. */
const TIME_NOISE = 1.1

/** Counted work, in solves. It is the same on every machine. */
export const workOf = ({ factorizations, solves }: Cost): number => SOLVES_PER_FACTORIZATION * factorizations + solves

/** A solver, and in a motion the integrator whose steps it solves. */
export type Method = Pick<Run, 'solver' | 'integrator'>

export const sameMethod = (a: Method, b: Method): boolean => a.solver === b.solver && a.integrator === b.integrator

/** The runs of one analysis on one model. Only these answer the same question, so only these are compared. */
export interface Comparison {
  readonly analysis: string
  /** The values of a sweep, in words. */
  readonly values: string
  readonly measure: Measure
  /** Both are sorted by their cheapest run, and those that never converged come last. */
  readonly methods: readonly Method[]
  readonly accelerators: readonly Run['accelerator'][]
  readonly runs: readonly Run[]
  /** More than one if they tie, and none if no run converged or the times are too short to tell. */
  readonly cheapest: readonly Run[]
}

/** A run that did not converge ranks last, however little it cost. */
function measuredCost({ status, cost }: Run, measure: Measure): number {
  if (status !== 'converged') return Infinity
  return measure === 'work' ? workOf(cost) : cost[measure]
}

export const byPrice =
  (measure: Measure) =>
  (a: Run, b: Run): number =>
    measuredCost(a, measure) - measuredCost(b, measure) || 0

/** Without a `chosen` measure, runs are ranked by time if it is reliable, and otherwise by counted work. */
export function comparisonsOf(runs: readonly Run[], chosen?: Measure): Comparison[] {
  const groups = new Map<string, Run[]>()
  const trunks = trunksOf(runs)
  // Branches are left out, because they do not follow the same path as the other runs.
  for (const run of runs.filter((_, index) => trunks[index] === index)) {
    const key = JSON.stringify([run.node, run.parameters])
    if (!groups.get(key)?.push(run)) groups.set(key, [run])
  }
  return [...groups.values()].map((group) => {
    const isTimed = group.every((run) => measuredCost(run, 'seconds') >= RELIABLE_SECONDS)
    const measure = chosen ?? (isTimed ? 'seconds' : 'work')
    const sorted = group.toSorted(byPrice(measure))
    const [{ node, parameters, sweep }] = sorted
    const least = measuredCost(sorted[0], measure) * (measure === 'seconds' ? TIME_NOISE : 1)
    const hasWinner = least < Infinity && (isTimed || measure !== 'seconds')
    const values = Object.entries(parameters).map(([id, value]) => `${sweep?.names[id]} = ${formatNumber(value, 7)}`)
    return {
      analysis: node,
      values: values.join(', '),
      measure,
      methods: sorted
        .filter((run, k) => sorted.findIndex((other) => sameMethod(run, other)) === k)
        .map(({ solver, integrator }) => ({ solver, integrator })),
      accelerators: [...new Set(sorted.map(({ accelerator }) => accelerator))],
      runs: sorted,
      cheapest: hasWinner ? sorted.filter((run) => measuredCost(run, measure) <= least) : [],
    }
  })
}
