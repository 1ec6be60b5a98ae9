import { FACTORS } from '../../mesh/barycentric'
import { cellOf, nominalMesh, pointOf, type Mesh } from '../../mesh/mesh'
import { shapeOf, type Shape } from '../../mesh/shapes'
import { distance, dot3, length3, subtract, times, type Vec3 } from '../../mesh/vec3'
import { nodesOfElement, type ElementBlock } from '../elements/part'
import type { ElementPoint } from '../output/reader'
import { combinePoints } from './geometry'
import type { Interpolation } from './interpolation'

export interface Location extends ElementPoint {
  readonly block: ElementBlock
  /** How far it is from the point that was asked for. */
  readonly gap: number
  /** About the size of the element. */
  readonly span: number
}

/** Finds the elements nearest to a point, by way of a ball around each. It searches the mesh as it was before any imperfection. */
export class Locator {
  private readonly elements: { readonly block: ElementBlock; readonly element: number }[] = []
  /** The centre and the radius of each. */
  private readonly balls: Float64Array
  private readonly nominal: Mesh

  constructor(
    private readonly mesh: Mesh,
    blocks: readonly ElementBlock[],
  ) {
    const nominal = (this.nominal = nominalMesh(mesh))
    this.balls = new Float64Array(4 * blocks.reduce((count, { cells }) => count + cells.length, 0))
    for (const block of blocks) {
      const size = block.interpolation.nodes.length
      const shares = new Array<number>(size).fill(1 / size)
      for (let element = 0; element < block.cells.length; element++) {
        const nodes = nodesOfElement(block, element)
        const centre = combinePoints(nominal, nodes, shares)
        let radius = 0
        for (let k = 0; k < size; k++) radius = Math.max(radius, distance(centre, pointOf(nominal, nodes[k])))
        for (let c = 0; c < 4; c++) this.balls[4 * this.elements.length + c] = c < 3 ? centre[c] : 1.1 * radius
        this.elements.push({ block, element })
      }
    }
  }

  /** The nearest point that `accepts` takes, among the elements that may lie within `reach` or their own size of the target. */
  locateNear(target: Vec3, reach: number, accepts: (location: Location) => boolean): Location | undefined {
    const { balls } = this
    let best: Location | undefined
    this.elements.forEach(({ block, element }, k) => {
      const radius = balls[4 * k + 3]
      const away = Math.hypot(balls[4 * k] - target[0], balls[4 * k + 1] - target[1], balls[4 * k + 2] - target[2])
      if (away > radius + Math.min(Math.max(reach, radius), best?.gap ?? Infinity)) return
      const location = { ...nearestIn(this.nominal, block, element, target), block, element, span: 2 * radius }
      if (location.gap < (best?.gap ?? Infinity) && accepts(location)) best = location
    })
    return best && { ...best, point: this.placeOf(best) }
  }

  locate(target: Vec3): Location[] {
    const found: Location[] = []
    let gap = Infinity
    for (const { index, least } of nearestBalls(this.balls, ...target)) {
      if (least > gap) break
      const [{ block, element }, radius] = [this.elements[index], this.balls[4 * index + 3]]
      const nearest = nearestIn(this.nominal, block, element, target, gap < 1e-9 * radius)
      found.push({ ...nearest, block, element, span: 2 * radius })
      gap = Math.min(gap, found[found.length - 1].gap)
    }
    const [best] = found.sort((a, b) => a.gap - b.gap)
    return found
      .filter(({ point }) => distance(point, best.point) <= 1e-7 * best.span)
      .map((location) => ({ ...location, point: this.placeOf(location) }))
  }

  private placeOf({ block, element, xi }: Location): Vec3 {
    return combinePoints(this.mesh, nodesOfElement(block, element), block.interpolation.evaluate(xi).values)
  }
}

