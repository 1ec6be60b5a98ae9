import { Model } from '../../fem/model/model'
import type { Diagnostic } from '../../fem/model/model-error'
import { coarseCells } from '../../fem/model/coarse-cells'
import type { Solvable } from '../../fem/model/solvable'
import type { Line } from '../../fem/output/probes'
import { followerOf, type Reader, type StateView } from '../../fem/output/reader'
import type { NodeContext } from '../../graph/define-node'
import { labelOf } from '../../graph/label'
import type { Mode, PathEvent, Profile, Reading, Run, Spent } from '../../graph/result'
import { SOLUTION } from '../../graph/solution'
import type { Waypoint } from '../../solve/continuation/waypoints'
import type { NeutralMode } from '../../solve/eigen/stability-test'
import { figure, lambdaOf } from '../../solve/load-factor'
import type { Residual } from '../../solve/nonlinear/correct'
import type { State } from '../../solve/problem'
import type { Point, Workspace } from '../../solve/workspace'
import type { Strategy } from '../strategy'
import { Frames, type KeptStates } from './frames'
import { solutionOf } from './solution'

/** What all runs of one analysis share. */
export interface Study {
  readonly kind: Run['kind']
  readonly model: Solvable
  /** The probes, by name. */
  readonly readers: ReadonlyMap<string, Reader>
  readonly lines: ReadonlyMap<string, Line>
  /** What each probe reads, by its name. */
  readonly quantities?: ReadonlyMap<string, string>
  readonly context: NodeContext
  /** What a run with no solver is called, unless the analysis has a label. */
  readonly name?: string
  /** The warnings given so far, so that each is given once. */
  readonly said: Set<string>
}

/** A residual above this is too large to trust, even if rounding is its cause. */
const DOUBTFUL = 1e-4

const CRITICAL_NAMES = { limit: 'Limit point', bifurcation: 'Bifurcation', hopf: 'Hopf point' }

/** Turns the states that a solver finds into a run of the result. */
export class Recorder {
  readonly events: PathEvent[] = []
  readonly modes: Mode[] = []
  trial?: Reading
  step?: Run['step']
  private unstable?: number[]
  private readonly readings: Reading[] = []
  protected residuals: (readonly number[])[] = []
  protected spent: (readonly Spent[])[] = []
  private started = performance.now()
  private worst = 0
  /** The node that a failure is shown on. */
  private culprit?: string
  protected readonly frames: Frames
  private watch?: (at: State) => Diagnostic | undefined
  protected readonly followers: (readonly [string, (view: StateView) => number])[]

  constructor(
    protected readonly study: Study,
    private readonly workspace: Workspace,
    private readonly strategy?: Strategy,
  ) {
    this.culprit = strategy?.solver
    this.frames = new Frames(study.kind === 'linear')
    if (study.kind !== 'linear') this.watch = study.model.watch?.()
    this.followers = [...study.readers].map(([name, reader]) => [name, followerOf(reader)])
  }

  /** Reads a state that is not the path's next. */
  peek(state: State): Reading {
    return this.read(
      state,
      [...this.study.readers].map(([name, reader]) => [name, (view) => reader.read(view)]),
    )
  }

  private read(state: State, readers: Recorder['followers']): Reading {
    const view = this.viewAt(state)
    // Adding zero turns −0 into 0.
    const probes = readers.map(([name, read]) => [name, read(view) + 0] as const)
    return { lambda: lambdaOf(state), probes: Object.fromEntries(probes) }
  }

  add(state: State): Reading {
    const reading = this.read(state, this.followers)
    this.readings.push(reading)
    this.frames.add(state, this.workspace.problem.history)
    const warning = this.watch?.(state)
    if (warning) {
      this.warn(`${warning.text} That begins near λ = ${Number(reading.lambda.toPrecision(3))}.`, warning.source)
      this.watch = undefined
    }
    return reading
  }

  /** The count of unstable modes at the points so far, unless it is known. */
  beginsUnstable(count: number): void {
    this.unstable ??= this.readings.map(() => count)
  }

  /** No critical point marks a structure that lost its stability before the path began. */
  warnOfUnstableStart(): void {
    if (this.study.model.timeOrder !== 2 || !this.unstable?.every((count) => count > 0)) return
    this.warn(
      'The structure is unstable where the path starts, and stays so. A real one would not follow the path. Lower the prestress or the constant loads, or brace it.',
    )
  }

  get lastState(): State {
    return (this.frames.kept() as KeptStates).last.state
  }

  pass({ state, unstable, critical, yields }: Waypoint): void {
    const reading = this.add(state)
    this.unstable?.push(unstable ?? 0)
    if (yields) {
      this.events.push({ kind: 'yield', ...reading })
      this.frames.markCritical(`First yield at λ = ${figure(reading.lambda)}`)
    }
    if (!critical) return
    const { kind, modes } = critical
    const [{ omega }] = modes
    this.events.push({
      kind,
      ...reading,
      ...(omega && { omega }),
      ...(modes.length > 1 && { multiplicity: modes.length }),
    })
    const place = `at λ = ${figure(reading.lambda)}`
    this.frames.markCritical(`${CRITICAL_NAMES[kind]} ${place}`)
    modes.forEach((mode, k) => this.addMode(`Critical mode${modes.length > 1 ? ` ${k + 1}` : ''} ${place}`, mode))
  }

