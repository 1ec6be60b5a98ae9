// Operations on rows `from` to `to` (excluded) of columns, two rows at a time.
import { at, get, set } from './address'

/** y = a x */
export function copyScaled(y: usize, a: f64, x: usize, from: i32, to: i32): void {
  const factor = f64x2.splat(a)
  let i = from
  for (; i + 1 < to; i += 2) v128.store(at(y, i), f64x2.mul(factor, v128.load(at(x, i))))
  if (i < to) set(y, i, a * get(x, i))
}

/** y = a x, for `count` entries that lie `yStep` and `xStep` apart. */
export function copyStrided(y: usize, yStep: i32, a: f64, x: usize, xStep: i32, count: i32): void {
  for (; count > 0; count--, y = at(y, yStep), x = at(x, xStep)) store<f64>(y, a * load<f64>(x))
}

/** y -= a x */
export function subtractScaled(y: usize, a: f64, x: usize, from: i32, to: i32): void {
  const factor = f64x2.splat(a)
  let i = from
  for (; i + 1 < to; i += 2) {
    v128.store(at(y, i), f64x2.sub(v128.load(at(y, i)), f64x2.mul(factor, v128.load(at(x, i)))))
  }
  if (i < to) set(y, i, get(y, i) - a * get(x, i))
}

/** y -= X a, where X and the matrix of which a is a row both have `height` rows and `count` columns. */
export function subtractCombination(y: usize, x: usize, a: usize, count: i32, from: i32, height: i32): void {
  let t = 0
  for (; t + 4 <= count; t += 4) subtractFour(y, at(x, t * height), at(a, t * height), from, height)
  for (; t < count; t++) subtractScaled(y, get(a, t * height), at(x, t * height), from, height)
}

function subtractFour(y: usize, x0: usize, a: usize, from: i32, height: i32): void {
  const x1 = at(x0, height)
  const x2 = at(x1, height)
  const x3 = at(x2, height)
  const a0 = v128.load64_splat(a)
  const a1 = v128.load64_splat(at(a, height))
  const a2 = v128.load64_splat(at(a, 2 * height))
  const a3 = v128.load64_splat(at(a, 3 * height))
  let i = from
  for (; i + 1 < height; i += 2) {
    const first = f64x2.add(f64x2.mul(a0, v128.load(at(x0, i))), f64x2.mul(a1, v128.load(at(x1, i))))
    const second = f64x2.add(f64x2.mul(a2, v128.load(at(x2, i))), f64x2.mul(a3, v128.load(at(x3, i))))
    v128.store(at(y, i), f64x2.sub(v128.load(at(y, i)), f64x2.add(first, second)))
  }
  if (i >= height) return
  const first = get(a, 0) * get(x0, i) + get(a, height) * get(x1, i)
  const second = get(a, 2 * height) * get(x2, i) + get(a, 3 * height) * get(x3, i)
  set(y, i, get(y, i) - (first + second))
}

export function dot(x: usize, y: usize, from: i32, to: i32): f64 {
  let sum = f64x2.splat(0)
  let i = from
  for (; i + 1 < to; i += 2) sum = f64x2.add(sum, f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))))
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1) + (i < to ? get(x, i) * get(y, i) : 0)
}

export function largestMagnitude(x: usize, from: i32, to: i32): f64 {
  let largest = f64x2.splat(0)
  let i = from
  for (; i + 1 < to; i += 2) largest = f64x2.pmax(largest, f64x2.abs(v128.load(at(x, i))))
  if (i < to) largest = f64x2.pmax(largest, f64x2.abs(v128.load64_splat(at(x, i))))
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1))
}

/** The row of the entry of largest magnitude, leaving out row `skipped`; -1 when all are zero. */
export function largestRow(x: usize, from: i32, to: i32, skipped: i32): i32 {
  let row = -1
  let largest: f64 = 0
  for (let i = from; i < to; i++) {
    if (i == skipped || abs(get(x, i)) <= largest) continue
    largest = abs(get(x, i))
    row = i
  }
  return row
}
