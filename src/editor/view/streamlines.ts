import { Box3, Matrix3, Vector3 } from 'three'
import type { Tessellation } from './tessellate'

/** The domain is divided into about this many boxes, in 2D and in 3D. Each box admits one streamline. */
const BOX_COUNT = { 2: 1400, 3: 500 }
const [STEPS_PER_BOX, MOST_STEPS] = [6, 2500]

/** Equal boxes over a domain, about `count` of them. */
class Boxes {
  readonly side: number
  private readonly counts: number[]

  constructor(
    private readonly bounds: Box3,
    dimension: number,
    count: number,
  ) {
    const size = bounds.getSize(new Vector3()).toArray()
    this.side = (size.slice(0, dimension).reduce((a, b) => a * b) / count) ** (1 / dimension)
    this.counts = size.map((length) => Math.floor(length / this.side) + 1)
  }

  at(point: Vector3): number {
    return this.number(this.along(point, 0), this.along(point, 1), this.along(point, 2))
  }

  *touching({ min, max }: Box3): Generator<number> {
    for (let i = this.along(min, 0); i <= this.along(max, 0); i++)
      for (let j = this.along(min, 1); j <= this.along(max, 1); j++)
        for (let k = this.along(min, 2); k <= this.along(max, 2); k++) yield this.number(i, j, k)
  }

  private along(point: Vector3, axis: number): number {
    return Math.floor((point.getComponent(axis) - this.bounds.min.getComponent(axis)) / this.side)
  }

  private number(i: number, j: number, k: number): number {
    return i + this.counts[0] * (j + this.counts[1] * k)
  }
}

/** Follows velocities through a volume, or a plane of constant z. They are linear in each piece of its tessellation. */
export class Tracer {
  private readonly dimension: 2 | 3
  private readonly simplices: readonly number[]
  private readonly bounds: Box3
  private readonly index: Boxes
  /** By box, where in `simplices` those that touch it start. */
  private readonly candidates = new Map<number, number[]>()
  private readonly inverses = new Map<number, Matrix3>()

  constructor(
    private readonly points: ArrayLike<number>,
    { triangles, tetrahedra }: Tessellation,
  ) {
    this.dimension = tetrahedra.length > 0 ? 3 : 2
    this.simplices = tetrahedra.length > 0 ? tetrahedra : triangles
    this.bounds = new Box3().setFromArray(points)
    this.index = new Boxes(this.bounds, this.dimension, this.simplices.length / 12)
    for (let first = 0; first < this.simplices.length; first += this.dimension + 1) {
      for (const box of this.index.touching(new Box3().setFromPoints(this.corners(first)))) {
        if (!this.candidates.get(box)?.push(first)) this.candidates.set(box, [first])
      }
    }
  }

  /** Lines spread evenly, after Jobard and Lefer: each starts in a box that is free, and ends in one that is not. */
  lines(velocity: ArrayLike<number>): Vector3[][] {
    const boxes = new Boxes(this.bounds, this.dimension, BOX_COUNT[this.dimension])
    const owners = new Map<number, Vector3>()
    const lines: Vector3[][] = []
    const count = this.simplices.length / (this.dimension + 1)
    for (let k = 1; k <= BOX_COUNT[this.dimension]; k++) {
      // Multiples of the golden ratio scatter the seeds over the cells.
      const corners = this.corners((this.dimension + 1) * Math.floor(count * ((k * 0.618034) % 1)))
      const seed = corners.reduce((sum, corner) => sum.add(corner)).divideScalar(corners.length)
      if (owners.has(boxes.at(seed))) continue
      const step = boxes.side / STEPS_PER_BOX
      const isFree = (point: Vector3): boolean => !owners.has(boxes.at(point))
      const line = [
        ...this.follow(velocity, seed, -step, isFree).reverse(),
        seed,
        ...this.follow(velocity, seed, step, isFree),
      ]
      if (line.length < 3 * STEPS_PER_BOX) continue
      for (const point of line) owners.set(boxes.at(point), seed)
      lines.push(line)
    }
    return lines
  }

  /** By the midpoint rule, in steps of equal length, until the line leaves the mesh, stagnates or closes. */
  follow(velocity: ArrayLike<number>, seed: Vector3, step: number, isFree: (point: Vector3) => boolean): Vector3[] {
    const line: Vector3[] = []
    let [at, heading] = [seed, this.direction(velocity, seed)]
    while (heading && line.length < MOST_STEPS) {
      const middle = this.direction(velocity, at.clone().addScaledVector(heading, step / 2))
      if (!middle || middle.dot(heading) < 0) break
      at = at.clone().addScaledVector(middle, step)
      heading = this.direction(velocity, at)
      if (!heading || !isFree(at)) break
      line.push(at)
      if (line.length > 4 && at.distanceTo(seed) < Math.abs(step)) break
    }
    return line
  }

  private direction(velocity: ArrayLike<number>, point: Vector3): Vector3 | undefined {
    const local = new Vector3()
    for (const first of this.candidates.get(this.index.at(point)) ?? []) {
      local.fromArray(this.points, 3 * this.simplices[first])
      const { x, y, z } = local.subVectors(point, local).applyMatrix3(this.inverse(first))
      const weights = [1 - x - y - z, x, y, z].slice(0, this.dimension + 1)
      if (weights.some((weight) => weight < -1e-6)) continue
      const sum = new Vector3()
      weights.forEach((weight, k) =>
        sum.addScaledVector(local.fromArray(velocity, 3 * this.simplices[first + k]), weight),
      )
      return sum.lengthSq() > 0 ? sum.normalize() : undefined
    }
    return undefined
  }

  /** Takes an offset from the first corner to barycentric coordinates. */
  private inverse(first: number): Matrix3 {
    let inverse = this.inverses.get(first)
    if (!inverse) {
      const [origin, ...others] = this.corners(first)
      const sides = [...others.flatMap((corner) => corner.sub(origin).toArray()), 0, 0, 1]
      this.inverses.set(first, (inverse = new Matrix3().fromArray(sides).invert()))
    }
    return inverse
  }

  private corners(first: number): Vector3[] {
    return this.simplices
      .slice(first, first + this.dimension + 1)
      .map((k) => new Vector3().fromArray(this.points, 3 * k))
  }
}
