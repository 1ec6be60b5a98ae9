import { expect } from 'vitest'
import { run } from './analysis'

const table = (rows) => rows.map((row) => row.join(' ')).join('\n')

/** A `mesh.lines` entry. Lines count the points from 1. */
export const linesOf = (points, lines, n = 1) => [
  'mesh.lines',
  { points: table(points), lines: table(lines), n, crossings: 'apart' },
]

/** Point probes from `{ name: [quantity, at] }`. */
export const probesOf = (probes) =>
  Object.fromEntries(
    Object.entries(probes).map(([name, [quantity, at]]) => [name, ['probe.point', { name, quantity, at }]]),
  )

export const near = (point) => `near(${point.join(', ')})`
export const support = (where, fix = ['ux', 'uy', 'uz']) => ['condition.support', { where, fix }]
export const forceOn = (name, where, component) => ({ [name]: ['probe.force', { name, where, component }] })

/** The runs of a graph that must converge with no warning. */
export async function solveCleanly(graph, overrides = {}) {
  const { runs, messages } = await run(graph, overrides)
  expect(messages.filter(({ level }) => level !== 'note')).toEqual([])
  expect(new Set(runs.map(({ status }) => status))).toEqual(new Set(['converged']))
  return runs
}

export const warningsOf = async (graph) => (await run(graph)).messages.filter(({ level }) => level === 'warning')

/** The root of f between two bounds, by bisection. */
export function rootOf(f, low, high) {
  for (let k = 0; k < 100; k++) {
    const middle = (low + high) / 2
    if (f(middle) * f(low) > 0) low = middle
    else high = middle
  }
  return low
}
