import { Matrix, solve } from 'ml-matrix'
import { pointOf } from '../mesh/mesh'
import { distance, dot3, subtract, type Vec3 } from '../mesh/vec3'
import { combinePoints } from './geometry'
import { nodesOfElement, type Body } from './part'
import type { Site } from './site'

/** A point of an element. */
export interface Location {
  readonly body: Body
  readonly element: number
  readonly xi: readonly number[]
  readonly point: Vec3
  /** How far it is from the point that was asked for. */
  readonly gap: number
  /** About the size of the element. */
  readonly span: number
}

/** The point of the model nearest to `target`. */
export function locate(site: Site, target: Vec3): Location {
  const { mesh } = site
  const candidates = site.bodies.flatMap((body) =>
    Array.from(body.cells, (_, element) => {
      const nodes = nodesOfElement(body, element)
      const corner = pointOf(mesh, nodes[0])
      const span = nodes.reduce((most, node) => Math.max(most, distance(corner, pointOf(mesh, node))), 0)
      return { body, element, span, least: distance(corner, target) - 1.1 * span }
    }),
  )
  let best: Location | undefined
  for (const { body, element, span, least } of candidates.sort((a, b) => a.least - b.least)) {
    if (best && (least > best.gap || best.gap < 1e-12 * span)) break
    const found = nearestIn(site, body, element, target)
    if (!best || found.gap < best.gap) best = { ...found, body, element, span }
  }
  if (!best) throw new Error('The model has no elements.')
  return best
}

function nearestIn({ mesh }: Site, body: Body, element: number, target: Vec3): Pick<Location, 'xi' | 'point' | 'gap'> {
  const { interpolation } = body
  const nodes = nodesOfElement(body, element)
  const placed = (xi: readonly number[]): Pick<Location, 'xi' | 'point' | 'gap'> => {
    const point = combinePoints(mesh, nodes, interpolation.evaluate(xi).values)
    return { xi, point, gap: distance(point, target) }
  }
  /** Gauss–Newton within the flat that `directions` span. */
  const descend = (start: readonly number[], directions: readonly (readonly number[])[]): readonly number[] => {
    let xi = start
    for (let round = 0, change = 1; round < 20 && change > 1e-14; round++) {
      const { values, gradients } = interpolation.evaluate(xi)
      const miss = subtract(target, combinePoints(mesh, nodes, values))
      const tangents = directions.map((direction) =>
        combinePoints(
          mesh,
          nodes,
          values.map((_, i) => direction.reduce((sum, d, k) => sum + d * gradients[k][i], 0)),
        ),
      )
      const metric = tangents.map((a) => tangents.map((b) => dot3(a, b)))
      const step = solve(metric, Matrix.columnVector(tangents.map((a) => dot3(a, miss))), true).to1DArray()
      const next = interpolation.clamp(xi.map((x, k) => step.reduce((sum, s, d) => sum + s * directions[d][k], x)))
      change = Math.hypot(...next.map((x, k) => x - xi[k]))
      xi = next
    }
    return xi
  }

  const corners = interpolation.nodes
  const centre = corners[0].map((_, k) => corners.reduce((sum, corner) => sum + corner[k] / corners.length, 0))
  const axes = Matrix.eye(interpolation.dimension).to2DArray()
  const inside = descend(centre, axes)
  // Clamping finds the right side of the element but, if that is skewed, not the nearest point of it.
  const sides = corners.length === 3 && interpolation.dimension === 2 ? [...axes, [1, -1]] : axes
  return [inside, ...sides.map((side) => descend(inside, [side]))].map(placed).reduce((a, b) => (b.gap < a.gap ? b : a))
}
