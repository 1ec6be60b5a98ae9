import type { Cost, ModeQuantity, PathEvent, Reading, Run } from '../graph/result'

/** A whole number with commas. `toLocaleString` would take 15 ms of a small run to load its tables. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',')

export const STATUS_TEXT: Record<Run['status'], string> = {
  converged: 'converged',
  'not-converged': 'not converged',
  stopped: 'stopped',
}

export const EVENT_TEXT: Record<PathEvent['kind'], string> = {
  limit: 'limit point',
  bifurcation: 'bifurcation',
  hopf: 'Hopf point',
  yield: 'first yield',
}

export const COST_TEXT: Record<keyof Cost, string> = {
  steps: 'Steps',
  iterations: 'Iterations',
  factorizations: 'Factorisations',
  solves: 'Solves',
  seconds: 'Time',
}

export const MODE_TEXT: Record<ModeQuantity, string> = {
  lambda: 'Load factor λ',
  frequency: 'Frequency',
  lossFactor: 'Loss factor',
}

export const modeValue = (
  mode: Partial<Record<ModeQuantity, number>> | undefined,
  quantity: ModeQuantity,
): number | undefined => mode?.[quantity]

/** Those that some mode of these runs has. */
export function modeQuantities(runs: readonly Run[]): ModeQuantity[] {
  const has = (quantity: ModeQuantity): boolean => runs.some(({ modes }) => modes.some((mode) => quantity in mode))
  return (['lambda', 'frequency', 'lossFactor'] as const).filter(has)
}

/** The values of a probe, or of `lambda`, at each point of the path. */
export function readingColumn({ path }: Run, name: string): readonly number[] | undefined {
  if (name === 'lambda') return path.lambda
  return Object.hasOwn(path.probes, name) ? path.probes[name] : undefined
}

/** A negative `point` counts from the end of the path. */
export function readingAt({ path }: Run, point: number): Reading {
  const probes = Object.entries(path.probes).map(([name, values]) => [name, values.at(point) ?? NaN])
  return { lambda: path.lambda.at(point) ?? NaN, probes: Object.fromEntries(probes) }
}

/** The number, from 1, of the step that an entry of `residuals` belongs to. */
export const stepNumber = ({ residualSteps }: Run, entry: number): number => residualSteps?.[entry] ?? entry + 1

/** Short in any system of units, with a true minus sign. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded)
  return text.replace('e+', 'e').replaceAll('-', '−')
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.001) return '<1 ms'
  return seconds < 0.9995 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`
}

export function formatCost(cost: Cost, measure: keyof Cost): string {
  return measure === 'seconds' ? formatSeconds(cost.seconds) : formatCount(cost[measure])
}

/** A name for each run that no other has: its label, with a number if that is needed. */
export function runNames(runs: readonly Run[]): string[] {
  const counts = new Map<string, number>()
  return runs.map(({ label: name }) => {
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    return count === 1 ? name : `${name} #${count}`
  })
}
