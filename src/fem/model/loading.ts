import type { Vec3 } from '../../mesh/vec3'
import type { Term, Values } from '../assembly/term'
import type { Unknowns } from '../dofs/dof-handler'
import type { Grip } from '../elements/rod/prescribed-rotation'
import { ModelError, type Remark } from './model-error'
import { Tally, type ConditionSummary } from './tally'

export interface Hold {
  /** Per unit λ. */
  readonly value: number
  /** How far the earlier stages have driven it. */
  readonly reached?: number
  readonly source: string
  readonly wall?: boolean
  /** Another value that differs by less is the same. */
  readonly slack?: number
}

/** Forces from the ground that depend on the state. They count as reactions. */
export interface Bedding extends Term {
  addLinearForces(at: Values, forces: Float64Array): void
}

/** What the conditions of a model add up to. */
export class Loading {
  readonly holds = new Map<number, Hold>()
  /** Forces of fixed direction: those that λ multiplies, and the constant ones. */
  readonly scaled: Float64Array
  readonly constant: Float64Array
  /** Loads that depend on the state. */
  readonly followers: Term[] = []

  /** Also among the followers. */
  readonly beddings: Bedding[] = []
  /** The directions in which they hold each node. */
  readonly bedded = new Map<number, Vec3[]>()
  readonly remarks: Remark[] = []
  /** By node of a rod. */
  readonly grips = new Map<number, Grip>()
  /** In a later stage, how the one before ended. */
  past?: { readonly values: Values; readonly grips: ReadonlyMap<number, Grip> }
  /** What the conditions of this stage came to. */
  summaries: readonly ConditionSummary[] = []
  /** The nodes that carry a point load. */
  readonly pointLoaded = new Set<number>()
  /** The nodes of each support that holds rotations alone. */
  readonly rotationSupports = new Map<string, readonly number[]>()
  /** That of the condition being applied. */
  tally: Tally
  /** The conditions that put a moment on each node. */
  readonly momentSources = new Map<number, string>()

  constructor(private readonly unknowns: Unknowns) {
    this.scaled = new Float64Array(unknowns.count)
    this.constant = new Float64Array(unknowns.count)
    this.tally = new Tally('', unknowns)
  }

  /** Puts a warning on the condition being applied. */
  warn(text: string): void {
    this.remarks.push({ level: 'warning', text, source: this.tally.source })
  }

  hold(node: number, component: number, hold: Hold): void {
    const unknown = this.unknowns.find(node, component)
    if (unknown < 0) return
    this.tally.nodes.add(node)
    const other = this.holds.get(unknown)
    if (
      other &&
      Math.abs(other.value - hold.value) > Math.max(other.slack ?? 0, hold.slack ?? 0, 1e-9 * Math.abs(hold.value))
    ) {
      throw new ModelError(
        `"${other.source}" prescribes ${other.value} and "${hold.source}" prescribes ${hold.value} for ` +
          `${this.unknowns.describe(unknown)}. Narrow the selection of one of them.`,
        hold.source,
      )
    }
    if (!other) this.holds.set(unknown, hold)
  }

  bed(bedding: Bedding, nodes: readonly number[], direction: Vec3): void {
    this.followers.push(bedding)
    this.beddings.push(bedding)
    for (const node of new Set(nodes)) {
      this.bedded.set(node, [...(this.bedded.get(node) ?? []), direction])
      this.tally.nodes.add(node)
    }
  }

  /** Whether a support acts on this displacement. */
  supports(node: number, component: number): boolean {
    return (
      this.holds.has(this.unknowns.find(node, component)) ||
      (this.bedded.get(node) ?? []).some((direction) => direction[component] !== 0)
    )
  }

  /** `load` is a force, or a force followed by a moment. */
  addLoad(node: number, load: readonly number[], weight: number, scaled: boolean): void {
    this.tally.addLoad(node, load, weight)
    const forces = scaled ? this.scaled : this.constant
    load.forEach((value, component) => {
      if (value === 0) return
      forces[this.unknowns.find(node, component)] += weight * value
      if (component >= 3) this.momentSources.set(node, this.tally.source)
    })
  }
}
