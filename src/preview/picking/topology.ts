import { freeSides, middleOf } from '../../mesh/boundary'
import { cellOf, pointOf, type Mesh } from '../../mesh/mesh'
import { shapeOf } from '../../mesh/shapes'
import { add, dot3, normalize, subtract, times, type Vec3 } from '../../mesh/vec3'

/** The nodes of an edge or of a surface cell. */
export type Piece = readonly number[]

export interface Edge {
  /** Start, middle and end. */
  readonly nodes: Piece
  readonly facets: Piece[]
  /** Whether the body has an edge here, and not only the mesh: a rim, a fold, a line cell or the border of a group. */
  sharp: boolean
}

const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180)
/** A smaller kink is taken for the facets of a curve. Inside a surface, only nearly straight lines go on. */
const [SMOOTH, STRAIGHT] = [cosine(30), cosine(10)]

export const centreOf = (piece: Piece): number => (piece.length === 1 ? piece[0] : piece[shapeOf(piece).centre])
export const edgesOf = (piece: Piece): Piece[] =>
  piece.length === 1 ? [] : shapeOf(piece).edges.map((places) => places.map((k) => piece[k]))

/** How the visible cells of a mesh meet, and so which of them form one edge or one face of the body. */
export class Topology {
  /** All the nodes of the cells. */
  readonly nodes: readonly number[]
  /** Surface cells, and the outer faces of volumes. */
  readonly facets: readonly Piece[]
  readonly volumes: readonly Int32Array[]
  /** By their middle nodes. */
  readonly edges = new Map<number, Edge>()
  private readonly edgesAt = new Map<number, Edge[]>()
  /** The groups of each node, as one text. */
  private readonly membership = new Map<number, string>()

  constructor(
    readonly mesh: Mesh,
    shown: readonly number[],
  ) {
    const cells = shown.map((cell) => cellOf(mesh, cell))
    const ofDimension = (dimension: number): Int32Array[] =>
      cells.filter((cell) => shapeOf(cell).dimension === dimension)
    this.nodes = [...new Set(cells.flatMap((cell) => [...cell]))]
    this.volumes = ofDimension(3)
    this.facets = [...ofDimension(2).map((cell) => [...cell]), ...freeSides(this.volumes)]
    ;[...mesh.groups.values()].forEach((group, k) => {
      for (const node of group) this.membership.set(node, `${this.membership.get(node) ?? ''} ${k}`)
    })
    for (const facet of this.facets) for (const nodes of edgesOf(facet)) this.edgeWith(nodes).facets.push(facet)
    for (const edge of this.edges.values()) edge.sharp = this.isSharp(edge)
    for (const line of ofDimension(1)) this.edgeWith([...line]).sharp = true
  }

  /** The nodes at which edges of the body end. */
  corners(): number[] {
    return [...this.edgesAt]
      .filter(([node, edges]) => edges.some((edge) => edge.sharp && !this.following(edge, node)))
      .map(([node]) => node)
  }

  /** The edge of the body, or the line of the mesh, that `edge` is part of. */
  chainThrough(edge: Edge): Piece[] {
    const chain = new Set([edge])
    for (const { nodes } of chain) {
      for (const end of [nodes[0], nodes[2]]) chain.add(this.following(this.edgeWith(nodes), end) ?? edge)
    }
    return [...chain].map(({ nodes }) => nodes)
  }

  /** The facets that can be reached from `facet` without crossing an edge of the body. */
  faceAround(facet: Piece): Piece[] {
    const face = new Set([facet])
    for (const each of face) {
      for (const { sharp, facets } of edgesOf(each).map((nodes) => this.edgeWith(nodes))) {
        if (!sharp) facets.forEach((next) => face.add(next))
      }
    }
    return [...face]
  }

  private edgeWith(nodes: Piece): Edge {
    const known = this.edges.get(middleOf(nodes))
    if (known) return known
    const edge: Edge = { nodes, facets: [], sharp: false }
    this.edges.set(middleOf(nodes), edge)
    for (const end of [nodes[0], nodes[2]]) this.edgesAt.set(end, [...(this.edgesAt.get(end) ?? []), edge])
    return edge
  }

  private isSharp({ nodes: [start, middle, end], facets }: Edge): boolean {
    if (facets.length !== 2 || facets.some((facet) => !this.inSameGroups(middle, centreOf(facet)))) return true
    const along = normalize(subtract(pointOf(this.mesh, end), pointOf(this.mesh, start)))
    const [first, second] = facets.map((facet) => {
      // A quadrilateral's grid has the middle of the opposite edge as far from its end as this one is from its start.
      const opposite = facet.length === 9 ? facet[8 - facet.indexOf(middle)] : undefined
      const inward = this.tangent(middle, centreOf(facet), opposite)
      return normalize(subtract(inward, times(along, dot3(inward, along))))
    })
    return -dot3(first, second) < SMOOTH
  }

  /** The edge that carries `edge` on beyond its end `node`. */
  private following(edge: Edge, node: number): Edge | undefined {
    const others = this.edgesAt.get(node)?.filter((other) => other !== edge) ?? []
    const sharp = others.filter((other) => other.sharp)
    if (sharp.length !== Number(edge.sharp)) return undefined
    const leaving = ({ nodes }: Edge): Vec3 => this.tangent(node, nodes[1], nodes[0] === node ? nodes[2] : nodes[0])
    return (edge.sharp ? sharp : others).find(
      (other) =>
        this.inSameGroups(edge.nodes[1], other.nodes[1]) &&
        -dot3(leaving(edge), leaving(other)) > (edge.sharp ? SMOOTH : STRAIGHT),
    )
  }

  /** The direction in which the parabola through three nodes, or the line through two, leaves the first. */
  private tangent(first: number, second: number, third?: number): Vec3 {
    const towards = (node: number): Vec3 => subtract(pointOf(this.mesh, node), pointOf(this.mesh, first))
    return normalize(third === undefined ? towards(second) : add(times(towards(second), 4), times(towards(third), -1)))
  }

  private inSameGroups(a: number, b: number): boolean {
    return this.membership.get(a) === this.membership.get(b)
  }
}
