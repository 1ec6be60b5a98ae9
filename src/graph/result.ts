import type { SOLUTION, MemberDiagram, Solution } from './solution'
import type { Verification } from './verification'

export type MessageLevel = 'error' | 'warning' | 'note'

export interface Message {
  /** The node at fault, or null when the file as a whole is. */
  readonly node: string | null
  readonly level: MessageLevel
  readonly text: string
}

/** The load factor and the values of the probes at one equilibrium point. */
export interface Reading {
  readonly lambda: number
  readonly probes: Readonly<Record<string, number>>
}

export interface PathEvent extends Reading {
  readonly kind: 'limit' | 'bifurcation' | 'hopf' | 'yield'
  readonly omega?: number
  /** Of a bifurcation with several modes. */
  readonly multiplicity?: number
}

export type Mode = { readonly lambda: number } | { readonly frequency: number; readonly lossFactor: number }

export type ModeQuantity = 'lambda' | 'frequency' | 'lossFactor'

/** A quantity along a line, at the points x, y, z. */
export interface Profile {
  readonly quantity: string
  /** From the start of the line. */
  readonly distance: readonly number[]
  readonly x: readonly number[]
  readonly y: readonly number[]
  readonly z: readonly number[]
  /** Null where the line leaves the mesh. */
  readonly values: readonly (number | null)[]
}

/** The Hopf indicator μ of a flow over the angular frequency, at one λ. */
export interface HopfIndicator {
  readonly lambda: number
  readonly omega: readonly number[]
  readonly mu: readonly number[]
}

/** The ends that the scan of a shooting analysis reached: their distances from the z axis, and their heights. */
export interface Reach {
  readonly r: readonly number[]
  readonly z: readonly number[]
  readonly target: readonly [r: number, z: number]
}

export interface Cost {
  readonly steps: number
  readonly iterations: number
  readonly factorizations: number
  readonly solves: number
  readonly seconds: number
}

/** With an iterative linear solver: the right-hand sides that it iterated on, and its iterations on them all. */
export interface IterativeCost {
  readonly linearSystems?: number
  readonly linearIterations?: number
}

/** The cost of a run so far. */
export type Spent = Pick<Cost, 'iterations' | 'solves' | 'seconds'>

/** An approximant of the path. Its points are in equilibrium only up to `end`. */
export interface StepCurve {
  readonly points: readonly Reading[]
  readonly end?: Reading
}

/** One ANM step. Lengths are in steps of the series. */
export interface InspectedStep {
  readonly series: StepCurve
  readonly pade: StepCurve
  readonly padeStep: number
  readonly poles: readonly { readonly re: number; readonly im: number }[]
}

/** The part of a label or title that stands for a node. */
export interface NodeName {
  readonly node: string
  readonly text: string
  /** The text to use when the node has no label. */
  readonly unlabelled?: string
}

export interface RunUnits {
  readonly length: string
  readonly force: string
  readonly stress: string
  /** By the name of the probe, and by the id of the list. */
  readonly probes: Readonly<Record<string, string>>
  readonly parameters: Readonly<Record<string, string>>
}

/**
 * The energies of a motion, at each of its times. The sum kinetic + strain + dissipated − work keeps its first value,
 * but for the integrator's error.
 */
export interface Energies {
  readonly kinetic: readonly number[]
  readonly strain: readonly number[]
  /** Done by the loads and the driven supports since the start. */
  readonly work: readonly number[]
  readonly dissipated: readonly number[]
}

/** One solver, with one accelerator, on one analysis. */
export interface Run {
  /** The ids of the analysis, solver and accelerator nodes. */
  readonly node: string
  readonly solver: string | null
  readonly accelerator: string | null
  /** Of a motion: the id of the integrator node. An explicit integrator has no solver. */
  readonly integrator?: string | null
  /**
   * `path` is a curve and `transient` a motion in time. `correct` and `linear` give separate points, which must not be
   * joined by a line.
   */
  readonly kind: 'path' | 'transient' | 'correct' | 'linear' | 'modes'
  readonly label: string
  /** The names in `label`, in their order. */
  readonly names?: readonly NodeName[]
  /** What sets it apart from runs that would have the same label. It follows the names there, in brackets. */
  readonly distinction?: string
  /** A sweep's values, by the id of the list node. */
  readonly parameters: Readonly<Record<string, number>>
  /** In a sweep: the label without the values, and what it calls each list. */
  readonly sweep?: { readonly label: string; readonly names: Readonly<Record<string, string>> }
  /** A run in progress has the status `stopped`, which is then correct if the execution is cut off. */
  readonly status: 'converged' | 'not-converged' | 'stopped'
  /** Set if `path` has only its ends, and the points where λ or a probe is largest or smallest. No line may join them. */
  readonly summary?: true
  /** Why it did not converge. */
  readonly reason?: string
  readonly unknowns: number
  readonly path: {
    readonly lambda: readonly number[]
    readonly probes: Readonly<Record<string, readonly number[]>>
    /** The count of unstable modes from each point on, if stability was watched. */
    readonly unstable?: readonly number[]
    /** Of a motion: the time of each point. The steps are uneven, and the first time need not be zero. */
    readonly time?: readonly number[]
    /** Of the motion of a model. Typed equations have none. */
    readonly energy?: Energies
  }
  /** What each probe reads, such as `displacement`, by its name. A probe with a scale other than ±1 is left out. */
  readonly quantities?: Readonly<Record<string, string>>
  /** Only if the graph names a system of units. */
  readonly units?: RunUnits
  readonly events: readonly PathEvent[]
  /** By the name of the probe, read at the run's last point. */
  readonly profiles?: Readonly<Record<string, Profile>>
  readonly hopfIndicators?: readonly HopfIndicator[]
  /** Given on the first run of a shooting analysis. */
  readonly reach?: Reach
  readonly step?: InspectedStep
  /** The point off the path that a `correct` run started from. */
  readonly trial?: Reading
  /** Relative residuals: a list per step, starting with the one before the first iteration. */
  readonly residuals: readonly (readonly number[])[]
  /** The cumulative cost at each of the `residuals`. */
  readonly spent?: readonly (readonly Spent[])[]
  /** A long motion keeps the `residuals` and `spent` of some steps only. These are their numbers, from 1. */
  readonly residualSteps?: readonly number[]
  readonly modes: readonly Mode[]
  readonly cost: Cost & IterativeCost
  /** The cost of monitoring stability. `cost` includes its time, but not these counts. */
  readonly stabilityCost?: Pick<Cost, 'factorizations' | 'solves'>
  readonly [SOLUTION]?: Solution
}

