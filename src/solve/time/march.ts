import { figure } from '../load-factor'
import type { Guess, Motion } from './dynamics'
import { Extrapolation } from './extrapolation'
import type { Advance, Course } from './integrator'
import { StepControl, type Accuracy } from './step-control'

/** An attempt at a step. */
export interface Attempt extends Pick<Advance, 'motion' | 'residuals' | 'isRescued'> {
  /** A clause that says why `motion` is no solution. */
  readonly failure?: string
  /** Set if the equations have no value at the prediction, as behind a contact plane. */
  readonly isBlocked?: boolean
  /** An error of the step that its values do not show yet, as a distance. */
  readonly hiddenError?: number
}

/** How a method makes the steps of one run. */
export interface Stepper extends Accuracy {
  /** The motion at the start, or after a jump of the loads. It may be later by twice the `instant`. */
  restart(from: Motion, instant: number): Attempt
  /** `predicted` is extrapolated from the `past`. */
  attempt(now: Motion, time: number, predicted: Float64Array, past: Guess['past']): Attempt
  /** A step that stops whatever would pass through a contact plane. The method starts afresh from its end. */
  impact?(now: Motion, time: number): Attempt
  accept?(end: Motion): void
  /** The longest step that is stable from here. `isInDoubt` asks it to look again. */
  stableStep?(now: Motion, isInDoubt: boolean): number
  /** What to do about a step that fails. */
  readonly remedy: string
}

/** As a share of the duration. */
const SHORTEST_STEP = 1e-9
/** An error of this share of the motion may be an instability. */
const WILD = 0.05
/** An impact is over after this many free steps: one leaves a sound velocity, and the next a sound acceleration. */
const AFTER_IMPACT = 2
/** A motion that stalls with a cell at this share of its area has stalled because of it. */
const CRUSHED = 0.1
const BLOCKED = 'If a node hits a contact plane there, raise its softness. If a cell is crushed, lower the load.'

/** Steps from one jump of the loads to the next. The error of each step comes from how far an extrapolation misses it. */
export function* march(course: Course, stepper: Stepper): Generator<Advance, string | undefined> {
  const { dynamics, schedule } = course
  const control = new StepControl(course, stepper)
  for (let now = course.start; now.time < schedule.end;) {
    control.restart()
    const room = schedule.landingAfter(now.time).time - now.time
    const { motion, failure, isBlocked } = stepper.restart(
      now,
      Math.min(control.length / (course.step ? 1000 : 100), room / 4),
    )
    if (failure)
      return `The motion cannot ${now === course.start ? 'start' : `go on from t = ${figure(now.time)}`}: ${failure}. Bring drives on gradually, and check the starting shape.`
    yield { motion, isRestart: true }
    const start = { ...motion, values: dynamics.commit(motion.values) }
    const ending = yield* untilJump(course, stepper, control, start, isBlocked)
    if (typeof ending === 'string') return ending
    now = ending
  }
  return undefined
}

/** Gives the motion at the next jump or at the end, or else why it stopped. */
function* untilJump(
  { dynamics, schedule, step: fixed }: Course,
  stepper: Stepper,
  control: StepControl,
  start: Motion,
  startsWithImpact: boolean = false,
): Generator<Advance, Motion | string> {
  let past = new Extrapolation(start, stepper.accuracy)
  let impactSteps = startsWithImpact ? AFTER_IMPACT : 0
  let [now, error]: [Motion, number | undefined] = [start, undefined]
  for (;;) {
    const stable = stepper.stableStep?.(now, (error ?? 0) > WILD) ?? Infinity
    if (fixed > stable)
      return `step is ${fixed}, but at t = ${figure(now.time)} this explicit method is stable only up to ${figure(stable)}. Shorten step, set it to 0, or take an implicit integrator.`
    control.limit(stable)
    const { time, isJump } = control.endAfter(now.time)
    const [step, predicted] = [time - now.time, past.at(time, dynamics.size)]
    const impact = impactSteps > 0 ? stepper.impact?.(now, time) : undefined
    const {
      failure: unsolved,
      isBlocked,
      hiddenError = 0,
      ...made
    } = impact ?? stepper.attempt(now, time, predicted, past.past.slice(-2))
    const inspection = unsolved ? undefined : dynamics.inspect?.(now, made.motion)
    const failure = unsolved ?? inspection?.failure
    if (failure && isBlocked && !impact && stepper.impact && control.isSlight(predicted, now)) {
      impactSteps = AFTER_IMPACT
      continue
    }

    const perMiss = failure || impact ? undefined : past.derivativePerMiss(time)
    const from = (values: Float64Array): number => dynamics.distance(made.motion.values, values)
    const missed = perMiss && stepper.errorConstant * step ** (stepper.accuracy + 1) * perMiss * from(predicted)
    error = missed === undefined ? undefined : control.measure(Math.max(missed, hiddenError), made.motion, now)
    if (error !== undefined) error = Math.max(error, inspection?.error ?? 0)
    const { isCut } = control
    if (failure) control.shorten(step)
    else if (error === undefined || control.accepts(step, error)) {
      const fold = dynamics.fold?.(made.motion.values, 0)
      if (fold) return `Beyond t = ${figure(now.time)}, ${fold}`
      yield { ...made, error, isCut, isImpact: impact !== undefined }
      now = { ...made.motion, values: dynamics.commit(made.motion.values) }
      if (isJump || time === schedule.end) return now
      if (impact) {
        impactSteps = isBlocked ? AFTER_IMPACT : impactSteps - 1
        past = new Extrapolation(now, stepper.accuracy)
      } else {
        stepper.accept?.(now)
        past.add(now)
      }
      continue
    }
    if (control.length < Math.max(SHORTEST_STEP * schedule.duration, fixed / 4096)) {
      const fold = dynamics.fold?.(now.values, CRUSHED)
      if (fold) return `Beyond t = ${figure(now.time)}, ${fold}`
      const remedy = isBlocked
        ? BLOCKED
        : unsolved
          ? stepper.remedy
          : failure
            ? 'Raise the stiffness of the contact, or lower the load.'
            : 'Check whether the solution grows without bound there.'
      return `No step beyond t = ${figure(now.time)} succeeded: ${failure ?? 'its error stayed too large'}. ${remedy}`
    }
  }
}
