import { checkUnknowns, nodeCount, pointOf, type Mesh } from '../../mesh/mesh'
import { formatPoint } from '../../mesh/vec3'

/** For a flow, the first three are velocities. */
export const COMPONENTS = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] as const
export type Component = (typeof COMPONENTS)[number]

/** Numbers the unknowns as elements ask for them, so that parts which share a node share its unknowns. */
export class DofHandler {
  private readonly byNode: Int32Array
  /** 6 · node + component, for each unknown. */
  private readonly places: number[] = []
  /** The units of the multipliers that stay in the matrix, by unknown. */
  private readonly constraintUnits = new Map<number, number>()
  private readonly multiplierUnits: number[] = []

  constructor(private readonly mesh: Mesh) {
    this.byNode = new Int32Array(6 * nodeCount(mesh)).fill(-1)
  }

  /** Those at nodes. */
  get nodal(): number {
    return this.places.length
  }

  get count(): number {
    return this.places.length + this.multiplierUnits.length
  }

  /** Adds multipliers, each with the size that makes it comparable to a nodal unknown. Returns the first one's number. */
  addMultipliers(units: Float64Array): number {
    for (const unit of units) this.multiplierUnits.push(unit)
    return this.multiplierUnits.length - units.length
  }

  /** Multipliers follow all nodal unknowns, so their places are known only once every part has added its own. */
  multiplier(number: number): number {
    return this.nodal + number
  }

  /** What each unknown must be divided by to become a length or a velocity. `lever` does so for rotations. */
  units(lever: number): Float64Array {
    return Float64Array.from([
      ...this.places.map((place, i) => this.constraintUnits.get(i) ?? (place % 6 < 3 ? 1 : 1 / lever)),
      ...this.multiplierUnits,
    ])
  }

  /** The given components at each of the nodes, node by node. Those that are new are created. */
  add(nodes: ArrayLike<number>, components: readonly number[]): Int32Array {
    const added = new Int32Array(nodes.length * components.length)
    for (let i = 0; i < added.length; i++) {
      const place = 6 * nodes[Math.floor(i / components.length)] + components[i % components.length]
      if (this.byNode[place] < 0) this.byNode[place] = this.places.push(place) - 1
      added[i] = this.byNode[place]
    }
    checkUnknowns(this.nodal)
    return added
  }

  /** Adds a second set of these components to a node, such as a second director on a fold. */
  addAnother(node: number, components: readonly number[]): Int32Array {
    return Int32Array.from(components, (component) => this.places.push(6 * node + component) - 1)
  }

  /** A multiplier that stays in the matrix, where it has a zero on the diagonal and gives one negative pivot. */
  addConstraint(node: number, unit: number): number {
    const [unknown] = this.addAnother(node, [3])
    this.constraintUnits.set(unknown, unit)
    return unknown
  }

  get constraints(): number[] {
    return [...this.constraintUnits.keys()]
  }

  /** Negative if no element has this unknown. */
  find(node: number, component: number): number {
    return this.byNode[6 * node + component]
  }

  /** The nodes that have unknowns. */
  nodes(): number[] {
    return [...Array(nodeCount(this.mesh)).keys()].filter((node) => this.find(node, 0) >= 0)
  }

  describe(unknown: number): string {
    const place = this.places[unknown]
    return `${this.constraintUnits.has(unknown) ? 'an inner force' : COMPONENTS[place % 6]} at ${formatPoint(pointOf(this.mesh, Math.floor(place / 6)))}`
  }
}
