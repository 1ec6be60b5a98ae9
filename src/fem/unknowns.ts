import { checkUnknowns, nodeCount, pointOf, type Mesh } from '../mesh/mesh'
import { formatPoint } from '../mesh/vec3'

/** For a flow, the first three are velocities. */
export const COMPONENTS = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] as const
export type Component = (typeof COMPONENTS)[number]

/** Numbers the unknowns as elements ask for them, so that parts which share a node share its unknowns. */
export class Unknowns {
  private readonly byNode: Int32Array
  /** 6 · node + component, for each unknown. */
  private readonly places: number[] = []

  constructor(private readonly mesh: Mesh) {
    this.byNode = new Int32Array(6 * nodeCount(mesh)).fill(-1)
  }

  get count(): number {
    return this.places.length
  }

  /** The given components at each of the nodes, node by node. Those that are new are created. */
  claim(nodes: ArrayLike<number>, components: readonly number[]): Int32Array {
    const claimed = new Int32Array(nodes.length * components.length)
    for (let i = 0; i < claimed.length; i++) {
      const place = 6 * nodes[Math.floor(i / components.length)] + components[i % components.length]
      if (this.byNode[place] < 0) this.byNode[place] = this.places.push(place) - 1
      claimed[i] = this.byNode[place]
    }
    checkUnknowns(this.count)
    return claimed
  }

  /** Negative if no element has this unknown. */
  find(node: number, component: number): number {
    return this.byNode[6 * node + component]
  }

  nodeOf(unknown: number): number {
    return Math.floor(this.places[unknown] / 6)
  }

  componentOf(unknown: number): number {
    return this.places[unknown] % 6
  }

  /** The nodes that have unknowns. */
  nodes(): number[] {
    return [...Array(nodeCount(this.mesh)).keys()].filter((node) => this.find(node, 0) >= 0)
  }

  describe(unknown: number): string {
    return `${COMPONENTS[this.componentOf(unknown)]} at ${formatPoint(pointOf(this.mesh, this.nodeOf(unknown)))}`
  }
}
