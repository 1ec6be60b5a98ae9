import { add, times, unitAxis, vec3, type Vec3 } from '../../mesh/vec3'
import type { History } from '../../solve/time/history'
import type { Actuation, Heating } from '../assembly/material-points'
import type { RateTerm } from '../assembly/rate-term'
import type { Term, Values } from '../assembly/term'
import { DirichletSet, type Dirichlet } from '../constraints/dirichlet'
import type { ElementBlock } from '../elements/part'
import type { Body } from '../interactions/contact/bodies'
import type { Interactions } from '../interactions/interactions'
import type { Reader } from '../output/reader'
import type { Discretization } from './discretization'
import type { Diagnostic } from './model-error'
import { Tally, type ConditionSummary } from './tally'

/** Forces from the ground that depend on the state. They count as reactions. */
export interface Foundation extends Term {
  addLinearForces(at: Values, forces: Float64Array): void
}

/** A moment about fixed axes: the part that λ multiplies, and the constant part. */
export interface Moment {
  readonly scaled: Vec3
  readonly constant: Vec3
  readonly source: string
}

/** Loads and drives that a motion multiplies by a history of their own. In any other analysis that is λ. */
export interface TimedLoads {
  readonly source: string
  readonly history: History
  /** The conditions that make them. */
  readonly members: ReadonlySet<string>
  /** Their shares of `scaled`, `moments` and `followers`. */
  readonly forces: Float64Array
  readonly moments: ReadonlyMap<number, Moment>
  readonly followers: readonly Term[]
}

/** C = `mass` M + `stiffness` K, for some of the elements. */
export interface Damping {
  readonly mass: number
  readonly stiffness: number
  readonly blocks: readonly ElementBlock[]
  readonly pointMasses: readonly (readonly [node: number, mass: number])[]
}

/** The supports and loads of a model, gathered from its conditions. */
export class Loading {
  readonly translations: DirichletSet
  readonly rotations: DirichletSet
  /** Forces of fixed direction, by unknown: those that λ multiplies, and the constant ones. */
  readonly scaled: Float64Array
  readonly constant: Float64Array
  /** By node. */
  readonly moments = new Map<number, Moment>()
  /** Loads that depend on the state. */
  readonly followers: Term[] = []

  /** Also among the followers. */
  readonly foundations: Foundation[] = []
  /** Also among the followers: the other springs. */
  readonly springs: Term[] = []
  /** The directions in which foundations hold each node. */
  readonly foundationDirections = new Map<number, Vec3[]>()
  /** The axes about which springs hold each node. */
  readonly rotationSprings = new Map<number, Vec3[]>()
  /** Changes of temperature, which go to the elements once all stages are gathered. */
  heatings: (Heating & { readonly source: string; readonly block: ElementBlock })[] = []
  /** The other free strains, likewise. */
  actuations: (Actuation & { readonly source: string; readonly block: ElementBlock })[] = []
  /** The unknown that holds the time, if one of those needs it. It is 0 outside a motion. */
  clock?: number
  /** Contact, and the fluid round rods. */
  interactions?: Interactions
  /** The nodes of the rods that contact keeps from each other. */
  readonly guarded = new Set<number>()
  readonly balls: Body[] = []
  /** The probes that conditions bring themselves. */
  readonly readers = new Map<string, Reader>()
  /** The rotary inertia of bodies on nodes. */
  readonly rotaryMasses: RateTerm[] = []
  /** Point masses, by node. */
  readonly masses = new Map<number, number>()
  timed: TimedLoads[] = []
  /** Each is asked for once all masses are known. */
  readonly dampings: (() => Damping)[] = []
  readonly dashpots: RateTerm[] = []
  /** Each adds to the velocities of the unknowns at these values. */
  launches: ((at: Values, velocity: Float64Array) => void)[] = []
  readonly diagnostics: Diagnostic[] = []
  /** What the conditions of this stage came to. */
  summaries: readonly ConditionSummary[] = []
  /** Whether a load of this stage is scaled and not zero. */
  hasScaledLoad = false
  /** The nodes that carry a point load. */
  readonly pointLoaded = new Set<number>()
  /** See `StateView`. */
  readonly bonded = new Set<number>()
  /** The nodes of each support that holds rotations alone. */
  readonly rotationSupports = new Map<string, readonly number[]>()
  /** That of the condition being applied. */
  tally: Tally

