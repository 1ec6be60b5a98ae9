import { param } from './param'
import type { Run } from './result'
import { SOLUTION } from './solution'

/** How much of a run is kept: all of it, all but its fields, or its summary. */
export type Keep = 'solution' | 'path' | 'summary'

/** The parameter `keep` of a list. */
export const keepParam = param.choice({
  default: 'paths',
  options: ['paths', 'summaries'],
  help: 'A summary has a run’s critical points, modes, cost, and the ends and extremes of its path. With summaries, 100,000 runs fit.',
})

export function trimmed(run: Run, keep: Keep): Run {
  if (keep === 'solution' || run.summary) return run
  return keep === 'path' ? { ...run, [SOLUTION]: undefined } : summaryOf(run)
}

const BULKY = ['spent', 'residualSteps', 'profiles', 'hopfIndicators', 'reach', 'step']

function summaryOf(run: Run): Run {
  const { lambda, probes, time, unstable } = run.path
  const extremes = [lambda, ...Object.values(probes)].flatMap((values) =>
    [-1, 1].map((sign) => values.reduce((best, value, i) => (sign * value > sign * values[best] ? i : best), 0)),
  )
  const points = lambda.length === 0 ? [] : [...new Set([0, ...extremes, lambda.length - 1])].sort((a, b) => a - b)
  const kept = (values: readonly number[]): number[] => points.map((i) => values[i])
  const path = {
    lambda: kept(lambda),
    probes: Object.fromEntries(Object.entries(probes).map(([name, values]) => [name, kept(values)])),
    ...(unstable && { unstable: kept(unstable) }),
    ...(time && { time: kept(time) }),
  }
  const light = Object.fromEntries(Object.entries(run).filter(([field]) => !BULKY.includes(field))) as Partial<Run>
  return { ...light, path, residuals: [], summary: true } as Run
}
