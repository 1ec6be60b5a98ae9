import type { Segment } from '../../../mesh/segments'
import { formatPoint, type Vec3 } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import { movingNodes, placeOf, requireOnLine, rodElements, type MovingNode } from '../../elements/slender'
import type { Discretization } from '../../model/discretization'

/** All points within `radius` of a core: the edge between two nodes of a rod, the centre of a ball, or a fixed shape. */
export interface Body {
  readonly source: string
  /** Two, one or none. Those of a section that cannot roll have no rotation. */
  readonly nodes: readonly MovingNode[]
  readonly radius: number
  /** Of an edge. That of a ball is its radius. */
  readonly length: number
  readonly mass: number
  /** Of an edge: about π times Young's modulus. */
  readonly modulus: number
  /** Given if it is fixed. */
  readonly core?: Core
}

/** A point, a line or a plane. */
export interface Core {
  readonly point: Vec3
  /** The part of a vector that leads away from it. */
  across(vector: Vec3): Vec3
  /** Of a plane. */
  readonly normal?: Vec3
}

export type Pair = readonly [moving: Body, other: Body]

export function edgesOf(discretization: Discretization, where: string): Body[] {
  const elements = rodElements(discretization, where, 'This contact')
  requireOnLine(elements, 'Contact')
  return elements.flatMap((each) => {
    const { source, radius, mass, section } = each.block
    const modulus = (4 * Math.min(section.bending[0], section.bending[1])) / radius ** 4
    const nodes = movingNodes(discretization, each).map((node) =>
      section.profile.corners ? { ...node, rotation: [] } : node,
    )
    return each.spans.map((length, k) => ({
      source,
      nodes: nodes.slice(k, k + 2),
      radius,
      length,
      mass: mass * length,
      modulus,
    }))
  })
}

export function endsOf({ nodes, core }: Body, at: Values): Segment {
  const first = core?.point ?? placeOf(nodes[0], at)
  return [first, nodes.length > 1 ? placeOf(nodes[1], at) : first]
}

/** The weight of each node at a share of the way along. */
export const sharesOf = ({ nodes }: Body, s: number): number[] => (nodes.length > 1 ? [1 - s, s] : nodes.map(() => 1))

/** Names them by where they were drawn. */
export function describe([a, b]: Pair): string {
  const [first, second] = [a, b].map(
    ({ source, nodes }) => `"${source}"${nodes.length > 1 ? ` at ${formatPoint(nodes[0].point)}` : ''}`,
  )
  return `${first} and ${second}`
}
