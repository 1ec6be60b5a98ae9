import { rotateAbout } from '../transform'
import { add, cross, distance, length3, normalize, subtract, times, vec3, type Vec3 } from '../vec3'
import type { Card } from './abaqus-cards'
import { excerpt, type Source } from './source'

export type Move = (point: Vec3) => Vec3

export const stay: Move = (point) => point

const Z: Vec3 = [0, 0, 1]

/** An empty field is 0. */
export const realsOf = (source: Source, fields: readonly string[]): number[] =>
  fields.slice(0, fields.findLastIndex(Boolean) + 1).map((field) => source.real(field || '0', 'a coordinate'))

/** A missing coordinate is 0. */
export const pointAt = (values: readonly number[], first: number = 0): Vec3 =>
  vec3([0, 1, 2].map((k) => values[first + k] ?? 0))

/** From the coordinates of a keyword's SYSTEM option, whose angles are in degrees, to x, y and z. */
export function coordinatesOf(source: Source, { options }: Card): Move {
  const system = (options.get('SYSTEM') ?? 'R').toUpperCase()
  if (/^RC?$/.test(system)) return stay
  if (system === 'C') return ([r, theta, z]) => rotateAbout(Z, theta, [r, 0, z])
  if (system === 'S') return ([r, theta, phi]) => rotateAbout(Z, theta, rotateAbout([0, -1, 0], phi, [r, 0, 0]))
  throw source.error(`SYSTEM cannot be ${excerpt(system)}. Use R, C or S.`)
}

/** *SYSTEM: a line with the origin and a point on the x axis, and then one with a point in the plane of x and y. */
export function readSystem(source: Source, { rows }: Card): Move {
  const [first = [], second] = Array.from(rows, (row) => realsOf(source, row))
  const origin = pointAt(first)
  if (first.length <= 3) return (point) => add(origin, point)
  const along = subtract(pointAt(first, 3), origin)
  const normal = second ? cross(along, subtract(pointAt(second), origin)) : Z
  const across = cross(normal, along)
  if (length3(across) === 0) throw source.error('the points of *SYSTEM do not span a plane.')
  const axes = [cross(across, normal), across, normal].map(normalize)
  return (point) => axes.reduce((sum, axis, k) => add(sum, times(axis, point[k])), origin)
}

/** *INSTANCE: a line with a translation, and then one with two points of an axis and an angle in degrees. */
export function readPlacement(source: Source, { rows }: Card): Move {
  const lines: number[][] = []
  for (const row of rows) {
    const values = realsOf(source, row)
    if (lines.length === 0 ? values.length > 3 : lines.length > 1 || values.length !== 7) {
      throw source.error('an instance takes a line of 3 numbers to shift it, and then one of 7 to turn it.')
    }
    if (values.length === 7 && distance(vec3(values), vec3(values, 3)) === 0) {
      throw source.error('the two points of the axis coincide.')
    }
    lines.push(values)
  }
  const [shift = [], turn = [0, 0, 0, 0, 0, 1, 0]] = lines
  const [from, to] = [vec3(turn), vec3(turn, 3)]
  return (point) => add(from, rotateAbout(subtract(to, from), turn[6], subtract(add(point, pointAt(shift)), from)))
}
