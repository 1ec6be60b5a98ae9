import { BOUNDARY } from '../../mesh/boundary'
import { pointOf, sizeOf } from '../../mesh/mesh'
import { groupNames, groupOf, Selection } from '../../mesh/select'
import { add, times, type Vec3 } from '../../mesh/vec3'
import { boundsAround, cylindersThrough, planesThrough, rounded, type Body, type Locus } from './conditions'
import { groupText } from './group-text'
import { Search } from './search'
import { edgesOf, type Edge, type Piece, type Topology } from './topology'

/** Writes the `where` of a part of a body. It names groups if it can, and never a node's number, so it survives refining. */
export class Describer {
  private readonly body: Body
  /** Without the nodes that no visible cell has. */
  private readonly groups: readonly { readonly name: string; readonly nodes: ReadonlySet<number> }[]

  constructor(private readonly topology: Topology) {
    const { mesh, nodes } = topology
    const shown = new Set(nodes)
    this.body = { points: this.pointsOf(nodes), size: sizeOf(mesh) }
    this.groups = groupNames(mesh)
      .map((name) => ({ name, nodes: new Set(groupOf(mesh, name)?.filter((node) => shown.has(node))) }))
      .filter((group) => group.nodes.size > 0)
  }

  placeOf(node: number): number[] {
    return pointOf(this.topology.mesh, node).map((x) => rounded(x, this.body.size))
  }

  node(node: number): string {
    return this.byGroups(new Set([node])) ?? `near(${this.placeOf(node).join(', ')})`
  }

  /** An edge or a face of the body. Nothing if no plane, cylinder or box sets it apart. */
  feature(pieces: readonly Piece[], mayNameNeighbours: boolean = true): string | undefined {
    const nodes = new Set(pieces.flat())
    const named = this.byGroups(nodes)
    if (named) return named
    const search = new Search(this.topology, nodes)
    for (const condition of this.conditionsOn(pieces, search)) {
      const intruders = pieces[0].length === 3 ? this.intruders(condition, nodes) : []
      if (intruders.length > 0 && !mayNameNeighbours) continue
      const others = intruders.map((edge) => this.feature(this.topology.chainThrough(edge), false))
      if (others.includes(undefined)) continue
      // Leaving a neighbour out also drops the corner that the two share.
      const corners = intruders.flatMap((edge) => edge.nodes.filter((node) => nodes.has(node)))
      const without = others.length > 0 ? `${condition} and not (${[...new Set(others)].join(', ')})` : condition
      const text = [without, ...new Set(corners.map((node) => this.node(node)))].join(', ')
      if (search.isExact(text)) return text
    }
    return undefined
  }

  /** Groups if they have just these nodes, and otherwise all that lies in the box around them. */
  region(caught: readonly number[]): string {
    if (caught.length === 1) return this.node(caught[0])
    const named = this.byGroups(new Set(caught))
    if (named) return named
    const points = this.pointsOf(caught)
    const planes = planesThrough(points, this.body, false)
    const search = new Search(this.topology, new Set(caught))
    const fixed = planes.map(({ text }) => text).filter((text) => search.narrows(text))
    const texts = search.pruned(boundsAround(points, freeAxes(planes), this.body), fixed)
    const inBox = new Set([...caught, ...search.strays([...fixed, ...texts])])
    return this.byGroups(inBox) ?? [...fixed.sort(), ...texts].join(' and ')
  }

  /** The edges of the body that adjoin `nodes`, and whose first stretch would meet `condition` on a finer mesh. */
  private intruders(condition: string, nodes: ReadonlySet<number>): Edge[] {
    const { mesh, edges } = this.topology
    const points = mesh.points.slice()
    const adjoining = [...edges.values()].filter(
      ({ sharp, nodes: [start, middle, end] }) => sharp && !nodes.has(middle) && (nodes.has(start) || nodes.has(end)),
    )
    for (const { nodes: edge } of adjoining) points.set(this.along(edge, nodes.has(edge[0]) ? 0.1 : 0.9), 3 * edge[1])
    const selection = new Selection({ ...mesh, points, parents: undefined }, condition)
    return adjoining.filter((edge) => selection.hasAll([edge.nodes[1]]))
  }

  /** The point of an edge's parabola, for `t` from 0 to 1. */
  private along(edge: Piece, t: number): Vec3 {
    return this.blend(edge, [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)])
  }

  private blend(edge: Piece, weights: readonly number[]): Vec3 {
    return this.pointsOf(edge).reduce<Vec3>((sum, point, k) => add(sum, times(point, weights[k])), [0, 0, 0])
  }

  /** Conditions that hold on all the pieces, the plainer first. */
  private conditionsOn(pieces: readonly Piece[], search: Search): string[] {
    const nodes = new Set(pieces.flat())
    const { parents } = this.topology.mesh
    const [edges, points] = [pieces.flatMap(edgesOf), this.pointsOf(nodes)]
    const planes = planesThrough(points, this.body, true)
    // A node that was put on a chord is off the curve, though a selection takes it to be on it.
    const exact = [...nodes].filter((node) => !parents?.has(node))
    const quarters = exact.length < nodes.size ? [] : edges.map((edge) => this.along(edge, 1 / 4))
    const cylinders = cylindersThrough(this.pointsOf(exact), quarters, this.body)
    const groups = this.groups
      .filter((group) => [...nodes].every((node) => group.nodes.has(node)))
      .sort((a, b) => a.nodes.size - b.nodes.size)
      .map(({ name }): Locus => ({ text: groupText(name), cuts: false }))
    const own = groups.filter(({ text }) => text !== BOUNDARY || this.topology.mesh.groups.has(BOUNDARY))

    // A parabola lies between its ends and its control point, however it bulges.
    const hull = [...points, ...edges.map((edge) => this.blend(edge, [-1 / 2, 2, -1 / 2]))]
    const bounds = boundsAround(hull, freeAxes(planes), this.body)
    const thicker = pieces[0].length === 3 ? this.topology.facets : this.topology.volumes.map((cell) => [...cell])
    return [own, groups].flatMap(
      (named) => search.conjunction([...named, ...planes, ...cylinders], bounds, thicker) ?? [],
    )
  }

  private byGroups(nodes: ReadonlySet<number>): string | undefined {
    if (nodes.size === this.topology.nodes.length) return 'all'
    const within = this.groups.filter((group) => [...group.nodes].every((node) => nodes.has(node)))
    const [covered, names] = [new Set<number>(), [] as string[]]
    for (const { name, nodes: members } of within.sort((a, b) => b.nodes.size - a.nodes.size)) {
      const before = covered.size
      members.forEach((node) => covered.add(node))
      if (covered.size > before) names.push(groupText(name))
    }
    return covered.size === nodes.size ? names.join(', ') : undefined
  }

  private pointsOf(nodes: Iterable<number>): Vec3[] {
    return [...nodes].map((node) => pointOf(this.topology.mesh, node))
  }
}

const freeAxes = (planes: readonly Locus[]): number[] => [0, 1, 2].filter((k) => planes.every(({ axis }) => axis !== k))
