import type { Motion } from './dynamics'
import type { Course } from './integrator'
import type { Landing } from './schedule'

/** What the choice of steps must know of a method. */
export interface Accuracy {
  readonly accuracy: 1 | 2
  /** The error of a step h is this times hᵏ times the derivative k of the unknowns, with k = `accuracy` + 1. */
  readonly errorConstant: number
  /** The share of a very fast vibration that outlasts a step. */
  readonly radius: number
}

/** The first automatic step and the longest, as shares of the duration. */
const [FIRST_STEP, LONGEST_STEP] = [1e-4, 1e-2]
/** A step may have this many times the error that is aimed at. */
const TOLERATED = 2
/**
 * A new step length costs a factorisation. So it grows only by much, once this many steps in a row have allowed it. That
 * is longer than the error of a vibration stays small as it passes through zero.
 */
const [GROWTH, CALM] = [1.5, 8]
const LEAP = 4
/** After a corner has cut a fixed step short, each may be this much longer. Sudden growth would feed the stiff modes. */
const RECOVERY = 1.3
/** A flow crosses this many cells in a step, times the cube root of the tolerance. That alone never asks for more steps than these. */
const [COURANT, MOST_CONVECTIVE_STEPS] = [2.7, 2000]
/** The step of an impact may move the model by this many times the tolerance. */
const SLIGHT = 20
/** A motion below this share of the model's size is rounding, as when a rod that cannot stretch is pulled. */
export const STILL = 1e-12

/** Even steps up to the landing keep one matrix. This is where the first of them ends. */
function evenly(time: number, landing: Landing, longest: number): Landing {
  const count = Math.ceil((landing.time - time) / longest - 0.01)
  return count <= 1 ? landing : { time: time + (landing.time - time) / count, isJump: false }
}

/** Chooses the steps of one run: from their errors if they are automatic, and always so that they land on the corners of the loads. */
export class StepControl {
  private wanted: number
  /** The steps that the latest errors would have allowed. */
  private allowed: number[] = []
  /** How many more steps must pass before one may be longer. */
  private ringing = 0
  private hasShrunk = false
  private farthest = 0
  /** Of a fixed step that has corners to land on: where the latest began, and the length of the one before. */
  private uneven?: { readonly time: number; readonly before: number }
  private pace = 0
  private convective = Infinity
  private readonly means: readonly number[]
  private readonly reached: number[]

  constructor(
    private readonly course: Course,
    private readonly method: Accuracy,
  ) {
    this.wanted = course.step || FIRST_STEP * course.schedule.duration
    this.means = course.schedule.means
    this.reached = this.means.map(() => 0)
  }

  get length(): number {
    return this.wanted
  }

  /** Whether a fixed step has been cut. */
  get isCut(): boolean {
    return this.wanted < this.course.step
  }

  /** After a jump the first steps have no estimate of their errors, so they are short. */
  restart(): void {
    if (this.course.step === 0) this.wanted = Math.min(this.wanted, FIRST_STEP * this.course.schedule.duration)
    this.allowed = []
    this.uneven = undefined
  }

  /** The estimate of a stable step is from above, so an automatic one keeps clear of it. */
  limit(stable: number): void {
    if (this.course.step === 0) this.wanted = Math.min(this.wanted, 0.9 * stable)
  }

  /** Where the step from this time ends. */
  endAfter(time: number): Landing {
    const { schedule, step } = this.course
    const landing = schedule.landingAfter(time)
    if (step > 0 && (this.uneven || (!landing.isJump && landing.time < schedule.end))) {
      const { time: from, before } = this.uneven ?? { time, before: Infinity }
      this.uneven = { time, before: time > from ? time - from : before }
      return evenly(time, landing, Math.min(this.wanted, RECOVERY * this.uneven.before))
    }
    if (step > 0) {
      const next = schedule.start + this.wanted * (Math.floor((time - schedule.start) / this.wanted + 0.01) + 1)
      return next > landing.time - 0.01 * this.wanted ? landing : { time: next, isJump: false }
    }
    for (; ; this.wanted /= 2) {
      const end = evenly(time, landing, this.wanted)
      if (schedule.resolves(time, end.time)) return end
    }
  }

