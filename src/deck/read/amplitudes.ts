import type { Findings } from './findings'
import type { Statement } from './statement'

/** Rows of a time and a value, joined by straight lines. */
export type Polyline = readonly (readonly number[])[]

/** With so many chords, a smooth step is met within 0.02 %. */
const CHORDS = 64

/** A factor that varies in time. */
export interface Amplitude {
  /** Whether its time runs through all steps, or starts again in each. */
  readonly isTotal: boolean
  readonly times: readonly number[]
  readonly points: Polyline
  at(time: number): number
}

export function amplitudeOf(statement: Statement, findings: Findings): Amplitude | undefined {
  const definition = statement.word('DEFINITION', 'TABULAR')
  const isSmooth = definition === 'SMOOTHSTEP'
  if (
    !(isSmooth || definition.startsWith('TAB')) ||
    statement.flag('USER') ||
    statement.word('VALUE').startsWith('ABS')
  )
    return findings.omit(statement.dismiss(), 'only tables of factors are converted.')
  statement.ignore('SMOOTH')
  const isTotal = statement.word('TIME').startsWith('TOTAL')
  const points = statement.filled.flatMap((row) =>
    row.fields.flatMap((_, k) => (k % 2 === 0 ? [[row.real(k, 0), row.real(k + 1, 0)]] : [])),
  )
  if (points.length === 0 || points.some(([time], k) => k > 0 && time < points[k - 1][0]))
    throw statement.error('needs pairs of a time and a factor, with times that rise.')
  // Abaqus's smooth step has no slope and no curvature at either end.
  const ease = isSmooth ? (s: number): number => s ** 3 * (10 - 15 * s + 6 * s * s) : undefined
  const at = (time: number): number => interpolate(points, 0, time, ease)[1]
  const chords = points.flatMap(([time, value], k) => {
    const [next, reached] = points[k + 1] ?? [time, value]
    const count = ease && next > time && reached !== value ? CHORDS - 1 : 0
    const inner = Array.from({ length: count }, (_, i) => time + ((next - time) * (i + 1)) / CHORDS)
    return [[time, value], ...inner.map((each) => [each, at(each)])]
  })
  return { isTotal, times: points.map(([time]) => time), points: chords, at }
}

/** The row of a table at a value of its rising `column`. Beyond its ends the table is constant. */
export function interpolate(
  rows: readonly (readonly number[])[],
  column: number,
  at: number,
  ease: (share: number) => number = (share) => share,
): readonly number[] {
  const next = rows.findIndex((row) => row[column] > at)
  if (next <= 0) return rows[next === 0 ? 0 : rows.length - 1]
  const [low, high] = [rows[next - 1], rows[next]]
  const share = ease((at - low[column]) / (high[column] - low[column]))
  return low.map((value, k) => value + share * (high[k] - value))
}
