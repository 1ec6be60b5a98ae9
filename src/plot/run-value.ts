/** The one number of a run that a study looks at. */
import type { ResultChoice, Run, Statistic, SweepResult } from '../graph/result'
import { COST_TEXT, modeQuantities, modeValue, readingColumn } from './format'
import { spectrumOfProbe } from './motion-curves'
import { extremesOf } from './time-series'
import { modeUnit, probeUnit } from './units'

export type Choice = ResultChoice

const PLACE_TEXT = {
  last: 'last point',
  limit: 'first limit point',
  bifurcation: 'first bifurcation',
  hopf: 'first Hopf point',
  critical: 'first critical point',
  yield: 'first yield',
}

const MODAL_TEXT = { mode: 'First mode: λ or frequency', lossFactor: 'First mode: loss factor' }

const STATISTIC_TEXT: Record<Statistic, string> = {
  largest: 'Largest',
  smallest: 'Smallest',
  magnitude: 'Largest magnitude of',
  frequency: 'Peak frequency of',
}

const isStatistic = (result: SweepResult): result is Statistic => result in STATISTIC_TEXT

const isModal = (result: SweepResult): result is keyof typeof MODAL_TEXT => result in MODAL_TEXT

const isPlace = (result: SweepResult): result is keyof typeof PLACE_TEXT => result in PLACE_TEXT

/** A critical point is valid even if its run failed later. Any other value needs a run that converged. */
export function valueOf(run: Run, { result, probe, from = 0 }: Choice): number | undefined {
  const { status, cost, events, modes } = run
  if (isPlace(result) && result !== 'last') {
    const event = events.find(({ kind }) => (result === 'critical' ? kind !== 'yield' : kind === result))
    return probe === 'lambda' ? event?.lambda : event?.probes[probe]
  }
  if (status !== 'converged') return undefined
  if (result === 'mode') return modeValue(modes[0], 'lambda') ?? modeValue(modes[0], 'frequency')
  if (result === 'lossFactor') return modeValue(modes[0], result)
  if (isStatistic(result)) return statisticOf(run, result, probe, from)
  return result === 'last' ? readingColumn(run, probe)?.at(-1) : cost[result]
}

function statisticOf(run: Run, statistic: Statistic, probe: string, from: number): number | undefined {
  // A summary has only the extremes of the whole run.
  if (run.summary && (statistic === 'frequency' || (run.path.time && from > 0))) return undefined
  if (statistic === 'frequency') return spectrumOfProbe(run, probe, from)?.peak?.frequency
  const values = readingColumn(run, probe) ?? []
  const first = run.path.time?.findIndex((time) => time >= from) ?? 0
  if (first < 0 || values.length === 0) return undefined
  const [smallest, largest] = extremesOf(values, first).map((i) => values[i])
  return { smallest, largest, magnitude: Math.max(-smallest, largest) }[statistic]
}

export function resultName({ result, probe }: Choice): string {
  if (isModal(result)) return MODAL_TEXT[result]
  const symbol = probe === 'lambda' ? 'λ' : probe
  if (isStatistic(result)) return `${STATISTIC_TEXT[result]} ${symbol}`
  if (isPlace(result)) return `${symbol} at the ${PLACE_TEXT[result]}`
  return result === 'seconds' ? 'Time in seconds' : COST_TEXT[result]
}

export function resultUnit({ result, probe }: Choice, runs: readonly Run[]): string {
  if (result === 'mode') return modeUnit(runs, modeQuantities(runs)[0])
  if (result === 'frequency') return modeUnit(runs, result)
  return isPlace(result) || isStatistic(result) ? probeUnit(runs, probe) : ''
}
