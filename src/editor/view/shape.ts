import { Box3, Triangle, Vector3 } from 'three'
import type { Geometry } from '../../graph/solution'
import { Tracer } from './streamlines'
import { tessellate, type Tessellation } from './tessellate'

/** A geometry, ready to be drawn. It is centred and of size 1, so that neither units nor single precision matter. */
export class Shape {
  readonly pieces: Tessellation
  /** The diagonal of its bounding box, in the model's units. */
  readonly size: number
  readonly points: Float64Array
  readonly bounds: Box3
  private readonly centre: number[]
  private tracer?: Tracer
  private border?: number[]

  constructor(readonly geometry: Geometry) {
    const box = new Box3().setFromArray(geometry.points)
    this.size = box.getSize(new Vector3()).length() || 1
    this.centre = box.getCenter(new Vector3()).toArray()
    this.pieces = tessellate(geometry)
    this.points = this.place(geometry.points)
    this.bounds = new Box3().setFromArray(this.points)
  }

  get isVolume(): boolean {
    return this.pieces.tetrahedra.length > 0
  }

  /** Whether it lies in a plane of constant z. */
  get isFlat(): boolean {
    return this.bounds.max.z < 1e-9
  }

  /** The edges that only one cell has, line cells, and the creases of volumes. */
  get outline(): readonly number[] {
    return (this.border ??= unshared(this.pieces.edges, this.points.length).concat(
      this.isVolume ? creases(this.pieces.triangles, this.points) : [],
    ))
  }

  /** From the model's coordinates to the picture's. */
  place(points: ArrayLike<number>): Float64Array {
    return Float64Array.from(points, (x, i) => (x - this.centre[i % 3]) / this.size)
  }

  /** From the picture's coordinates to the model's. */
  unplace(point: readonly number[]): number[] {
    return point.map((x, i) => x * this.size + this.centre[i])
  }

  /** An obstacle has no displacement, and stays. */
  displaced(displacement: Float64Array, scale: number): Float64Array {
    return this.points.map((x, i) => x + (scale * (displacement[i] || 0)) / this.size)
  }

  /** As the two ends of each segment. */
  streamlines(velocity: Float64Array, displaced?: Float64Array): number[] {
    const tracer = displaced
      ? new Tracer(displaced, this.pieces)
      : (this.tracer ??= new Tracer(this.points, this.pieces))
    const lines = tracer.lines(velocity.map((value) => value || 0))
    return lines.flatMap((line) => line.slice(1).flatMap((point, i) => [...line[i], ...point]))
  }
}

function unshared(edges: readonly number[], count: number): number[] {
  const once = new Map<number, number[]>()
  for (let i = 0; i < edges.length; i += 2) {
    const ends = edges.slice(i, i + 2)
    const key = Math.min(...ends) * count + Math.max(...ends)
    if (!once.delete(key)) once.set(key, ends)
  }
  return [...once.values()].flat()
}

/** The sides at which two triangles meet with a kink of more than 30°. */
function creases(triangles: readonly number[], points: Float64Array): number[] {
  const [normals, found] = [new Map<number, Vector3>(), [] as number[]]
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = triangles.slice(i, i + 3)
    const [a, b, c] = corners.map((k) => new Vector3().fromArray(points, 3 * k))
    const normal = Triangle.getNormal(a, b, c, new Vector3())
    corners.forEach((start, k) => {
      const end = corners[(k + 1) % 3]
      const key = Math.min(start, end) * points.length + Math.max(start, end)
      const other = normals.get(key)
      if (!other) normals.set(key, normal)
      else if (other.angleTo(normal) > Math.PI / 6) found.push(start, end)
    })
  }
  return found
}