  constructor(private readonly discretization: Discretization) {
    const { dofs } = discretization
    this.translations = new DirichletSet('u', (node) => dofs.placeOf(node))
    this.rotations = new DirichletSet('r', (node) => dofs.placeOf(node))
    this.scaled = new Float64Array(dofs.nodal)
    this.constant = new Float64Array(dofs.nodal)
    this.tally = new Tally('', discretization)
  }

  /** The sum of the sizes of the forces of fixed direction, at λ = 1. */
  get size(): number {
    return this.scaled.reduce((sum, force, i) => sum + Math.abs(force) + Math.abs(this.constant[i]), 0)
  }

  /** Puts a warning on the condition being applied. */
  warn(text: string): void {
    this.diagnostics.push({ level: 'warning', text, source: this.tally.source })
  }

  addReader(name: string, reader: Reader): void {
    if (name === 'lambda' || this.readers.has(name)) throw new Error(`The name "${name}" is taken. Choose another.`)
    this.readers.set(name, reader)
  }

  /** Prescribes one of the six `COMPONENTS`, if the node has it. Its direction is a global axis, unless given. */
  prescribe(
    node: number,
    component: number,
    dirichlet: Omit<Dirichlet, 'direction'>,
    direction: Vec3 = unitAxis(component % 3),
  ): void {
    const first = component < 3 ? 0 : 3
    if (!direction.some((share, c) => share !== 0 && this.discretization.hasComponent(node, first + c))) return
    this.tally.nodes.add(node)
    this.setOf(component).add(node, { ...dirichlet, direction })
  }

  /** Whether one of the six `COMPONENTS` cannot move. */
  holds(node: number, component: number): boolean {
    const set = this.setOf(component)
    return set.at(node).length >= 3 || set.along(node, unitAxis(component % 3)) !== undefined
  }

  addFoundation(foundation: Foundation): void {
    this.followers.push(foundation)
    this.foundations.push(foundation)
  }

  addSprings(...springs: Term[]): void {
    this.followers.push(...springs)
    this.springs.push(...springs)
  }

  addFoundationDirection(nodes: readonly number[], direction: Vec3): void {
    for (const node of new Set(nodes)) {
      this.foundationDirections.set(node, [...(this.foundationDirections.get(node) ?? []), direction])
      this.tally.nodes.add(node)
    }
  }

  /** The directions in which supports and foundations act on a node. */
  supportedDirections(node: number): Vec3[] {
    return [
      ...this.translations.at(node).map(({ direction }) => direction),
      ...(this.foundationDirections.get(node) ?? []),
    ]
  }

  /** Whether a support acts on this displacement. */
  supports(node: number, component: number): boolean {
    return this.supportedDirections(node).some((direction) => Math.abs(direction[component]) > 1e-12)
  }

  /** `load` is a force, or a force followed by a moment. */
  addLoad(node: number, load: readonly number[], weight: number, scaled: boolean): void {
    this.tally.addLoad(node, load, weight, scaled)
    const forces = scaled ? this.scaled : this.constant
    for (let c = 0; c < 3; c++) if (load[c]) forces[this.discretization.unknownOf(node, c)] += weight * load[c]
    if (!(load[3] || load[4] || load[5])) return
    const known: Omit<Moment, 'source'> = this.moments.get(node) ?? { scaled: [0, 0, 0], constant: [0, 0, 0] }
    const part = scaled ? 'scaled' : 'constant'
    this.moments.set(node, {
      ...known,
      [part]: add(known[part], times(vec3(load, 3), weight)),
      source: this.tally.source,
    })
  }

  private setOf(component: number): DirichletSet {
    return component < 3 ? this.translations : this.rotations
  }
}
