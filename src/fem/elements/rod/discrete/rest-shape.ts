import { dot3, times, vec3, type Vec3 } from '../../../../mesh/vec3'
import { sideOf, type Edges, type Hinge } from './edges'

/** The shape in which a discrete rod is free of stress. */
export interface RestShape {
  /** By edge. */
  readonly lengths: Float64Array
  /** By half edge: how far its hinge's two curvatures and twist are from the drawn ones, in the section's axes. */
  readonly turns: Float64Array
}

/** By rows, the section's axes in those of a half's hinge. A curvature changes its sign with the direction of the rod. */
export function sectionAxesIn(edges: Edges, half: number, { axes }: Hinge): Vec3[] {
  return edges.axes[half >> 1].map((axis) => times(vec3(axes.map((own) => dot3(axis, own))), sideOf(half)))
}

/** That of a rod which has an axial `strain` as it is drawn, and perhaps a natural curvature. */
export function uniformRestShape(edges: Edges, strain: number, curvature?: Vec3): RestShape {
  const lengths = edges.lengths.map((length) => length / (1 + strain))
  const turns = new Float64Array(6 * edges.count)
  for (let half = 0; curvature && half < 2 * edges.count; half++) {
    if (!edges.hasHinge(half)) continue
    const hinge = edges.hinge(half)
    sectionAxesIn(edges, half, hinge).forEach((axis, k) => {
      turns[3 * half + k] = edges.span(half, lengths) * curvature[k] - 2 * hinge.tangent * axis[1]
    })
  }
  return { lengths, turns }
}

/** The six strains of a half edge in the drawn shape, in the section's axes. */
export function drawnStrains(edges: Edges, { lengths, turns }: RestShape, half: number): Float64Array {
  const curvature = times(vec3(turns, 3 * half), -1 / edges.span(half, lengths))
  return Float64Array.of(0, 0, edges.lengths[half >> 1] / lengths[half >> 1] - 1, ...curvature)
}
