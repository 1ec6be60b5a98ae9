import type { History } from '../../solve/time/history'
import { rows } from './cards'
import type { Draft } from './draft'

/** The factors on 1 and on each history, whose sum is a load or a displacement. */
export type Shares = readonly number[]

/** A data line, which can be written once its shares have become a size and an amplitude. */
export type Entry = readonly [shares: Shares, lineOf: (size: number) => string]

const SAMPLES = 16_384
/** An amplitude is off by this share of its range at most. A jump takes this share of the step. */
const [SAG, JUMP] = [2e-4, 1e-8]

/** The amplitudes of one dynamic step. CalculiX allows a load one amplitude, so each blend of the histories gets its own. */
export class Amplitudes {
  private readonly times: readonly number[]
  private readonly samples: readonly (readonly number[])[]
  private readonly names = new Map<string, string | number>()

  constructor(
    private readonly draft: Pick<Draft, 'mesh' | 'cards'>,
    histories: readonly History[],
    start: number,
    duration: number,
  ) {
    const corners = histories.flatMap((history) => history.corners(start, start + duration))
    const times = [
      ...Array.from({ length: SAMPLES + 1 }, (_, k) => (duration * k) / SAMPLES),
      ...corners.flatMap((time) => [time - start, Math.min(time - start + JUMP * duration, duration)]),
    ].sort((a, b) => a - b)
    this.times = times.filter((time, k) => k === 0 || time - times[k - 1] > (JUMP * duration) / 100)
    // At its start a history has the value from before.
    const instants = this.times.map((time) => start + (time || JUMP * duration))
    this.samples = [instants.map(() => 1), ...histories.map(({ at }) => instants.map((time) => at(time)))]
  }

  /** A size, and the option that names its amplitude if it varies. */
  of(shares: Shares): { size: number; option: string } {
    const size = shares.slice(1).find(Boolean)
    if (!size) return { size: shares[0], option: '' }
    const blend = shares.map((share) => Number((share / size).toPrecision(9)))
    const name = this.names.get(blend.join()) ?? this.write(blend)
    this.names.set(blend.join(), name)
    return typeof name === 'number' ? { size: size * name, option: '' } : { size, option: `, AMPLITUDE=${name}` }
  }

  /** Gives its name, or its value if that is constant. */
  private write(blend: Shares): string | number {
    const { times, samples, draft } = this
    const values = times.map((_, i) => blend.reduce((sum, share, k) => sum + share * samples[k][i], 0))
    if (values.every((value) => value === values[0])) return values[0]
    const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)))
    const points = simplified(times, values, SAG * (most - least)).flatMap((k) => [times[k], values[k]])
    // A history that starts from 0 is read just after that.
    if (Math.abs(points[1]) < 100 * JUMP * (most - least)) points[1] = 0
    const name = draft.mesh.names.from('history')
    draft.cards.push([`*AMPLITUDE, NAME=${name}`, ...rows(points, 2)])
    return name
  }
}

/** Which points to keep, by Douglas and Peucker's halving at the point that is furthest from a chord. */
function simplified(times: readonly number[], values: readonly number[], tolerance: number): number[] {
  const [kept, ends] = [[0], [times.length - 1]]
  while (ends.length > 0) {
    const [from, to] = [kept[kept.length - 1], ends[ends.length - 1]]
    const slope = (values[to] - values[from]) / (times[to] - times[from])
    let [worst, gap] = [-1, tolerance]
    for (let k = from + 1; k < to; k++) {
      const own = Math.abs(values[from] + slope * (times[k] - times[from]) - values[k])
      if (own > gap) [worst, gap] = [k, own]
    }
    if (worst >= 0) ends.push(worst)
    else kept.push(...ends.splice(-1))
  }
  return kept
}