  /** For a step that could not be solved. */
  shorten(step: number): void {
    this.wanted = this.course.step > 0 ? this.wanted / 2 : Math.min(this.wanted, step) / 3
    this.shrunk()
  }

  /** The error of a step as a share of the motion so far. */
  measure(error: number, { time, values }: Motion, before: Motion): number {
    const { dynamics, start, schedule, tolerance, correctors } = this.course
    const distance = dynamics.distance(values, start.values)
    // A body that flies far must still turn and bend rightly.
    this.farthest = Math.min(Math.max(this.farthest, distance), dynamics.extent)
    let scale = this.farthest * this.growthAhead(time)
    if (dynamics.order === 1) {
      // An instability begins as a small ripple on a large flow, and long steps would damp it away.
      this.pace = Math.max(dynamics.distance(values, before.values), 0.9 * this.pace)
      scale = Math.min(scale, 100 * this.pace)
      // While the flow is changing, no estimate shows the ripple. It travels with the stream, though.
      const crossing = (dynamics.cellSpeed ?? Infinity) / dynamics.distance(values)
      this.convective = Math.max(COURANT * Math.cbrt(tolerance) * crossing, schedule.duration / MOST_CONVECTIVE_STEPS)
    }
    const noise = Math.min(0.1, (10 * (correctors.at(-1)?.tolerance ?? 0)) / tolerance) * dynamics.distance(values)
    return error / Math.max(scale, noise, Number.isFinite(dynamics.extent) ? STILL * dynamics.extent : 0) || 0
  }

  /** Whether a step to these values is short enough to place an impact. */
  isSlight(values: Float64Array, now: Motion): boolean {
    const { dynamics, tolerance, step } = this.course
    return step > 0 || this.measure(dynamics.distance(values, now.values), now, now) <= SLIGHT * tolerance
  }

  /** Whether a step with this error stands. */
  accepts(step: number, error: number = 0): boolean {
    const { tolerance, schedule, step: fixed } = this.course
    const isQuiet = --this.ringing <= 0
    if (fixed > 0) {
      if (this.isCut && isQuiet && this.allowed.push(step) >= CALM) [this.wanted, this.allowed] = [2 * this.wanted, []]
      return true
    }
    const allowed = Math.min(0.9 * step * (tolerance / error) ** (1 / (this.method.accuracy + 1)), this.convective)
    this.allowed = [...this.allowed.slice(1 - CALM), allowed]
    const allows = (count: number): number =>
      this.allowed.length >= count ? Math.min(...this.allowed.slice(-count)) : 0
    const before = this.wanted
    if (error > tolerance * 1.2 || before > 1.25 * this.convective)
      this.wanted = Math.max(Math.min(allowed, 0.8 * step), step / 10)
    else if (!this.hasShrunk && allows(3) >= LEAP * before) this.wanted *= LEAP
    else if (isQuiet && allows(CALM) >= GROWTH * before) this.wanted = Math.min(allows(CALM), 2 * before)
    this.wanted = Math.min(this.wanted, LONGEST_STEP * schedule.duration)
    if (this.wanted < before) this.shrunk()
    else if (this.wanted > before) this.allowed = []
    return error <= TOLERATED * tolerance
  }

  /**
   * A shorter step leaves the accelerations of stiff modes ringing. A longer one would turn that into velocities, and a
   * few such turns into a wrong motion. So the ringing must first fade.
   */
  private shrunk(): void {
    this.allowed = []
    this.hasShrunk = true
    this.ringing = 6 / Math.max(0.15, -Math.log(this.method.radius))
  }

  /** A motion from rest will grow with its loads. Without this, the first stirrings would be followed to many digits. */
  private growthAhead(time: number): number {
    const { dynamics, isAtRest } = this.course
    if (!isAtRest) return 1
    const growths = dynamics.histories.map(({ at }, k) => {
      this.reached[k] = Math.max(this.reached[k], Math.abs(at(time)))
      return this.reached[k] > 0 ? this.means[k] / this.reached[k] : Infinity
    })
    return Math.max(1, Math.min(100, ...growths))
  }
}
