import RBush, { type BBox } from 'rbush'
import { boxOf, distance, formatPlace, type Vec2 } from '../plane'
import { centreOf, pointAt, reversed, type Side } from '../side'

interface Vertex extends BBox {
  readonly at: Vec2
  readonly edges: Set<Edge>
}

interface Edge {
  readonly side: Side
  readonly ends: readonly [Vertex, Vertex]
}

export interface Joined {
  readonly loops: Side[][]
  /** The sides that belong to no loop, and the places where they end in nothing. */
  readonly loose: Side[]
  readonly looseEnds: Vec2[]
}

/** Joins sides in any order and direction into loops, where their ends lie within `tolerance`. A repeated side counts once. */
export function joinSides(sides: readonly Side[], tolerance: number): Joined {
  const tree = new RBush<Vertex>()
  const vertices: Vertex[] = []
  const vertexAt = (at: Vec2): Vertex => {
    const [near] = tree.search(boxOf([at], tolerance))
    if (near) return near
    const vertex = { ...boxOf([at]), at, edges: new Set<Edge>() }
    tree.insert(vertex)
    vertices.push(vertex)
    return vertex
  }
  for (const { from, to, sweep } of sides) {
    const ends = [vertexAt(from), vertexAt(to)] as const
    const side = { from: ends[0].at, to: ends[1].at, sweep }
    const repeats = (other: Edge): boolean =>
      other.ends.includes(ends[1]) && distance(pointAt(other.side, 0.5), pointAt(side, 0.5)) <= 2 * tolerance
    if (ends[0] === ends[1] || [...ends[0].edges].some(repeats)) continue
    const edge = { side, ends }
    for (const end of ends) end.edges.add(edge)
  }

  /** Removes a chain of edges, and returns its sides. It goes on for as long as there is just one way. */
  const takeChain = (start: Vertex): Side[] => {
    const chain: Side[] = []
    let vertex = start
    do {
      const [edge] = vertex.edges
      for (const end of edge.ends) end.edges.delete(edge)
      const forwards = edge.ends[0] === vertex
      chain.push(forwards ? edge.side : reversed(edge.side))
      vertex = edge.ends[forwards ? 1 : 0]
    } while (vertex.edges.size === 1)
    return chain
  }

  const tips = vertices.filter(({ edges }) => edges.size === 1)
  const loose = tips.flatMap((tip) => (tip.edges.size === 1 ? takeChain(tip) : []))
  const fork = vertices.find(({ edges }) => edges.size > 2)
  if (fork) {
    throw new Error(
      `${fork.edges.size} lines meet at ${formatPlace(fork.at)}, so the outline is ambiguous. Delete the extra lines, or choose the outline’s layers.`,
    )
  }
  const loops = vertices.flatMap((vertex) => (vertex.edges.size > 0 ? [mergeArcs(takeChain(vertex), tolerance)] : []))
  return { loops, loose, looseEnds: tips.map(({ at }) => at) }
}

/** Curves are read in pieces. Those of one circle become one arc again, up to half a turn. */
function mergeArcs(loop: readonly Side[], tolerance: number): Side[] {
  const merged: Side[] = []
  for (const side of loop) {
    const last = merged.at(-1)
    const continues =
      last &&
      last.sweep * side.sweep > 0 &&
      Math.abs(last.sweep + side.sweep) < Math.PI + 1e-6 &&
      distance(centreOf(last), centreOf(side)) < tolerance / 100
    if (continues) merged[merged.length - 1] = { from: last.from, to: side.to, sweep: last.sweep + side.sweep }
    else merged.push(side)
  }
  return merged
}
