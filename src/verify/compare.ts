import type { ModeQuantity, PathEvent, Profile, Run } from '../graph/result'
import { extremesOf, interpolant } from '../plot/time-series'
import type { Shift } from '../graph/verification'

/** A figure that moves by more than this share does not hold. */
export const TOLERANCE = 0.02

/** A value of at most `share` times `size` is as good as zero. */
export interface Yardstick {
  readonly size: number
  readonly share: number
}

/** What the model tells of a run's probes, by their names. It is asked only about those that moved. */
export interface ProbeFacts {
  yardsticks(probe: string): readonly Yardstick[]
  /** If the exact value is unbounded: why, and the change from which that shows. */
  singularity(probe: string): { readonly cause: string; readonly tolerance: number } | undefined
}

/** A value is negligible beside the range that it has swept along the path, below this share of it. */
const OF_RANGE = 0.05
/** The frequencies of rigid motions stay below this share of the highest. */
const OF_MODES = 1e-4
/** No fact about a probe can turn a smaller change into a warning. */
export const LEAST_OF_NOTE = TOLERANCE / 4

const EVENT_NAMES = { limit: 'limit point', bifurcation: 'bifurcation', hopf: 'Hopf point' }
const MODE_NAMES = { lambda: 'buckling load', frequency: 'frequency', lossFactor: 'loss factor' }

export const holds = ({ verdict }: Shift): boolean => verdict === 'holds' || verdict === 'negligible'

/** How far the critical loads, the modes and the last readings, or the histories of a motion, moved between two runs. */
export function compareRuns(first: Run, second: Run, facts: ProbeFacts, ignored: readonly string[]): Shift[] {
  const probes = Object.keys(first.path.probes).filter((name) => !ignored.includes(name))
  const profiles = Object.entries(first.profiles ?? {}).map(([name, profile]) =>
    profileShift(name, profile, second.profiles?.[name], facts),
  )
  if (first.kind === 'transient')
    return [...probes.flatMap((name) => motionShifts(name, first, second, facts)), ...profiles]
  const ends = [first, second].map(({ path }) => path.lambda.at(-1) ?? 0)
  const load = shiftOf('final λ', ends[0], ends[1], [rangeOf(first.path.lambda)])
  return [
    // A corrected point has no path behind it.
    ...(first.kind === 'correct' ? [] : eventShifts(first, second)),
    ...modeShifts(first, second),
    // A λ that was the target says nothing.
    ...(first.kind !== 'modes' && !ignored.includes('lambda') ? [load] : []),
    ...probes.map((name) => {
      const [own, other] = [first, second].map(({ path }) => path.probes[name])
      return probeShift(`final ${name}`, name, [own.at(-1), other?.at(-1)], rangeOf(own), facts)
    }),
    ...profiles,
  ]
}

const largest = (values: readonly (number | null)[]): number =>
  values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0)

const rangeOf = (values: readonly number[]): Yardstick => ({ size: largest(values), share: OF_RANGE })

function shiftOf(quantity: string, first?: number, second?: number, yardsticks: readonly Yardstick[] = []): Shift {
  if (first === undefined || second === undefined)
    return { quantity, first: first ?? null, second: second ?? null, change: null, verdict: 'unmatched' }
  const [difference, magnitude] = [Math.abs(second - first), largest([first, second])]
  const beside = largest(yardsticks.filter(({ size, share }) => magnitude <= share * size).map(({ size }) => size))
  const change = difference === 0 ? 0 : difference / (beside || Math.abs(first) || magnitude)
  return {
    quantity,
    first,
    second,
    change,
    verdict: change <= TOLERANCE ? (beside > 0 ? 'negligible' : 'holds') : 'moved',
  }
}

function probeShift(
  quantity: string,
  name: string,
  [first, second]: readonly (number | undefined)[],
  range: Yardstick,
  facts: ProbeFacts,
): Shift {
  const plain = shiftOf(quantity, first, second, [range])
  if ((plain.change ?? 0) <= LEAST_OF_NOTE) return plain
  const shift = shiftOf(quantity, first, second, [range, ...facts.yardsticks(name)])
  const singularity = shift.verdict === 'negligible' ? undefined : facts.singularity(name)
  return singularity && (shift.change ?? 0) > singularity.tolerance
    ? { ...shift, verdict: 'singular', cause: singularity.cause }
    : shift
}

/** A profile is judged where it moved most, against its largest value. */
function profileShift(name: string, { values }: Profile, other: Profile | undefined, facts: ProbeFacts): Shift {
  const pairs = values.flatMap((value, k) => {
    const twin = other?.values[k] ?? null
    return value === null || twin === null ? [] : [[value, twin]]
  })
  const [worst = []] = pairs.sort((a, b) => Math.abs(b[0] - b[1]) - Math.abs(a[0] - a[1]))
  return curveShift(`profile ${name}`, name, worst, largest(pairs.flat()), facts)
}