  addMode(label: string, mode: NeutralMode): void {
    this.frames.addMode(label, mode)
  }

  /** Records the residuals of one step. */
  addResiduals(residuals: readonly Residual[]): void {
    this.residuals.push(residuals.map(({ error }) => error))
    this.spent.push(
      residuals.map(({ iterations, solves, time }) => ({ iterations, solves, seconds: (time - this.started) / 1000 })),
    )
  }

  /** Warns if the model’s theory does not hold at an accepted point, and notes its residual. */
  inspect(point: Point): void {
    this.worst = Math.max(this.worst, point.error)
    for (const { text, source } of this.study.model.diagnose(point.state, this.workspace.problem.history))
      this.warn(text, source)
  }

  warn(text: string, at: string = this.study.context.id): void {
    const { said, context } = this.study
    if (!said.has(at + text)) context.report('warning', text, at)
    said.add(at + text)
  }

  /** Says that a failure is due to what was asked for, and not to the solver. */
  blameAnalysis(): void {
    this.culprit = this.study.context.id
  }

  /** Forgets the cost so far. */
  startCounting(): void {
    this.workspace.resetWork()
    this.started = performance.now()
  }

  /** The run as it stands. */
  currentRun(): Run {
    const { study, strategy, readings } = this
    const { label, names } = strategy ?? labelOf(study.context, study.name ?? 'Linear')
    const kept = this.frames.kept(this.workspace.parts)
    const probes = [...study.readers.keys()].map(
      (name) => [name, readings.map((reading) => reading.probes[name])] as const,
    )
    return {
      node: study.context.id,
      kind: study.kind,
      label,
      names,
      solver: strategy?.solver ?? null,
      accelerator: strategy?.accelerator ?? null,
      parameters: {},
      status: 'stopped',
      unknowns: study.model.unknowns,
      path: {
        lambda: readings.map(({ lambda }) => lambda),
        probes: Object.fromEntries(probes),
        ...(this.unstable && { unstable: [...this.unstable] }),
      },
      ...(study.quantities?.size && { quantities: Object.fromEntries(study.quantities) }),
      events: [...this.events],
      ...(this.step && { step: this.step }),
      ...(this.trial && { trial: this.trial }),
      ...(kept && study.lines.size > 0 && { profiles: this.profiles(kept.last.state) }),
      residuals: [...this.residuals],
      spent: [...this.spent],
      modes: [...this.modes],
      ...(this.unstable && { stabilityCost: { ...this.workspace.sideWork } }),
      cost: { ...this.workspace.work, seconds: (performance.now() - this.started) / 1000 },
      ...(kept && { [SOLUTION]: solutionOf(study.model, kept) }),
    }
  }

  finish(failure?: string): Run {
    const { strategy, worst } = this
    const { report } = this.study.context
    const run = this.currentRun()
    const end = this.study.kind === 'path' ? this.frames.kept()?.last.state : undefined
    for (const { text, source } of (end && this.study.model.diagnoseEnd?.(end)) ?? []) this.warn(text, source)
    if (strategy && worst > strategy.tolerance) {
      const warning = worst > DOUBTFUL ? ' The model is so ill-conditioned that the result is doubtful.' : ''
      const text = `${run.label}: rounding errors kept the residual at ${figure(worst)}, above the tolerance.${warning}`
      report(warning ? 'warning' : 'note', text, strategy.solver)
    }
    if (!failure) this.inspectCells()
    if (failure) report('error', `${run.label}: ${failure}`, this.culprit)
    return failure ? { ...run, status: 'not-converged', reason: failure } : { ...run, status: 'converged' }
  }

  /** Warns if the cells are too long for the last state, or for a mode that was asked for. */
  protected inspectCells(): void {
    const [{ model, kind }, kept] = [this.study, this.frames.kept(this.workspace.parts)]
    if (!(model instanceof Model) || !kept) return
    const views =
      kind === 'modes'
        ? kept.modes.map(({ label, mode }) => [`${label}: `, model.modeView(mode.shape)] as const)
        : [['', model.viewOf(kept.last.state, kind === 'linear', kept.last.history)] as const]
    const warned = new Set<string>()
    for (const [label, view] of views) {
      for (const { text, source } of coarseCells(model.discretization, view, !view.linearized)) {
        if (!warned.has(source)) this.warn(label + text, source)
        warned.add(source)
      }
    }
  }

  protected viewAt(state: State): StateView {
    return this.study.model.viewOf(state, this.study.kind === 'linear', this.workspace.problem.history)
  }

  private profiles(state: State): Record<string, Profile> {
    const [{ lines }, view] = [this.study, this.viewAt(state)]
    const profileOf = ({ quantity, points, distances, readers }: Line): Profile => {
      const [x, y, z] = [0, 1, 2].map((c) => points.map((point) => point[c]))
      return { quantity, distance: distances, x, y, z, values: readers.map((reader) => reader?.read(view) ?? null) }
    }
    return Object.fromEntries([...lines].map(([name, line]) => [name, profileOf(line)]))
  }
}
