// A front's columns of L, or rows of U, as they are kept. Substitution is bound by memory, so they are laid out in the
// order in which it reads them, as one stream. Four columns make a block:
//
//   the six entries of their triangle, by rows | for each pair of rows below, a pair from each column | an odd last row
//
// Up to three columns are left over, and follow one by one.
import { at, get, set } from './address'
import { dot, subtractScaled } from './columns'

/** Entry (i, j) of the factor is entry `i * down + j * across` of the front. */
export function packTriangle(factor: usize, front: usize, size: i32, pivots: i32, down: i32, across: i32): void {
  let count = 0
  let j = 0
  for (; j + 4 <= pivots; j += 4) {
    const block = at(front, j * across)
    for (let i = 1; i < 4; i++)
      for (let k = 0; k < i; k++) set(factor, count++, get(block, (j + i) * down + k * across))
    let i = j + 4
    for (let entry = at(block, i * down); i + 1 < size; i += 2, count += 8, entry = at(entry, 2 * down)) {
      const row = at(factor, count)
      v128.store(row, pairAt(entry, down))
      v128.store(row, pairAt(at(entry, across), down), 16)
      v128.store(row, pairAt(at(entry, 2 * across), down), 32)
      v128.store(row, pairAt(at(entry, 3 * across), down), 48)
    }
    if (i < size) for (let k = 0; k < 4; k++) set(factor, count++, get(block, i * down + k * across))
  }
  for (; j < pivots; j++) for (let i = j + 1; i < size; i++) set(factor, count++, get(front, i * down + j * across))
}

function pairAt(entry: usize, down: i32): v128 {
  return v128.load64_lane(at(entry, down), v128.load64_zero(entry), 1)
}

/** x = L⁻¹ x */
export function solveLower(factor: usize, size: i32, pivots: i32, x: usize): void {
  let j = 0
  for (; j + 4 <= pivots; j += 4) forwardBlock(columnStart(factor, size, j), at(x, j), size - j)
  for (; j < pivots; j++) subtractScaled(at(x, j + 1), get(x, j), columnStart(factor, size, j), 0, size - j - 1)
}

/** x = U⁻¹ x */
export function solveUpper(factor: usize, size: i32, pivots: i32, x: usize): void {
  let j = pivots - 1
  for (; (j & 3) != 3; j--) set(x, j, get(x, j) - dot(columnStart(factor, size, j), at(x, j + 1), 0, size - j - 1))
  for (j -= 3; j >= 0; j -= 4) backwardBlock(columnStart(factor, size, j), at(x, j), size - j)
}

function columnStart(factor: usize, size: i32, j: i32): usize {
  return at(factor, j * size - ((j * (j + 1)) >> 1))
}

/** Where a block's row i starts, for an even i from 4 on. */
function rowStart(block: usize, i: i32): usize {
  return at(block, 4 * i - 10)
}

function forwardBlock(block: usize, x: usize, rows: i32): void {
  const x0 = get(x, 0)
  const x1 = get(x, 1) - get(block, 0) * x0
  const x2 = get(x, 2) - get(block, 1) * x0 - get(block, 2) * x1
  const x3 = get(x, 3) - get(block, 3) * x0 - get(block, 4) * x1 - get(block, 5) * x2
  set(x, 1, x1)
  set(x, 2, x2)
  set(x, 3, x3)
  const pair0 = f64x2.splat(x0)
  const pair1 = f64x2.splat(x1)
  const pair2 = f64x2.splat(x2)
  const pair3 = f64x2.splat(x3)
  let i = 4
  let row = rowStart(block, i)
  for (; i + 1 < rows; i += 2, row += 64) {
    const first = f64x2.add(f64x2.mul(pair0, v128.load(row)), f64x2.mul(pair1, v128.load(row, 16)))
    const second = f64x2.add(f64x2.mul(pair2, v128.load(row, 32)), f64x2.mul(pair3, v128.load(row, 48)))
    v128.store(at(x, i), f64x2.sub(v128.load(at(x, i)), f64x2.add(first, second)))
  }
  if (i < rows) set(x, i, get(x, i) - (x0 * get(row, 0) + x1 * get(row, 1) + x2 * get(row, 2) + x3 * get(row, 3)))
}

function backwardBlock(block: usize, x: usize, rows: i32): void {
  let i = rows & ~1
  let row = rowStart(block, i)
  // The sums of the first two columns and of the last two, starting with the odd row's terms.
  let head = f64x2.splat(0)
  let tail = head
  if (i < rows) {
    head = f64x2.mul(v128.load64_splat(at(x, i)), v128.load(row))
    tail = f64x2.mul(v128.load64_splat(at(x, i)), v128.load(row, 16))
  }
  let sum0 = f64x2.splat(0)
  let sum1 = sum0
  let sum2 = sum0
  let sum3 = sum0
  while (i > 4) {
    i -= 2
    row -= 64
    const known = v128.load(at(x, i))
    sum3 = f64x2.add(sum3, f64x2.mul(known, v128.load(row, 48)))
    sum2 = f64x2.add(sum2, f64x2.mul(known, v128.load(row, 32)))
    sum1 = f64x2.add(sum1, f64x2.mul(known, v128.load(row, 16)))
    sum0 = f64x2.add(sum0, f64x2.mul(known, v128.load(row)))
  }
  v128.store(x, f64x2.sub(v128.load(x), f64x2.add(head, sumsOfLanes(sum0, sum1))))
  v128.store(x, f64x2.sub(v128.load(x, 16), f64x2.add(tail, sumsOfLanes(sum2, sum3))), 16)
  const x3 = get(x, 3)
  const x2 = get(x, 2) - get(block, 5) * x3
  const x1 = get(x, 1) - get(block, 4) * x3 - get(block, 2) * x2
  set(x, 2, x2)
  set(x, 1, x1)
  set(x, 0, get(x, 0) - get(block, 3) * x3 - get(block, 1) * x2 - get(block, 0) * x1)
}

/** [a₀ + a₁, b₀ + b₁] */
function sumsOfLanes(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3))
}