/** The balls that may hold the nearest element, by their least distance from the point. */
function nearestBalls(balls: Float64Array, x: number, y: number, z: number): { index: number; least: number }[] {
  const near: { index: number; least: number }[] = []
  let bound = Infinity
  for (let p = 0; p < balls.length; p += 4) {
    const away = length3([balls[p] - x, balls[p + 1] - y, balls[p + 2] - z])
    bound = Math.min(bound, away + balls[p + 3])
    if (away - balls[p + 3] <= bound) near.push({ index: p / 4, least: away - balls[p + 3] })
  }
  return near.filter(({ least }) => least <= bound).sort((a, b) => a.least - b.least)
}

/** With `onlyInside`, the point found for a target outside the element need not be the nearest. */
export function nearestIn(
  mesh: Mesh,
  block: ElementBlock,
  element: number,
  target: Vec3,
  onlyInside: boolean = false,
): Pick<Location, 'xi' | 'point' | 'gap'> {
  const { interpolation } = block
  const nodes = nodesOfElement(block, element)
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
      const step = componentsAlong(tangents, miss)
      const next = interpolation.clamp(xi.map((x, k) => step.reduce((sum, s, d) => sum + s * directions[d][k], x)))
      change = Math.hypot(...next.map((x, k) => x - xi[k]))
      xi = next
    }
    return xi
  }

  const corners = interpolation.nodes
  const centre = corners[0].map((_, k) => corners.reduce((sum, corner) => sum + corner[k] / corners.length, 0))
  const axes = centre.map((_, i) => centre.map((_, k) => Number(i === k)))
  // A member of high degree may wind, so the search starts from its nearest node.
  const gapAt = (i: number): number => distance(pointOf(mesh, nodes[i]), target)
  const winds = interpolation.dimension === 1 && corners.length > 3
  const inside = descend(
    winds ? corners[[...corners.keys()].reduce((a, b) => (gapAt(b) < gapAt(a) ? b : a))] : centre,
    axes,
  )
  const side = distance(pointOf(mesh, nodes[0]), pointOf(mesh, nodes[1]))
  if (onlyInside || placed(inside).gap < 1e-9 * side) return placed(inside)
  // Clamping finds the right side of the element but, if that is skewed, not the nearest point of it.
  const flats = flatsOf(shapeOf(cellOf(mesh, block.cells[element])), interpolation, axes)
  return [inside, ...flats.map((flat) => descend(inside, flat))].map(placed).reduce((a, b) => (b.gap < a.gap ? b : a))
}

/** The combination of the tangents that is nearest to a vector. One that vanishes, as at a pole, gets no share. */
function componentsAlong(tangents: readonly Vec3[], vector: Vec3, least: number = 0): number[] {
  if (tangents.length === 0) return []
  const [first, ...others] = tangents
  const negligible = least || 1e-16 * Math.max(...tangents.map((tangent) => dot3(tangent, tangent)))
  const shareOf = (v: Vec3): number => (dot3(first, first) > negligible ? dot3(v, first) / dot3(first, first) : 0)
  const across = (v: Vec3): Vec3 => subtract(v, times(first, shareOf(v)))
  const rest = componentsAlong(others.map(across), across(vector), negligible)
  return [rest.reduce((share, c, k) => share - c * shareOf(others[k]), shareOf(vector)), ...rest]
}

/** The directions that span each edge and each face of a reference cell. */
function flatsOf(shape: Shape, { nodes, dimension }: Interpolation, axes: number[][]): number[][][] {
  // Three nodes in a plane are a triangle, even if it is half of a quadrilateral cell.
  const simplex = nodes.length === 3 && dimension === 2 ? 2 : FACTORS[shape.name][0]
  const pairsOf = (items: number[][]): number[][][] => items.flatMap((a, i) => items.slice(0, i).map((b) => [a, b]))
  const edges = [...axes, ...pairsOf(axes.slice(0, simplex)).map(([a, b]) => b.map((x, k) => x - a[k]))]
  return [...edges.map((edge) => [edge]), ...(dimension === 3 ? pairsOf(edges) : [])]
}
