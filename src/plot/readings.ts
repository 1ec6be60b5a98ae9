/** The numbers that a reader looks for in a run: its critical loads, and its probes there and at its end. */
import type { Reading, Run } from '../graph/result'
import { extremesOf } from './time-series'
import { EVENT_TEXT, formatNumber, modeValue, readingAt } from './format'
import { modeUnit, probeUnit } from './units'

export interface NamedReading extends Reading {
  readonly title: string
  /** In a motion. */
  readonly time?: number
}

const DIGITS = 6

/** The critical points of a run, or the extremes that `probes` reach in a motion, and then its last point. */
export function readingsOf(run: Run, probes: readonly string[] = probeNames([run])): NamedReading[] {
  const events = run.events.map(({ kind, multiplicity, omega, ...reading }) => {
    const details = (multiplicity ? ` ×${multiplicity}` : '') + (omega ? `, ω = ${formatNumber(omega, DIGITS)}` : '')
    return { title: EVENT_TEXT[kind] + details, ...reading }
  })
  if (run.kind === 'modes' || run.path.lambda.length === 0) return events
  const { time } = run.path
  const at = (title: string, point: number): NamedReading => ({
    title,
    ...(time && { time: time.at(point) }),
    ...readingAt(run, point),
  })
  const extremes = Object.entries(time ? run.path.probes : {})
    .filter(([name]) => probes.includes(name))
    .flatMap(([name, values]) => {
      const [low, high] = extremesOf(values)
      return [at(`largest ${name}`, high), at(`smallest ${name}`, low)]
    })
  return [...events, ...extremes, at(run.kind === 'linear' ? 'linear response' : 'last point', -1)]
}

export const probeNames = (runs: readonly Run[]): string[] => [
  ...new Set(runs.flatMap(({ path }) => Object.keys(path.probes))),
]

/** One number if they agree as far as it shows, and otherwise their range. */
function spanText(values: readonly number[]): string {
  const sorted = values.toSorted((a, b) => a - b)
  return [...new Set([sorted[0], sorted[sorted.length - 1]].map((value) => formatNumber(value)))].join(' … ')
}

/** What a probe read at the ends of the runs that converged, and the range that it swept in a motion. */
export function probeSummary(runs: readonly Run[], name: string): string | undefined {
  const good = runs.filter(({ status, path }) => status === 'converged' && Object.hasOwn(path.probes, name))
  const values = good.flatMap(({ path }) => {
    const read = path.probes[name]
    return path.time && read.length > 0 ? extremesOf(read).map((i) => read[i]) : read.slice(-1)
  })
  return values.length > 0 ? `${spanText(values)} ${probeUnit(good, name)}`.trim() : undefined
}

/** The first critical loads or frequencies of an analysis. Where its runs disagree, the range of the very first. */
export function criticalSummary(runs: readonly Run[]): string | undefined {
  const good = runs.filter(({ status }) => status === 'converged')
  const quantity = good.some(({ modes }) => modes.some((mode) => 'frequency' in mode)) ? 'frequency' : 'lambda'
  const lists = good
    .map(({ events, modes }) =>
      [...events.filter(({ kind }) => kind !== 'yield'), ...modes].flatMap((each) => modeValue(each, quantity) ?? []),
    )
    .filter(({ length }) => length > 0)
  if (lists.length === 0) return undefined
  const texts = lists[0].slice(0, 3).map((_, k) => spanText(lists.flatMap((list) => list[k] ?? [])))
  const shown = texts[0].includes('…') ? texts[0] : texts.join(', ')
  return `${quantity === 'lambda' ? 'λ' : 'f'} = ${shown} ${modeUnit(good, quantity)}`.trim()
}