/** Of one point of a curve, against the `size` of the whole curve. */
function curveShift(quantity: string, name: string, pair: readonly number[], size: number, facts: ProbeFacts): Shift {
  const shift = probeShift(quantity, name, pair, { size, share: 1 }, facts)
  return shift.verdict === 'negligible' ? { ...shift, verdict: 'holds' } : shift
}

/**
 * The extremes of a probe, and its history where that moved most. The second history is interpolated to the times of
 * the first. The extremes often hold when the history does not, since an error in the period adds up with each cycle.
 */
function motionShifts(name: string, first: Run, second: Run, facts: ProbeFacts): Shift[] {
  const [own, other] = [first, second].map(({ path }) => path.probes[name])
  const [times = [], otherTimes = []] = [first, second].map(({ path }) => path.time)
  if (!other?.length) return [shiftOf(`history of ${name}`, own.at(-1), undefined)]
  // A summary has its extremes, but no history to interpolate.
  const isWhole = !first.summary && !second.summary
  const twins = isWhole ? times.map(interpolant(otherTimes, other)) : own
  const [, worst] = extremesOf(own.map((value, i) => Math.abs(twins[i] - value)))
  const [[low, high], [otherLow, otherHigh]] = [own, other].map((values) => extremesOf(values).map((i) => values[i]))
  const size = largest([low, high, otherLow, otherHigh, twins[worst]])
  return [
    curveShift(`largest ${name}`, name, [high, otherHigh], size, facts),
    curveShift(`smallest ${name}`, name, [low, otherLow], size, facts),
    isWhole
      ? curveShift(
          `${name} at t = ${Number(times[worst].toPrecision(4))}`,
          name,
          [own[worst], twins[worst]],
          size,
          facts,
        )
      : curveShift(`final ${name}`, name, [own[own.length - 1], other[other.length - 1]], size, facts),
  ]
}

/** Events of one kind are paired in order. A double bifurcation counts twice, since another mesh may split it. */
function eventShifts(first: Run, second: Run): Shift[] {
  return (['limit', 'bifurcation', 'hopf'] as const).flatMap((kind) => {
    const [own, other] = [first, second].map(({ events }) =>
      events
        .filter((event) => event.kind === kind)
        .flatMap((event) => Array<PathEvent>(event.multiplicity ?? 1).fill(event)),
    )
    return Array.from({ length: Math.max(own.length, other.length) }, (_, k) => {
      const [a, b] = [own.at(k), other.at(k)]
      // A point at the very end of one path may lie just beyond the target on the other.
      if ((a && !b && isAtEnd(a, first)) || (b && !a && isAtEnd(b, second))) return []
      const name = `${EVENT_NAMES[kind]} ${k + 1}`
      // A trough may lie near λ = 0, where only the peaks before it tell what is large.
      const load = shiftOf(
        name,
        a?.lambda,
        b?.lambda,
        kind === 'limit' ? [rangeOf(own.slice(0, k).map(({ lambda }) => lambda))] : [],
      )
      return a?.omega && b?.omega ? [load, shiftOf(`ω of ${name}`, a.omega, b.omega)] : [load]
    }).flat()
  })
}

function isAtEnd({ lambda, probes }: PathEvent, { path }: Run): boolean {
  const isLast = (value: number, values: readonly number[], share: number): boolean =>
    Math.abs(value - (values.at(-1) ?? 0)) <= share * largest(values)
  return (
    isLast(lambda, path.lambda, TOLERANCE) &&
    Object.entries(probes).every(([name, value]) => isLast(value, path.probes[name], OF_RANGE))
  )
}

function modeShifts(first: Run, second: Run): Shift[] {
  return (Object.keys(MODE_NAMES) as ModeQuantity[]).flatMap((quantity) => {
    const [own, other] = [first, second].map(({ modes }) =>
      modes.flatMap((mode: Partial<Record<ModeQuantity, number>>) => mode[quantity] ?? []),
    )
    if (quantity === 'lossFactor' && largest([...own, ...other]) === 0) return []
    const yardsticks = quantity === 'frequency' ? [{ size: largest(own), share: OF_MODES }] : []
    return Array.from({ length: Math.max(own.length, other.length) }, (_, k) =>
      shiftOf(`${MODE_NAMES[quantity]} ${k + 1}`, own.at(k), other.at(k), yardsticks),
    )
  })
}
