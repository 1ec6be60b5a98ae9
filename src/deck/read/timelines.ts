import type { Amplitude, Polyline } from './amplitudes'
import type { Findings } from './findings'
import { tableOf } from './graph-builder'
import type { Load, State, Support } from './state'
import type { Course, DynamicStep } from './steps'

/** An amplitude, or the values at the start and the end of a step. */
type Piece = Amplitude | readonly [from: number, to: number]

/**
 * Dynamic steps that follow one another share a model, on top of what acted `before` them. This gives each change of
 * a load or a drive one table of factors for all those steps. The table '' stands for the factor 1.
 */
export class Timelines {
  private readonly amplitudes = new Map<Amplitude, number>()
  /** As each step begins. */
  private readonly starts: readonly State[]

  constructor(
    private readonly steps: readonly DynamicStep[],
    private readonly before: State,
  ) {
    this.starts = [before, ...steps.slice(0, -1).map(({ end }) => end)]
  }

  /** By their tables. */
  loads(): Map<string, Load[]> {
    const [old, given] = [this.starts, this.steps.map(({ course }) => course.settings)].map((states) =>
      states.map(({ loads }) => new Set(loads.values())),
    )
    const [tables, loads] = [new Map<string, string | undefined>(), new Map<string, Load[]>()]
    for (const load of new Set([...old, ...given].flatMap((some) => [...some]))) {
      const pieces = this.steps.map(({ course }, k): Piece => {
        const [was, is] = [old, given].map((each) => Number(each[k].has(load)))
        return (is && load.amplitude) || [course.ramps.loads ? was : is, is]
      })
      const standing = Number(old[0].has(load))
      const key = `${standing} ${this.keyOf(pieces)}`
      if (!tables.has(key)) tables.set(key, tableFor(this.joined(pieces).map(([time, y]) => [time, y - standing])))
      const table = tables.get(key)
      if (table !== undefined && !loads.get(table)?.push(load)) loads.set(table, [load])
    }
    return loads
  }

  /** Those of the first step. Each drive has the value that the factor 1 of its table stands for. */
  supports(findings: Findings): State['supports'] {
    const first = this.steps[0].course.settings.supports
    for (const { course, procedure } of this.steps) {
      const own = course.settings.supports
      if (
        own.size !== first.size ||
        [...own].some(([key, { isFixed }]) => first.get(key)?.isFixed !== isFixed) ||
        [...own.keys()].some((key) => !first.has(key))
      )
        findings.omit(procedure, 'its step adds or removes a support, but a motion keeps those of its first step.')
    }
    const known = new Map<string, { size: number; table?: string }>()
    return new Map(
      Array.from(first, ([key, support]): [number, Support] => {
        if (support.isFixed) return [key, support]
        const earlier = this.before.supports.get(key)
        const [standing = 0] = earlier?.values ?? []
        const own = this.steps.map(({ course }) => course.settings.supports.get(key) ?? support)
        const sizes = own.map(({ amplitude, values }) => (amplitude ? values[0] : 1))
        const pieces = own.map(({ amplitude, values: [value] }, k): Piece => {
          const [was = 0] = this.starts[k].supports.get(key)?.values ?? []
          return amplitude ?? [this.steps[k].course.ramps.drives ? was : value, value]
        })
        const name = `${standing} ${sizes} ${this.keyOf(pieces)}`
        const drive = known.get(name) ?? this.driveOf(pieces, sizes, standing, own)
        known.set(name, drive)
        if (drive.table === undefined)
          return [key, earlier && !earlier.isFixed ? earlier : { ...support, values: [standing] }]
        if (drive.table && this.before.loads.size + this.before.supports.size > 0 && (!earlier || earlier.isFixed))
          findings.omit(support.source, 'a node that was not driven before this motion counts from where it is then.')
        return [key, { ...support, values: [standing + drive.size], table: drive.table }]
      }),
    )
  }

  private driveOf(
    pieces: readonly Piece[],
    sizes: readonly number[],
    standing: number,
    own: readonly Support[],
  ): { size: number; table?: string } {
    const size = own.map(({ values }) => values[0] - standing).find(Boolean) ?? (standing || 1)
    return { size, table: tableFor(this.joined(pieces, sizes).map(([time, y]) => [time, (y - standing) / size])) }
  }

  private keyOf(pieces: readonly Piece[]): string {
    for (const piece of pieces)
      if ('points' in piece && !this.amplitudes.has(piece)) this.amplitudes.set(piece, this.amplitudes.size)
    return pieces.map((piece) => ('points' in piece ? `#${this.amplitudes.get(piece)}` : piece.join())).join(' ')
  }

  /** Its time starts with the first step. */
  private joined(pieces: readonly Piece[], sizes: readonly number[] = []): Polyline {
    return this.steps.flatMap(({ course }, k) =>
      within(pieces[k], course).map(([time, y]) => [
        course.start - this.steps[0].course.start + time,
        y * (sizes[k] ?? 1),
      ]),
    )
  }
}

/** In the step's own time. */
function within(piece: Piece, { start, period }: Course): Polyline {
  if (!('points' in piece)) return [[0, piece[0]], [period, piece[1]]] // prettier-ignore
  const shift = piece.isTotal ? start : 0
  const points = piece.points.map(([time, y]) => [time - shift, y])
  const last = points.find(([time]) => time === period) ?? [period, piece.at(shift + period)]
  return [[0, piece.at(shift)], ...points.filter(([time]) => time > 0 && time < period), last]
}

/** Nothing if it is 0 throughout. */
function tableFor(line: Polyline): string | undefined {
  if (line.every(([, y]) => y === 0)) return undefined
  if (line.every(([, y]) => y === 1)) return ''
  const rows = tableOf(line).split('\n')
  return rows.filter((row, k) => row !== rows[k - 1]).join('\n')
}
