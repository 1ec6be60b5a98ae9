import type { History } from './history'

/** A time on which a step must end. */
export interface Landing {
  readonly time: number
  readonly isJump: boolean
}

const SAMPLES = 4096
/** As shares of the duration: how far beyond a jump its new value is read, and how near two landings may lie. */
const [BEYOND, APART] = [1e-8, 1e-5]
/** A step may cut a corner off a smooth history by this share of its range. */
const SAG = 0.02

/** What the loads ask of the steps between two times. */
export class Schedule {
  readonly duration: number
  private readonly landings: Landing[] = []
  private readonly samples: readonly Float64Array[]
  private readonly ranges: readonly number[]
  private next = 0

  constructor(
    private readonly histories: readonly History[],
    readonly start: number,
    readonly end: number,
  ) {
    const duration = (this.duration = end - start)
    const corners = histories.flatMap((history) => history.corners(start, end)).sort((a, b) => a - b)
    this.samples = histories.map(({ at }) => Float64Array.from({ length: SAMPLES }, (_, k) => at(this.timeOf(k))))
    this.ranges = this.samples.map((values, k) =>
      corners.reduce(
        (most, time) => Math.max(most, Math.abs(histories[k].at(time))),
        Math.max(...values.map(Math.abs)),
      ),
    )
    for (const time of corners.filter((each) => each > this.after(start) && each < end - BEYOND * duration)) {
      const isJump = histories.some(({ at }, k) => Math.abs(at(this.after(time)) - at(time)) > 1e-3 * this.ranges[k])
      const latest = this.landings.at(-1) ?? { time: start, isJump: true }
      if (time - latest.time > (isJump ? BEYOND : APART) * duration) this.landings.push({ time, isJump })
      else if (isJump && !latest.isJump) this.landings.splice(-1, 1, { time, isJump })
    }
    this.landings.push({ time: end, isJump: false })
  }

  /** The time at which a jump has happened. */
  after(time: number): number {
    return time + BEYOND * this.duration
  }

  /** The first one later than this time. Times must not go back. */
  landingAfter(time: number): Landing {
    while (this.next + 1 < this.landings.length && this.landings[this.next].time <= time) this.next++
    return this.landings[this.next]
  }

  /** Whether a step sees all that the loads do within it. A model at rest would otherwise stride over a pulse. */
  resolves(from: number, to: number): boolean {
    const [first, last] = [from, to].map((time) => Math.ceil((SAMPLES * (time - this.start)) / this.duration - 0.5))
    return this.histories.every(({ at }, k) => {
      const [before, after] = [at(this.after(from)), at(to)]
      return this.samples[k].subarray(first, last).every((value, i) => {
        const chord = before + ((after - before) * (this.timeOf(first + i) - from)) / (to - from)
        return Math.abs(value - chord) <= SAG * this.ranges[k]
      })
    })
  }

  /** For each history, the mean of its size. */
  get means(): number[] {
    return this.samples.map((values) => values.reduce((sum, value) => sum + Math.abs(value), 0) / SAMPLES)
  }

  private timeOf(sample: number): number {
    return this.start + (this.duration * (sample + 0.5)) / SAMPLES
  }
}
