import { readFileSync } from 'node:fs'
import { builtinNodes } from '../../../nodes'
import type { NodeDefinition } from '../../../src/graph/define-node'
import type { Graph } from '../../../src/graph/graph'
import type { Run } from '../../../src/graph/result'
import { runGraph } from '../../../src/runtime/run-graph'

interface Variation {
  readonly overrides?: readonly string[]
  /** The ids of nodes to leave out. */
  readonly without?: readonly string[]
  readonly definitions?: readonly NodeDefinition[]
}

export const runsOf = (name: string, ...overrides: string[]): Promise<readonly Run[]> => variedRuns(name, { overrides })

/** The runs of an example. Some may fail, as the paper's do, but the graph itself must be sound. */
export async function variedRuns(
  name: string,
  { overrides = [], without = [], definitions = builtinNodes }: Variation,
): Promise<readonly Run[]> {
  process.stderr.write(`${[name, ...overrides].join(' ')}\n`)
  const whole = JSON.parse(readFileSync(`graphs/paper-${name}.json`, 'utf8')) as Graph
  const isKept = (socket: string): boolean => !without.includes(socket.split('.')[0])
  const nodes = whole.nodes.filter(({ id }) => isKept(id))
  const connections = whole.connections.filter(({ from, to }) => isKept(from) && isKept(to))
  const { outcome, messages, runs } = await runGraph({ ...whole, nodes, connections }, definitions, { overrides })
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
