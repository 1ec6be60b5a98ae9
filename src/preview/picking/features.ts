import type { Pickable } from '../../graph/preview'
import { nominalMesh } from '../../mesh/mesh'
import { groupOf } from '../../mesh/select'
import { Describer } from './describe'
import { centreOf, edgesOf, Topology, type Piece } from './topology'

export type Kind = 'node' | 'edge' | 'face'

/** A node, or a whole edge or face of the body. */
export interface Feature {
  readonly kind: Kind
  readonly pieces: readonly Piece[]
}

/** Runs of node numbers, to draw or to point at. */
export interface Primitives {
  readonly dots: readonly number[]
  /** Each starts at the middle of its edge. */
  readonly segments: readonly number[]
  /** Each starts at the centre of its facet. */
  readonly triangles: readonly number[]
}

export function primitivesOf(pieces: readonly Piece[]): Primitives {
  const [dots, segments, triangles]: number[][] = [[], [], []]
  for (const piece of pieces) {
    if (piece.length === 1) dots.push(piece[0])
    for (const [start, middle, end] of edgesOf(piece)) {
      if (piece.length === 3) segments.push(middle, start, middle, end)
      else triangles.push(centreOf(piece), middle, start, centreOf(piece), middle, end)
    }
  }
  return { dots, segments, triangles }
}

/** What can be pointed at on a mesh, and the `where` that selects each. */
export class Features {
  readonly corners: readonly number[]
  /** The nodes that `near` can take. */
  readonly nodes: readonly number[]
  readonly facets: readonly Piece[]
  /** The edges of all facets, and those among them that are edges of the body. */
  readonly meshEdges: readonly Piece[]
  readonly sharpEdges: readonly Piece[]
  private readonly topology: Topology
  private readonly describer: Describer
  private readonly facetsByCentre: ReadonlyMap<number, Piece>
  /** By the middle node of each of their pieces. */
  private readonly found = new Map<number, Feature>()
  private readonly texts = new WeakMap<Feature, string | undefined>()

  constructor({ mesh, cells, candidates }: Pickable) {
    const topology = (this.topology = new Topology(nominalMesh(mesh), cells))
    const [edges, usable] = [[...topology.edges.values()], new Set(candidates ?? topology.nodes)]
    this.describer = new Describer(topology)
    this.nodes = topology.nodes.filter((node) => usable.has(node))
    this.corners = topology.corners().filter((node) => usable.has(node))
    this.facets = topology.facets
    this.facetsByCentre = new Map(this.facets.map((facet) => [centreOf(facet), facet]))
    this.meshEdges = edges.map(({ nodes }) => nodes)
    this.sharpEdges = edges.filter(({ sharp }) => sharp).map(({ nodes }) => nodes)
  }

  node(node: number): Feature {
    return { kind: 'node', pieces: [[node]] }
  }

  /** The edge or face that has the piece with this middle node. */
  around(middle: number): Feature {
    const known = this.found.get(middle)
    if (known) return known
    const { topology } = this
    const edge = topology.edges.get(middle)
    const feature: Feature = edge
      ? { kind: 'edge', pieces: topology.chainThrough(edge) }
      : { kind: 'face', pieces: topology.faceAround(this.facetsByCentre.get(middle) ?? []) }
    for (const piece of feature.pieces) this.found.set(centreOf(piece), feature)
    return feature
  }

  /** The corners, the edges or the faces of the body. */
  all(kind: Kind): Feature[] {
    if (kind === 'node') return this.corners.map((node) => this.node(node))
    return [...new Set((kind === 'edge' ? this.sharpEdges : this.facets).map((piece) => this.around(centreOf(piece))))]
  }

  placeOf(node: number): number[] {
    return this.describer.placeOf(node)
  }

  whereOf(feature: Feature): string | undefined {
    const { kind, pieces } = feature
    if (kind === 'node') return this.describer.node(pieces[0][0])
    if (!this.texts.has(feature)) this.texts.set(feature, this.describer.feature(pieces))
    return this.texts.get(feature)
  }

  /** What a box catches: the whole edges of the body or the whole facets inside it, if those are asked for, or else its nodes. */
  whereIn(isInside: (node: number) => boolean, kind?: Kind): string | undefined {
    const isWhole = (piece: Piece): boolean => piece.every(isInside)
    const edges = kind === 'edge' ? this.all(kind).filter(({ pieces }) => pieces.every(isWhole)) : []
    const texts = edges.map((edge) => this.whereOf(edge))
    if (texts.length > 0 && !texts.includes(undefined)) return [...new Set(texts)].join(', ')
    const pieces =
      kind === 'face' ? this.facets : kind === 'edge' ? this.meshEdges : this.topology.nodes.map((k) => [k])
    const caught = [...new Set(pieces.filter(isWhole).flat())]
    return caught.length > 0 ? this.describer.region(caught) : undefined
  }

  groupNodes(name: string): readonly number[] {
    return [...(groupOf(this.topology.mesh, name) ?? [])]
  }

  /** The facets that lie wholly among `nodes`, and the edges that do so beside them. */
  piecesAmong(nodes: readonly number[]): Piece[] {
    const among = new Set(nodes)
    const isWhole = (piece: Piece): boolean => piece.every((node) => among.has(node))
    const edges = [...this.topology.edges.values()].filter((edge) => isWhole(edge.nodes) && !edge.facets.some(isWhole))
    return [...this.facets.filter(isWhole), ...edges.map((edge) => edge.nodes)]
  }
}
