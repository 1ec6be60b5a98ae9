import { difference } from '../../linalg/vector'
import { figure, lambdaOf, loadFactor } from '../load-factor'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { Workspace } from '../workspace'
import type { Goal } from './arc'
import { directionAt } from './direction'
import type { ConvergedPoint } from './method'
import { bendingLength } from './series/path-series'

/** How many times over the load may grow while the measure stands still, or is twice as far off as at the start. */
const PATIENCE = 10
/** The same while it only fails to come nearer, and for the length of the path. */
const LONG_PATIENCE = 1000
/** A measure that changes by less than this share of its way to the target has not moved. */
const STILL = 1e-6

/** How far along a path a point is: the largest change of λ so far, and the distance from the start. */
interface Extent {
  readonly load: number
  readonly length: number
}

/**
 * Watches whether a path is getting anywhere near its target. A snap-back leads away from it for a while, so the path is
 * given up only once the load has grown far beyond the last place at which something happened.
 */
export class TargetWatch {
  private readonly first: number
  private value: number
  private nearest: number
  private range = 0
  private extent: Extent = { load: 0, length: 0 }
  /** Where the path last came nearer or met a critical point, and the largest gap to the target since. */
  private landmark?: Extent
  private gapSince: number
  private bend?: Extent

  /** A `detour` is a path that was asked to set off away from its target, or to pass it. */
  constructor(
    private readonly workspace: Workspace,
    private readonly goal: Goal,
    private readonly start: ConvergedPoint,
    private readonly detour: boolean = false,
  ) {
    this.first = this.value = this.nearest = goal.measure.value(start.point.state)
    this.gapSince = this.gapOf(this.first)
  }

  get isStill(): boolean {
    return this.range <= STILL * this.gapOf(this.first)
  }

  /** Takes the end of each step, and whether that step had a critical point. */
  record(state: State, critical: boolean): void {
    const offset = difference(state, this.start.point.state)
    this.value = this.goal.measure.value(state)
    this.range = Math.max(this.range, Math.abs(this.value - this.first))
    this.extent = {
      load: Math.max(this.extent.load, Math.abs(lambdaOf(offset))),
      length: this.workspace.length(offset),
    }
    const gap = this.gapOf(this.value)
    if (gap < this.gapOf(this.nearest)) this.nearest = this.value
    // λ may grow through many orders of magnitude, as a slack cable stiffens, before it is of the target's size.
    const moves = !this.isStill || this.goal.measure === loadFactor
    const nearer = moves && gap < this.gapSince - 0.01 * this.range
    if (nearer || critical || !this.landmark) [this.landmark, this.gapSince] = [this.extent, gap]
    else this.gapSince = Math.max(this.gapSince, gap)
  }

  get isHopeless(): boolean {
    const astray = this.isStill || this.gapOf(this.value) > 2 * this.gapOf(this.first)
    const patience = astray && !this.detour ? PATIENCE : LONG_PATIENCE
    const isBeyond = (mark: Extent): boolean =>
      this.extent.load > patience * mark.load || this.extent.length > LONG_PATIENCE * mark.length
    return this.landmark !== undefined && isBeyond(this.landmark) && isBeyond((this.bend ??= this.firstBend()))
  }

  /** Whether the measure is nearer the target than it ever was. */
  get isApproaching(): boolean {
    return !this.isStill && this.value === this.nearest
  }

  /** Why the target was not reached by this state, with the remedy. */
  explain(end: State): string {
    const { name, measure, target } = this.goal
    const [first, last, aim, lambda] = [this.first, measure.value(end), target, lambdaOf(end)].map(figure)
    if (this.isStill) {
      const remedy =
        'If the structure is perfect, add an imperfection or use analysis.branches. If not, check the probe.'
      return `${name} does not move: up to λ = ${lambda} it never moved from ${first}, so it cannot reach the target ${aim}. ${remedy}`
    }
    const now = name === 'λ' ? last : `${last} at λ = ${lambda}`
    if (this.gapOf(this.first) - this.gapOf(this.nearest) > 0.01 * this.range)
      return `${name} came no nearer to the target ${aim} than ${figure(this.nearest)}, and is ${now}. Choose a target that the path reaches.`
    return `${name} moves away from the target ${aim}: it went from ${first} to ${now}. Check the sign of the target, of the probe and of the load.`
  }

  private gapOf(value: number): number {
    return Math.abs(this.goal.target - value)
  }

  /** How far the path goes before it first bends. Its factors are long freed, and are needed at most once. */
  private firstBend(): Extent {
    const { workspace, start } = this
    return workspace.aside(() => {
      const tangent = new Tangent(workspace, start.point.state)
      const direction = directionAt(workspace, start)
      const length = workspace.problem.expand ? bendingLength(workspace, tangent, direction) : Infinity
      tangent.release()
      return Number.isFinite(length) ? { load: length * Math.abs(lambdaOf(direction)), length } : { load: 0, length: 0 }
    })
  }
}
