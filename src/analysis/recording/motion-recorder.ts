import type { Energies, Movable } from '../../fem/dynamics/movable'
import { coarseCells } from '../../fem/model/coarse-cells'
import { Model } from '../../fem/model/model'
import type { StateView } from '../../fem/output/reader'
import type { Run } from '../../graph/result'
import { SOLUTION } from '../../graph/solution'
import { figure } from '../../solve/load-factor'
import type { Motion } from '../../solve/time/dynamics'
import type { Advance } from '../../solve/time/integrator'
import type { Schedule } from '../../solve/time/schedule'
import { STILL } from '../../solve/time/step-control'
import type { KeptStates } from './frames'
import { Recorder } from './recorder'
import { solutionOf } from './solution'

/** At most this many states are offered to the 3D view, evenly in time, and this many steps keep their residuals. */
const [FRAMES, RESIDUALS] = [1000, 1000]
/** The model's theory is checked at every so many steps. */
const INSPECTED = 5
/** The mean error of fixed steps that puts a period off by about 1 %. */
const COARSE = 2e-3
/** The share of the energy that the integrator may lose or make. */
const IMBALANCE = 0.05

const ENERGIES = ['kinetic', 'strain', 'work', 'dissipated'] as const

/** Turns the steps of a motion into a run. Only its readings grow with the number of steps. */
export class MotionRecorder extends Recorder {
  /** The ids of the nodes. */
  names: Pick<Run, 'integrator'> & Partial<Pick<Run, 'solver'>> = {}
  private readonly times: number[] = []
  private readonly lambdas: number[] = []
  private readonly probes = this.followers.map((): number[] => [])
  private readonly energies: Record<keyof Energies, number[]> = { kinetic: [], strain: [], work: [], dissipated: [] }
  private residualSteps: number[] = []
  private stride = 1
  private slot = -1
  private last?: Motion
  private readonly errors = { sum: 0, cuts: 0, rescues: 0, impacts: 0 }
  private lostInImpacts = 0
  /** Whether it has moved by more than rounding. */
  private hasMoved = false
  /** The state that was farthest from the start. */
  private farthest?: { readonly distance: number; readonly view: StateView }
  private origin?: Float64Array

  /** The first point is the `start` as it was given, with the energies that it has once the loads are on. */
  record(dynamics: Movable, schedule: Schedule, start: Motion, advance: Advance): void {
    const { motion, isRestart = false, residuals, error = 0, isCut, isRescued, isImpact } = advance
    const energies = dynamics.account?.(advance)
    if (isImpact && energies) this.lostInImpacts += energies.dissipated - (this.energies.dissipated.at(-1) ?? 0)
    if (isRestart && this.last) return
    const shown = isRestart ? { ...motion, time: start.time, values: start.values } : motion
    const view = dynamics.viewOf(isRestart ? start : motion)
    const steps = this.times.push(shown.time) - 1
    const [{ at: lambdaAt }] = dynamics.histories
    // A formula such as sin(t) / t has only a limit at the start.
    this.lambdas.push(Number.isFinite(lambdaAt(shown.time)) ? lambdaAt(shown.time) : lambdaAt(motion.time))
    const rates = dynamics.ratesOf?.(motion) ?? [motion.velocity, motion.acceleration]
    this.followers.forEach(([, read], k) => this.probes[k].push(read({ ...view, rates }) + 0))
    for (const name of energies ? ENERGIES : []) this.energies[name].push(energies?.[name] ?? 0)
    const slot = Math.floor((FRAMES * (shown.time - schedule.start)) / schedule.duration + 1e-6)
    this.frames.add(shown.values, undefined, slot > this.slot)
    this.errors.sum += (error * (shown.time - (this.last?.time ?? 0))) / schedule.duration
    this.errors.impacts += Number(isImpact ?? false)
    this.errors.cuts += Number(isCut ?? false)
    this.errors.rescues += Number(isRescued ?? false)
    ;[this.slot, this.last] = [slot, shown]
    if (residuals && steps % this.stride === 0) this.addStepResiduals(steps, residuals)
    if (steps % INSPECTED === 0 || shown.time === schedule.end) this.inspectView(dynamics, view)
  }

