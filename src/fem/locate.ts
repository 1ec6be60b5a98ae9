import { Matrix, solve } from 'ml-matrix'
import { pointOf, type Mesh } from '../mesh/mesh'
import { distance, dot3, subtract, type Vec3 } from '../mesh/vec3'
import { combinePoints } from './geometry'
import { nodesOfElement, type Body } from './part'
import type { Spot } from './reader'

export interface Location extends Spot {
  readonly body: Body
  /** How far it is from the point that was asked for. */
  readonly gap: number
  /** About the size of the element. */
  readonly span: number
}

interface Ball {
  readonly body: Body
  readonly element: number
  readonly centre: Vec3
  readonly radius: number
}

/** Finds the elements nearest to a point, by way of a ball around each. */
export class Locator {
  private readonly balls: Ball[]

  constructor(
    private readonly mesh: Mesh,
    bodies: readonly Body[],
  ) {
    this.balls = bodies.flatMap((body) => {
      const shares = body.interpolation.nodes.map((_, _i, all) => 1 / all.length)
      return Array.from(body.cells, (_, element) => {
        const nodes = nodesOfElement(body, element)
        const centre = combinePoints(mesh, nodes, shares)
        const radius = 1.1 * nodes.reduce((most, node) => Math.max(most, distance(centre, pointOf(mesh, node))), 0)
        return { body, element, centre, radius }
      })
    })
  }

  locate(target: Vec3): Location[] {
    const { balls } = this
    let bound = Infinity
    for (const { centre, radius } of balls) bound = Math.min(bound, distance(centre, target) + radius)
    const leastTo = ({ centre, radius }: Ball): number => distance(centre, target) - radius
    const candidates = balls.filter((ball) => leastTo(ball) <= bound).sort((a, b) => leastTo(a) - leastTo(b))
    const found: Location[] = []
    let gap = Infinity
    for (const ball of candidates) {
      if (leastTo(ball) > gap) break
      const { body, element, radius } = ball
      found.push({ ...nearestIn(this.mesh, body, element, target), body, element, span: 2 * radius })
      gap = Math.min(gap, found[found.length - 1].gap)
    }
    const [best] = found.sort((a, b) => a.gap - b.gap)
    return found.filter(({ point }) => distance(point, best.point) <= 1e-7 * best.span)
  }
}

function nearestIn(mesh: Mesh, body: Body, element: number, target: Vec3): Pick<Location, 'xi' | 'point' | 'gap'> {
  const { interpolation } = body
  const nodes = nodesOfElement(body, element)
  const placed = (xi: readonly number[]): Pick<Location, 'xi' | 'point' | 'gap'> => {
    const point = combinePoints(mesh, nodes, interpolation.evaluate(xi).values)
    return { xi, point, gap: distance(point, target) }
  }
  /** Gauss–Newton within the flat that `directions` span. */
  const descend = (start: readonly number[], directions: readonly (readonly number[])[]): readonly number[] => {
    let xi = start
    for (let round = 0, change = 1; round < 20 && change > 1e-11; round++) {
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
  if (placed(inside).gap < 1e-9 * distance(pointOf(mesh, nodes[0]), pointOf(mesh, nodes[1]))) return placed(inside)
  // Clamping finds the right side of the element but, if that is skewed, not the nearest point of it.
  const sides = corners.length === 3 && interpolation.dimension === 2 ? [...axes, [1, -1]] : axes
  return [inside, ...sides.map((side) => descend(inside, [side]))].map(placed).reduce((a, b) => (b.gap < a.gap ? b : a))
}
