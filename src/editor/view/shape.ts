import { Box3, Vector3 } from 'three'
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

  /** The edges that only one cell has, and line cells. */
  get outline(): readonly number[] {
    return (this.border ??= unshared(this.pieces.edges, this.points.length))
  }

  /** From the model's coordinates to the picture's. */
  place(points: ArrayLike<number>): Float64Array {
    return Float64Array.from(points, (x, i) => (x - this.centre[i % 3]) / this.size)
  }

  /** From the picture's coordinates to the model's. */
  unplace(point: readonly number[]): number[] {
    return point.map((x, i) => x * this.size + this.centre[i])
  }

  /** The plane across `axis` at a fraction of the shape's extent. */
  planeOf({ axis, fraction }: { axis: number; fraction: number }): { axis: number; level: number } {
    return { axis, level: (2 * fraction - 1) * this.bounds.max.getComponent(axis) }
  }

  displaced(displacement: Float64Array, scale: number): Float64Array {
    return this.points.map((x, i) => x + (scale * displacement[i]) / this.size)
  }

  /** As the two ends of each segment. */
  streamlines(velocity: Float64Array): number[] {
    const lines = (this.tracer ??= new Tracer(this.points, this.pieces)).lines(velocity)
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
