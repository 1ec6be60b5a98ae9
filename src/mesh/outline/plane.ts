import type { BBox } from 'rbush'
import { formatPoint } from '../vec3'

/** A point or a vector in the plane z = 0. */
export type Vec2 = readonly [x: number, y: number]

export const minus = (a: Vec2, b: Vec2): Vec2 => [a[0] - b[0], a[1] - b[1]]
export const dot = (a: Vec2, b: Vec2): number => a[0] * b[0] + a[1] * b[1]
export const cross = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0]
export const distance = (a: Vec2, b: Vec2): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)

/** The point `from + scale × direction`. */
export const step = (from: Vec2, direction: Vec2, scale: number): Vec2 => [
  from[0] + scale * direction[0],
  from[1] + scale * direction[1],
]

export const between = (a: Vec2, b: Vec2, share: number = 0.5): Vec2 => step(a, minus(b, a), share)

export const meanOf = (points: readonly Vec2[]): Vec2 =>
  points.reduce((sum, point) => step(sum, point, 1 / points.length), [0, 0])

/** A quarter turn counter-clockwise. */
export const leftOf = ([x, y]: Vec2): Vec2 => [-y, x]

export function turned([x, y]: Vec2, angle: number): Vec2 {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return [x * cos - y * sin, x * sin + y * cos]
}

/** The turn from one direction to another, between −π and π. */
export const angleBetween = (a: Vec2, b: Vec2): number => Math.atan2(cross(a, b), dot(a, b))

export function boxOf(points: readonly Vec2[], margin: number = 0): BBox {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity }
  for (const [x, y] of points) {
    box.minX = Math.min(box.minX, x - margin)
    box.minY = Math.min(box.minY, y - margin)
    box.maxX = Math.max(box.maxX, x + margin)
    box.maxY = Math.max(box.maxY, y + margin)
  }
  return box
}

export const diagonalOf = ({ minX, minY, maxX, maxY }: BBox): number => Math.hypot(maxX - minX, maxY - minY)

export const formatPlace = ([x, y]: Vec2): string => formatPoint([x, y, 0]).replace(/, 0\)$/, ')')
