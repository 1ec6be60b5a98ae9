import { ModelError } from '../model-error'
import type { Site } from '../site'
import type { Term } from '../term'
import { COMPONENTS } from '../unknowns'

/** A support or a load, before it meets a model. */
export interface Condition {
  /** The id of the graph node, for messages. */
  readonly source: string
  /** Whether it is applied before the others, which may then give way to it. */
  readonly prevails?: boolean
  apply(site: Site, loading: Loading): void
}

export interface Hold {
  /** Per unit λ. */
  readonly value: number
  readonly source: string
  readonly wall?: boolean
  /** Another value that differs by less is the same. */
  readonly slack?: number
}

/** What the conditions of a model add up to. */
export class Loading {
  readonly holds = new Map<number, Hold>()
  /** Forces of fixed direction: those that λ multiplies, and the constant ones. */
  readonly scaled: Float64Array
  readonly constant: Float64Array
  /** Loads that depend on the state. Their forces are linear in the two load factors. */
  readonly followers: Term[] = []

  constructor(private readonly site: Site) {
    this.scaled = new Float64Array(site.unknowns.count)
    this.constant = new Float64Array(site.unknowns.count)
  }

  hold(node: number, component: number, hold: Hold): void {
    const unknown = this.site.unknowns.find(node, component)
    if (unknown < 0) return
    const other = this.holds.get(unknown)
    if (
      other &&
      Math.abs(other.value - hold.value) > Math.max(other.slack ?? 0, hold.slack ?? 0, 1e-9 * Math.abs(hold.value))
    ) {
      throw new ModelError(
        `"${other.source}" prescribes ${other.value} and "${hold.source}" prescribes ${hold.value} for ` +
          `${this.site.unknowns.describe(unknown)}. Narrow the selection of one of them.`,
        hold.source,
      )
    }
    if (!other) this.holds.set(unknown, hold)
  }

  /** `load` is a force, or a force followed by a moment. */
  addLoad(node: number, load: readonly number[], weight: number, scaled: boolean): void {
    const forces = scaled ? this.scaled : this.constant
    load.forEach((value, component) => {
      if (value === 0) return
      const unknown = this.site.unknowns.find(node, component)
      if (unknown < 0)
        throw new Error(
          `These elements have no ${COMPONENTS[component]} for the load to act on. Make that component 0.`,
        )
      forces[unknown] += weight * value
    })
  }
}
