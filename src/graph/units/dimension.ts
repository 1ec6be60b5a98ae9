/** The powers of force, length, time and angle. A mass is a force over an acceleration. */
export type Dimension = readonly [force: number, length: number, time: number, angle: number]

export const DIMENSIONLESS: Dimension = [0, 0, 0, 0]

const NAMED: Readonly<Record<string, Dimension>> = {
  1: DIMENSIONLESS,
  force: [1, 0, 0, 0],
  length: [0, 1, 0, 0],
  area: [0, 2, 0, 0],
  volume: [0, 3, 0, 0],
  'length⁴': [0, 4, 0, 0],
  'length⁵': [0, 5, 0, 0],
  time: [0, 0, 1, 0],
  'time²': [0, 0, 2, 0],
  mass: [1, -1, 2, 0],
  degrees: [0, 0, 0, 1],
}

/** The dimension of `a × b ^ power`. */
export const times = (a: Dimension, b: Dimension, power: number = 1): Dimension => [
  a[0] + power * b[0],
  a[1] + power * b[1],
  a[2] + power * b[2],
  a[3] + power * b[3],
]

/** Roots leave rounding errors in the powers. */
export const sameDimension = (a: Dimension, b: Dimension): boolean =>
  a.every((power, i) => Math.abs(power - b[i]) < 1e-9)

/** Reads a dimension as nodes declare it, such as `force × time / area`. Other words, such as `any`, give none. */
export function readDimension(text: string): Dimension | undefined {
  const words = `× ${text}`.split(' ')
  let dimension = DIMENSIONLESS
  for (let i = 0; i < words.length; i += 2) {
    if (!Object.hasOwn(NAMED, words[i + 1])) return undefined
    dimension = times(dimension, NAMED[words[i + 1]], words[i] === '/' ? -1 : 1)
  }
  return dimension
}
