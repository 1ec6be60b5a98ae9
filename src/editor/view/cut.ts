import { OBLIQUE } from './model-style'

/** A cutting plane, as the user sets it. */
export interface CutSettings {
  readonly normal: readonly number[]
  /** How far it lies along the normal, from 0 to 1 across the body as that is drawn. */
  readonly fraction: number
  /** The half towards the first camera is cut away, unless this is set. */
  readonly flipped: boolean
}

/** Points this near the plane are on it, so that a cut along the mesh shows one clean layer of faces. */
const ON_PLANE = 1e-6

const dot = (a: readonly number[], points: ArrayLike<number>, at: number = 0): number =>
  a[0] * points[at] + a[1] * points[at + 1] + a[2] * points[at + 2]

/** Three numbers that are not all zero, or nothing. */
export function parseNormal(text: string): number[] | undefined {
  const normal =
    text
      .replaceAll('−', '-')
      .match(/[^\s,;()]+/g)
      ?.map(Number) ?? []
  const length = Math.hypot(...normal)
  return normal.length === 3 && length > 0 && length < Infinity ? normal : undefined
}

/** The section of tetrahedra by a plane. Its vertices lie on their edges, and make triangles in threes. */
export class Cut {
  /** Of length 1, towards what is cut away. On the plane, normal · point = level. */
  readonly normal: readonly number[]
  readonly level: number
  /** Pairs of vertices, where the plane meets the faces of cells. */
  readonly edges: number[] = []
  private readonly heights: Float64Array
  /** For each vertex, the ends of its edge. */
  private readonly ends: number[] = []

  constructor(points: Float64Array, tetrahedra: readonly number[], { normal, fraction, flipped }: CutSettings) {
    const sign = dot(normal, OBLIQUE) < 0 === flipped ? 1 : -1
    this.normal = normal.map((x) => (sign * x) / Math.hypot(...normal))
    const along = new Float64Array(points.length / 3).map((_, k) => dot(this.normal, points, 3 * k))
    const [low, high] = [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))]
    const level = (this.level = low + (high - low) * (sign > 0 ? fraction : 1 - fraction))
    const heights = (this.heights = along.map((x) => (Math.abs(x - level) < ON_PLANE * (high - low) ? 0 : x - level)))
    for (let first = 0; first < tetrahedra.length; first += 4) {
      let below = 0
      for (let k = first; k < first + 4; k++) if (heights[tetrahedra[k]] < 0) below++
      if (below % 4 > 0) this.cross(tetrahedra.slice(first, first + 4))
    }
  }

  get triangles(): number[] {
    return [...Array(this.ends.length / 2).keys()]
  }

  keeps(point: number): boolean {
    return this.heights[point] <= 0
  }

  keepsPlace(place: readonly number[]): boolean {
    return dot(this.normal, place) <= this.level
  }

  /** At the vertices, from values of which each of the body's points has `size`. */
  sample(values: ArrayLike<number>, size: number = 1): Float64Array {
    const { ends, heights } = this
    return new Float64Array((size * ends.length) / 2).map((_, i) => {
      const [vertex, c] = [Math.floor(i / size), i % size]
      const [a, b] = [ends[2 * vertex], ends[2 * vertex + 1]]
      const t = heights[a] / (heights[a] - heights[b])
      return (1 - t) * values[size * a + c] + t * values[size * b + c]
    })
  }

  private cross(corners: readonly number[]): void {
    const [below, above] = [true, false].map((is) => corners.filter((k) => this.heights[k] < 0 === is))
    const crossed = below.flatMap((a) => above.map((b) => [a, b]))
    const order = crossed.length === 4 ? [0, 1, 2, 2, 1, 3] : [0, 1, 2]
    const onFace = [...crossed.keys()].filter((k) => !crossed[k].includes(corners[3]))
    for (const k of onFace) this.edges.push(this.ends.length / 2 + order.indexOf(k))
    for (const k of order) this.ends.push(...crossed[k])
  }
}
