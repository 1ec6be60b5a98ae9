/** Geometry for setting a model up. It allocates, so element loops do without it. */
export type Vec3 = readonly [number, number, number]

export const AXES = ['x', 'y', 'z'] as const
export type Axis = (typeof AXES)[number]

export const vec3 = (values: ArrayLike<number>, at: number = 0): Vec3 => [values[at], values[at + 1], values[at + 2]]
export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
export const times = (a: Vec3, s: number): Vec3 => [a[0] * s, a[1] * s, a[2] * s]
export const dot3 = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const length3 = (a: Vec3): number => Math.sqrt(dot3(a, a))
export const distance = (a: Vec3, b: Vec3): number => length3(subtract(a, b))
export const normalize = (a: Vec3): Vec3 => times(a, 1 / length3(a))
export const unitAxis = (axis: number): Vec3 => [Number(axis === 0), Number(axis === 1), Number(axis === 2)]

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]

/** Some unit vector at right angles to a unit vector. */
export const perpendicular = (a: Vec3): Vec3 => normalize(cross(a, unitAxis(Math.abs(a[0]) < 0.6 ? 0 : 1)))

/** For messages: four digits, with what is negligible beside the largest component shown as 0. */
export function formatPoint(point: Vec3): string {
  const negligible = 1e-9 * Math.max(...point.map(Math.abs))
  return `(${point.map((value) => (Math.abs(value) <= negligible ? 0 : Number(value.toPrecision(4)))).join(', ')})`
}
