import { cellOf, nodeCount, pointOf, type Mesh } from '../../../../mesh/mesh'
import {
  cross,
  distance,
  dot3,
  formatPoint,
  length3,
  normalize,
  subtract,
  times,
  type Vec3,
} from '../../../../mesh/vec3'
import { directionAt } from '../../members'
import type { Domain } from '../../part'
import type { Orientation } from '../orientation'
import { RodCells } from '../rod-cells'

/** A sharper turn between two edges is a corner, where they are joined as two rods are. */
export const SHARPEST_HINGE = 60
const CORNER = Math.cos((SHARPEST_HINGE * Math.PI) / 180)
const FOLDED = Math.cos((175 * Math.PI) / 180)

/** The drawn hinge at the end of an edge, as that edge sees it. */
export interface Hinge {
  /** The normal towards which the rod turns, the binormal, and the edge's tangent, which points at the hinge. */
  readonly axes: readonly Vec3[]
  /** tan(φ / 2), for the turning angle φ. */
  readonly tangent: number
}

/**
 * The drawn polygon of a discrete rod. Edge e has the halves 2e and 2e + 1, each with the vertex at its end.
 *
 * Every edge has a frame, which is numbered as the edge is. A half is hinged to the next edge. At an end, a corner or a
 * junction it is hinged to a frame of the vertex instead, and those are numbered after the edges.
 */
export class Edges {
  readonly count: number
  /** By half. */
  readonly nodes: Int32Array
  /** By half: the half that continues it, or −1. */
  readonly partners: Int32Array
  /** By half: the frame beyond its hinge. It is the edge's own at a rigid end. */
  readonly beyond: Int32Array
  readonly frameCount: number
  readonly lengths: Float64Array
  /** By edge: the section's axes 1 and 2, and the tangent. */
  readonly axes: readonly (readonly Vec3[])[]
  /** The smooth curve that the cells describe. */
  readonly curve: RodCells

  constructor(
    private readonly domain: Pick<Domain, 'mesh' | 'releases'>,
    readonly cells: readonly number[],
    options: Orientation & { readonly rigidEnds: boolean },
  ) {
    const { mesh } = domain
    this.curve = new RodCells(mesh, cells, options)
    this.count = cells.length
    const nodes = (this.nodes = this.curve.nodes.filter((_, k) => k % 3 !== 1))
    this.lengths = Float64Array.from(cells, (_, e) =>
      distance(pointOf(mesh, nodes[2 * e]), pointOf(mesh, nodes[2 * e + 1])),
    )
    this.axes = cells.map((_, edge) => this.curve.axesAt(edge, 0))

    const uses = usesOf(mesh)
    const crossed = this.curve.nodes.find((node, k) => k % 3 === 1 && uses[node] > 1)
    if (crossed !== undefined)
      throw new Error(
        `Another cell meets the middle of an edge at ${formatPoint(pointOf(mesh, crossed))}, and a discrete rod is joined only at its vertices. Use element.rod.`,
      )
    this.partners = this.pairs(uses)
    const ofVertices = new Map<number, number>()
    let frames = this.count
    this.beyond = this.partners.map((partner, half) => {
      if (partner >= 0) return partner >> 1
      if (this.isReleased(half)) return frames++
      if (options.rigidEnds && uses[nodes[half]] === 1) return half >> 1
      const frame = ofVertices.get(nodes[half]) ?? frames++
      ofVertices.set(nodes[half], frame)
      return frame
    })
    this.frameCount = frames
  }

  /** Supports and joints find the mean of these at a half's vertex. */
  framesOfVertex(half: number): number[] {
    return this.partners[half] < 0 ? [this.beyond[half]] : [half >> 1, this.beyond[half]].sort((a, b) => a - b)
  }

  hasHinge(half: number): boolean {
    return this.beyond[half] !== half >> 1
  }

  /** The length over which a half's hinge stands for the rod, if the edges have these lengths. */
  span(half: number, lengths: Float64Array = this.lengths): number {
    const partner = this.partners[half]
    return (lengths[half >> 1] + (partner < 0 ? 0 : lengths[partner >> 1])) / 2
  }

  hinge(half: number): Hinge {
    const [partner, own] = [this.partners[half], this.towardsVertex(half)]
    const ahead =
      partner >= 0
        ? times(this.towardsVertex(partner), -1)
        : times(directionAt(this.domain.mesh, this.cells[half >> 1], sideOf(half)), sideOf(half))
    const cosine = dot3(own, ahead)
    const aside = subtract(ahead, times(own, cosine))
    const isStraight = length3(aside) < 1e-12
    // Rounding leaves a slight turn with a part along the edge, which the product removes.
    const binormal = normalize(cross(own, isStraight ? this.axes[half >> 1][0] : aside))
    return { axes: [cross(binormal, own), binormal, own], tangent: isStraight ? 0 : length3(aside) / (1 + cosine) }
  }

  private towardsVertex(half: number): Vec3 {
    return times(this.axes[half >> 1][2], sideOf(half))
  }

  private isReleased(half: number): boolean {
    return this.domain.releases?.(this.nodes[half], this.cells[half >> 1]) ?? false
  }

  private pairs(uses: Int32Array): Int32Array {
    const [partners, first] = [this.nodes.map(() => -1), uses.map(() => -1)]
    this.nodes.forEach((node, half) => {
      const other = first[node]
      first[node] = half
      if (other < 0 || uses[node] !== 2 || this.isReleased(half) || this.isReleased(other)) return
      const cosine = -dot3(this.towardsVertex(half), this.towardsVertex(other))
      if (cosine < FOLDED)
        throw new Error(
          `The rod folds back on itself at ${formatPoint(pointOf(this.domain.mesh, node))}, where a discrete rod has no curvature. Open the fold, or use more cells.`,
        )
      if (cosine > CORNER) [partners[half], partners[other]] = [other, half]
    })
    return partners
  }
}

/** The ξ of a half's vertex. */
export const sideOf = (half: number): number => 2 * (half % 2) - 1

/** How many cells of the mesh have each node. */
function usesOf(mesh: Mesh): Int32Array {
  const uses = new Int32Array(nodeCount(mesh))
  for (const cell of mesh.cellLabels.keys()) for (const node of cellOf(mesh, cell)) uses[node]++
  return uses
}