  /** Warns of what makes the motion as a whole doubtful. */
  review(hasFixedSteps: boolean): void {
    const { errors, study } = this
    const { label } = super.currentRun()
    const remedy = hasFixedSteps
      ? 'Shorten step, or set it to 0 for automatic steps.'
      : 'Lower the tolerance of the analysis, or take an integrator of second order.'
    if (errors.cuts > 0)
      study.context.report(
        'note',
        `${label}: ${errors.cuts} steps were shorter than step, since the solver failed on longer ones.`,
      )
    if (errors.rescues > 0)
      study.context.report(
        'note',
        `${label}: ${errors.rescues} steps took a new matrix at every iteration, since one did not serve.`,
      )
    if (errors.impacts > 0)
      study.context.report(
        'note',
        `${label}: ${errors.impacts} steps stopped nodes that hit a contact plane. The spikes of force and acceleration there are impulses, whose height depends on the step.`,
      )
    if (!this.hasMoved) return
    const lost = this.lostInImpacts / this.energyRange()
    if (lost > IMBALANCE)
      this.warn(
        `${label}: nodes that hit a contact plane were stopped, which took ${figure(Math.round(100 * lost))} % of the energy. If the body should rebound fully, make the cells there smaller, or raise the softness.`,
      )
    const imbalance = this.imbalance()
    if (Math.abs(imbalance) > IMBALANCE)
      this.warn(
        `${label}: the integrator ${imbalance > 0 ? 'has made' : 'has lost'} ${figure(Math.round(100 * Math.abs(imbalance)))} % of the energy, so the steps are too long for some of the motion. ${remedy}`,
      )
    else if (hasFixedSteps && errors.sum > COARSE)
      this.warn(
        `${label}: the steps are too long to follow the motion, and its periods may be off by over 1 %. ${remedy}`,
      )
  }

  override currentRun(): Run {
    const { study, last, energies } = this
    const frames = this.frames.kept()
    const kept: KeptStates | undefined = frames &&
      last && { ...frames, motion: { time: last.time, velocity: last.velocity } }
    const [kinetic, strain, work, dissipated] = ENERGIES.map((name) => [...energies[name]])
    return {
      ...super.currentRun(),
      ...this.names,
      path: {
        time: [...this.times],
        lambda: [...this.lambdas],
        probes: Object.fromEntries(this.followers.map(([name], k) => [name, [...this.probes[k]]])),
        ...(kinetic.length > 0 && { energy: { kinetic, strain, work, dissipated } }),
      },
      ...(this.stride > 1 && { residualSteps: [...this.residualSteps] }),
      ...(kept && { [SOLUTION]: solutionOf(study.model, kept) }),
    }
  }

  protected override viewAt(values: Float64Array): StateView {
    const { model } = this.study
    return model instanceof Model ? model.viewOfValues(values) : { values, linearized: false, reactions: () => values }
  }

  protected override inspectCells(): void {
    const { study, farthest } = this
    if (study.model instanceof Model && farthest)
      for (const { text, source } of coarseCells(study.model.discretization, farthest.view, false))
        this.warn(text, source)
  }

  private addStepResiduals(step: number, residuals: NonNullable<Advance['residuals']>): void {
    this.addResiduals(residuals)
    if (this.residualSteps.push(step) < RESIDUALS) return
    this.stride *= 2
    const thinned = <Item>(items: readonly Item[]): Item[] =>
      items.filter((_, k) => this.residualSteps[k] % this.stride === 0)
    ;[this.residuals, this.spent, this.residualSteps] = [
      thinned(this.residuals),
      thinned(this.spent),
      thinned(this.residualSteps),
    ]
  }

  private inspectView(dynamics: Movable, view: StateView): void {
    for (const { text, source } of dynamics.diagnose(view)) this.warn(text, source)
    const distance = dynamics.distance(view.values, (this.origin ??= view.values))
    this.hasMoved ||= distance > (Number.isFinite(dynamics.extent) ? STILL * dynamics.extent : 0)
    if (distance >= (this.farthest?.distance ?? 0)) this.farthest = { distance, view }
  }

  /** The largest error of the balance, as a share of the widest range of an energy. */
  private imbalance(): number {
    const { kinetic, strain, work, dissipated } = this.energies
    const balance = kinetic.map((energy, k) => energy + strain[k] + dissipated[k] - work[k])
    const worst = balance.reduce(
      (most, each) => (Math.abs(each - balance[0]) > Math.abs(most) ? each - balance[0] : most),
      0,
    )
    return worst / this.energyRange() || 0
  }

  private energyRange(): number {
    const { kinetic, strain, work, dissipated } = this.energies
    const rangeOf = (values: readonly number[]): number =>
      values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity)
    // A model that stays in equilibrium has only rounding errors to compare.
    return Math.max(kinetic[0], 1e-6 * Math.abs(strain[0]), ...[kinetic, strain, work, dissipated].map(rangeOf))
  }
}
