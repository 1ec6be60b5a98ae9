import { readFileSync } from 'node:fs'
import { builtinNodes } from '../../../nodes'
import type { Run } from '../../../src/graph/result'
import { runGraph } from '../../../src/runtime/run-graph'

/** The runs of an example. Some may fail, as the paper's do, but the graph itself must be sound. */
export async function runsOf(name: string, ...overrides: string[]): Promise<readonly Run[]> {
  process.stderr.write(`${[name, ...overrides].join(' ')}\n`)
  const text = readFileSync(`graphs/paper-${name}.json`, 'utf8')
  const { outcome, messages, runs } = await runGraph(text, builtinNodes, { overrides })
  if (outcome === 'invalid') throw new Error(`${name}: ${messages.map((message) => message.text).join(' ')}`)
  return runs
}

export const atPoint = (runs: readonly Run[], point: number): Run[] =>
  runs.filter(({ node }) => node === `point${point}`)

/** To reach the run's own tolerance, or a looser one. */
export function iterations({ status, residuals, cost, reason }: Run, tolerance: number = 0): string {
  const reached = residuals.flat().findIndex((residual) => residual <= tolerance)
  if (reached >= 0) return String(reached)
  if (status === 'converged') return String(cost.iterations)
  if (residuals.length === 0) return 'no trial point'
  return reason?.includes('diverged') ? 'diverges' : `over ${cost.iterations}`
}

export const trialResidual = ({ residuals }: Run): string => residuals.at(0)?.[0].toPrecision(2) ?? ''

/** Our figures, with the paper's in brackets where it has one. */
export const beside = (ours: readonly (string | undefined)[], paper: readonly (string | number)[]): string[] =>
  ours.map((figure, i) => (paper[i] ? `${figure} (${paper[i]})` : `${figure}`))

export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}
