import type { Vec3 } from '../../mesh/vec3'
import type { Term, Values } from '../assembly/term'
import type { DofHandler } from '../dofs/dof-handler'
import type { PrescribedRotation } from '../elements/rod/prescribed-rotation'
import { ModelError, type Diagnostic } from './model-error'
import { Tally, type ConditionSummary } from './tally'

export interface Dirichlet {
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
export interface Foundation extends Term {
  addLinearForces(at: Values, forces: Float64Array): void
}

/** The supports and loads of a model, gathered from its conditions. */
export class Loading {
  readonly prescribed = new Map<number, Dirichlet>()
  /** Forces of fixed direction: those that λ multiplies, and the constant ones. */
  readonly scaled: Float64Array
  readonly constant: Float64Array
  /** Loads that depend on the state. */
  readonly followers: Term[] = []

  /** Also among the followers. */
  readonly foundations: Foundation[] = []
  /** The directions in which they hold each node. */
  readonly foundationDirections = new Map<number, Vec3[]>()
  readonly diagnostics: Diagnostic[] = []
  /** By node of a rod. */
  readonly prescribedRotations = new Map<number, PrescribedRotation>()
  /** In a later stage, how the one before ended. */
  past?: { readonly values: Values; readonly prescribedRotations: ReadonlyMap<number, PrescribedRotation> }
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

  constructor(private readonly dofs: DofHandler) {
    this.scaled = new Float64Array(dofs.count)
    this.constant = new Float64Array(dofs.count)
    this.tally = new Tally('', dofs)
  }

  /** Puts a warning on the condition being applied. */
  warn(text: string): void {
    this.diagnostics.push({ level: 'warning', text, source: this.tally.source })
  }

  prescribe(node: number, component: number, dirichlet: Dirichlet): void {
    const unknown = this.dofs.find(node, component)
    if (unknown < 0) return
    this.tally.nodes.add(node)
    const other = this.prescribed.get(unknown)
    if (
      other &&
      Math.abs(other.value - dirichlet.value) >
        Math.max(other.slack ?? 0, dirichlet.slack ?? 0, 1e-9 * Math.abs(dirichlet.value))
    ) {
      throw new ModelError(
        `"${other.source}" prescribes ${other.value} and "${dirichlet.source}" prescribes ${dirichlet.value} for ` +
          `${this.dofs.describe(unknown)}. Narrow the selection of one of them.`,
        dirichlet.source,
      )
    }
    if (!other) this.prescribed.set(unknown, dirichlet)
  }

  addFoundation(foundation: Foundation, nodes: readonly number[], direction: Vec3): void {
    this.followers.push(foundation)
    this.foundations.push(foundation)
    for (const node of new Set(nodes)) {
      this.foundationDirections.set(node, [...(this.foundationDirections.get(node) ?? []), direction])
      this.tally.nodes.add(node)
    }
  }

  /** Whether a support acts on this displacement. */
  supports(node: number, component: number): boolean {
    return (
      this.prescribed.has(this.dofs.find(node, component)) ||
      (this.foundationDirections.get(node) ?? []).some((direction) => direction[component] !== 0)
    )
  }

  /** `load` is a force, or a force followed by a moment. */
  addLoad(node: number, load: readonly number[], weight: number, scaled: boolean): void {
    this.tally.addLoad(node, load, weight)
    const forces = scaled ? this.scaled : this.constant
    load.forEach((value, component) => {
      if (value === 0) return
      forces[this.dofs.find(node, component)] += weight * value
      if (component >= 3) this.momentSources.set(node, this.tally.source)
    })
  }
}
