import type { Field, Solution } from '../../graph/solution'
import { shoot, type KirchhoffRod, type Start } from '../../solve/shooting/kirchhoff'

const CELLS = 100

/**
 * The shapes from some starts, as displacements of a straight line along z. Each is turned about z so that it ends on the
 * side of +x. `units` are the length and the moment that the rod was scaled by.
 */
export function shotSolution(
  rod: KirchhoffRod,
  shapes: readonly { readonly start: Start; readonly steps: number }[],
  units: { readonly length: number; readonly moment: number },
): Solution {
  const heights = Array.from({ length: 2 * CELLS + 1 }, (_, k) => (k * units.length) / (2 * CELLS))
  return {
    data: shapes,
    frames: [...shapes.keys()],
    geometry: () => ({
      points: Float64Array.from(heights.flatMap((z) => [0, 0, z])),
      blocks: [{ shape: 'line', nodes: Int32Array.from({ length: 3 * CELLS }, (_, k) => k - Math.floor(k / 3)) }],
    }),
    fields(frame): Field[] {
      const [{ start, steps }, visited] = [shapes[frame], new Array<number[]>()]
      const stride = Math.ceil(steps / (2 * CELLS))
      shoot(rod, start, 2 * CELLS * stride, (...point) => visited.push(point))
      const points = visited.filter((_, k) => k % stride === 0)
      const angle = Math.atan2(points[2 * CELLS][1], points[2 * CELLS][0])
      const [cosine, sine] = [Math.cos(angle), Math.sin(angle)].map((value) => value * units.length)
      const moves = points.flatMap(([x, y, z], k) => [
        cosine * x + sine * y,
        cosine * y - sine * x,
        units.length * z - heights[k],
      ])
      return [
        { name: 'displacement', components: 3, values: Float64Array.from(moves) },
        { name: 'bendingMoment', components: 1, values: Float64Array.from(points, (point) => units.moment * point[3]) },
      ]
    },
  }
}