/** A curve from outside, such as a measurement. */
export interface Overlay {
  readonly name: string
  readonly names?: readonly NodeName[]
  readonly style: 'points' | 'line'
  readonly points: readonly (readonly [x: number, y: number])[]
}

/** What can be told of a probe over a whole run. `frequency` is that of the highest peak of its spectrum. */
export type Statistic = 'largest' | 'smallest' | 'magnitude' | 'frequency'

/** What a sweep plot can draw: a reading at an event or at the last point, a statistic, a value of the first mode, or a cost. */
export type SweepResult = PathEvent['kind'] | 'critical' | 'last' | Statistic | 'mode' | 'lossFactor' | keyof Cost

/** One number of a run. `probe` is the name of one or `lambda`, and `from` the time before which a motion is left out. */
export interface ResultChoice {
  readonly result: SweepResult
  readonly probe: string
  readonly from?: number
}

/** The kinds of plot, each with what its node decides. */
export interface PlotSettings {
  readonly path: { readonly x: string; readonly y: string }
  /** The names of probes, or `lambda`. */
  readonly history: { readonly y: readonly string[] }
  /** An empty `y` stands for the rate of `x`. `from` is the time before which a motion is left out. */
  readonly phase: { readonly x: string; readonly y: string; readonly from: number }
  /** `upTo` is the highest frequency that is drawn, or 0 to leave that to the plot. */
  readonly spectrum: { readonly probe: string; readonly from: number; readonly upTo: number }
  readonly energy: { readonly show: 'all' | 'balance' }
  readonly modes: { readonly quantity: ModeQuantity }
  readonly residual: { readonly x: 'steps' | keyof Spent }
  readonly step: { readonly show: 'curves' | 'poles'; readonly x: string }
  /** `list` is the id of a list node. */
  readonly sweep: ResultChoice & { readonly list: string; readonly logarithmic: boolean }
  /** `quantiles` are percentages. `bins` is 0 to leave their number to the plot. */
  readonly histogram: ResultChoice & {
    readonly list: string
    readonly quantiles: readonly number[]
    readonly bins: number
  }
  /** The horizontal axis is the result `against` if there is one, and else the list. */
  readonly scatter: ResultChoice & { readonly list: string; readonly against?: ResultChoice }
  /** `x` and `y` are the ids of lists. */
  readonly map: ResultChoice & { readonly x: string; readonly y: string }
  readonly hopf: Record<never, never>
  readonly reach: Record<never, never>
  readonly diagram: {
    readonly quantity: string
    readonly view: 'automatic' | 'xy' | 'xz' | 'yz' | 'oblique'
    readonly scale: number
    /** `run` counts among the runs of that analysis. */
    readonly diagrams: readonly {
      readonly analysis: string
      readonly run: number
      readonly members: readonly MemberDiagram[]
    }[]
  }
  readonly profile: { readonly profile: string; readonly along: 'distance' | 'x' | 'y' | 'z'; readonly swap: boolean }
}

export type PlotKind = keyof PlotSettings

/** What a plot node asks to have drawn. It names its runs, so that the plot can grow while they do. */
export type PlotRequest<Kind extends PlotKind = PlotKind> = { [K in Kind]: PlotHeading<K> & PlotSettings[K] }[Kind]

interface PlotHeading<Kind> {
  readonly kind: Kind
  /** The id of the plot node. */
  readonly node: string
  readonly title: string
  readonly names?: readonly NodeName[]
  /** The ids of the analysis nodes wired to it. */
  readonly analyses: readonly string[]
  readonly overlays?: readonly Overlay[]
}

/** The extent and totals of a support or a load on one model. */
export interface AppliedCondition {
  /** The ids of the condition and of the model. */
  readonly node: string
  readonly model: string
  /** A sweep's values, if the figures depend on them. */
  readonly parameters: Readonly<Record<string, number>>
  /** How many nodes of the mesh it selected. */
  readonly nodes: number
  /** Of a load: the sums of its forces and of its moments, at λ = 1 and before any deformation. */
  readonly force?: readonly number[]
  readonly moment?: readonly number[]
}

/** `invalid` means that the input has an error, even if other branches of the graph could run. */
export type Outcome = 'complete' | 'not-converged' | 'stopped' | 'invalid'

export interface Result {
  readonly format: 'equipath-result'
  readonly version: 1
  readonly outcome: Outcome
  readonly messages: readonly Message[]
  readonly runs: readonly Run[]
  readonly plots: readonly PlotRequest[]
  /** Missing if no model with a support or a load was built. */
  readonly conditions?: readonly AppliedCondition[]
  /** The value that a `value.search` found, and the result that it gives. */
  readonly found?: { readonly node: string; readonly value: number; readonly result: number }
  /** Only if it was asked for. */
  readonly verification?: Verification
}
