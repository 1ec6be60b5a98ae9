/** Finds what lies under the pointer. The camera is orthographic, so all of it is plane geometry on projected points. */

/** In pixels from the top left of the canvas. */
export type Pixel = readonly [x: number, y: number]

/** A point between some of the projected points. */
export interface Hit {
  readonly corners: readonly number[]
  readonly weights: readonly number[]
}

/** In the picture's units, in which the model has size 1. Facets lie this far from the curves that they stand for. */
const DEPTH_SLACK = 0.01

/** One component of `values`, which has `size` for each point, at a hit. */
export const valueAt = ({ corners, weights }: Hit, values: ArrayLike<number>, size = 1, component = 0): number =>
  corners.reduce((sum, corner, k) => sum + weights[k] * values[size * corner + component], 0)

export const pointAt = (hit: Hit, points: ArrayLike<number>): number[] =>
  [0, 1, 2].map((axis) => valueAt(hit, points, 3, axis))

export const hitOn = (point: number): Hit => ({ corners: [point], weights: [1] })

export const ARROWS: Readonly<Partial<Record<string, Pixel>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

export class Screen {
  /** `points` has the x and y of each in pixels, and its depth. `triangles` hide what lies behind them. */
  constructor(
    private readonly points: Float64Array,
    private readonly triangles: readonly number[],
  ) {}

  pixelOf(point: number): Pixel {
    return [this.points[3 * point], this.points[3 * point + 1]]
  }

  depthOf(hit: Hit): number {
    return valueAt(hit, this.points, 3, 2)
  }

  /** The foremost point of the triangles under a pixel. */
  surfaceAt([x, y]: Pixel, accepts: (hit: Hit) => boolean = () => true): Hit | undefined {
    const { points, triangles } = this
    const area = (a: number, b: number): number =>
      (points[3 * a] - x) * (points[3 * b + 1] - y) - (points[3 * a + 1] - y) * (points[3 * b] - x)
    let found: Hit | undefined
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [triangles[i], triangles[i + 1], triangles[i + 2]]
      const [u, v, w] = [area(b, c), area(c, a), area(a, b)]
      if (u * v < 0 || v * w < 0 || w * u < 0 || Math.abs(u + v + w) < 1e-6) continue
      const hit = { corners: [a, b, c], weights: [u, v, w].map((part) => part / (u + v + w)) }
      if ((!found || this.depthOf(hit) < this.depthOf(found)) && accepts(hit)) found = hit
    }
    return found
  }

  /** The nearest visible point of `segments` within `reach` pixels. */
  segmentNear([x, y]: Pixel, segments: readonly number[], reach: number): Hit | undefined {
    const near: [gap: number, hit: Hit][] = []
    for (let i = 0; i < segments.length; i += 2) {
      const [[ax, ay], [bx, by]] = [this.pixelOf(segments[i]), this.pixelOf(segments[i + 1])]
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)
      const t = Math.min(1, Math.max(0, along || 0))
      const gap = Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y)
      if (gap <= reach) near.push([gap, { corners: segments.slice(i, i + 2), weights: [1 - t, t] }])
    }
    // Of those that lie one behind the other, the foremost comes first.
    near.sort(([a, first], [b, second]) => a - b + this.depthOf(first) - this.depthOf(second))
    return near.find(([, hit]) => this.isVisible(hit))?.[1]
  }

  /** The nearest visible one of `points` within `reach` pixels. */
  pointNear([x, y]: Pixel, points: readonly number[], reach: number): number | undefined {
    const gapTo = (point: number): number => Math.hypot(this.points[3 * point] - x, this.points[3 * point + 1] - y)
    const near = points.filter((point) => gapTo(point) <= reach)
    near.sort((a, b) => gapTo(a) - gapTo(b) + this.points[3 * a + 2] - this.points[3 * b + 2])
    return near.find((point) => this.isVisible(hitOn(point)))
  }

  /** The next of `points` in a direction on the screen. Without one, the point stays. */
  step(from: number, [dx, dy]: Pixel, points: Iterable<number>): number {
    const [x, y] = this.pixelOf(from)
    let [best, least] = [from, Infinity]
    for (const point of points) {
      const [u, v] = [this.points[3 * point] - x, this.points[3 * point + 1] - y]
      const [ahead, aside] = [u * dx + v * dy, Math.abs(u * dy - v * dx)]
      const cost = ahead + 2 * aside + 300 * Math.abs(this.points[3 * point + 2] - this.points[3 * from + 2])
      if (ahead > 0.01 && aside < 2 * ahead && cost < least) [best, least] = [point, cost]
    }
    return best
  }

  private isVisible(hit: Hit): boolean {
    const [x, y, depth] = pointAt(hit, this.points)
    const cover = this.surfaceAt([x, y])
    return !cover || this.depthOf(cover) > depth - DEPTH_SLACK
  }
}
