// Forward and back substitution. Both are bound by memory: they read each factor once, four columns at a time.
import { at, get, getIndex, set } from './address'
import { addLanes, dot, subtractFour, subtractScaled } from './columns'

/** The fields of a front's record, as ../multifrontal/factorize.ts writes them. */
enum Field {
  Size,
  Pivots,
  Equations,
  Unknowns,
  Lower,
  Upper,
  Inverse,
  Count,
}

/** Solves L D U x = b, and destroys b. `work` has room for the largest front. */
export function substitute(records: usize, fronts: i32, b: usize, x: usize, work: usize): void {
  for (let f = 0; f < fronts; f++) forward(records + f * Field.Count * 4, b, x, work)
  for (let f = fronts - 1; f >= 0; f--) backward(records + f * Field.Count * 4, x, work)
}

function forward(record: usize, b: usize, x: usize, work: usize): void {
  const size = getIndex(record, Field.Size)
  const pivots = getIndex(record, Field.Pivots)
  const equations = address(record, Field.Equations)
  const lower = address(record, Field.Lower)
  gather(work, b, equations, size)
  let j = 0
  for (; j + 4 <= pivots; j += 4) {
    const l0 = column(lower, size, j)
    const l1 = column(lower, size, j + 1)
    const l2 = column(lower, size, j + 2)
    const y0 = get(work, j)
    const y1 = get(work, j + 1) - y0 * get(l0, j + 1)
    const y2 = get(work, j + 2) - y0 * get(l0, j + 2) - y1 * get(l1, j + 2)
    set(work, j + 1, y1)
    set(work, j + 2, y2)
    set(work, j + 3, get(work, j + 3) - y0 * get(l0, j + 3) - y1 * get(l1, j + 3) - y2 * get(l2, j + 3))
    subtractFour(work, at(work, j), 1, l0, l1, l2, column(lower, size, j + 3), j + 4, size)
  }
  for (; j < pivots; j++) subtractScaled(work, get(work, j), column(lower, size, j), j + 1, size)
  for (let i = pivots; i < size; i++) set(b, getIndex(equations, i), get(work, i))
  divide(x, address(record, Field.Unknowns), address(record, Field.Inverse), work, pivots)
}

/** x[unknowns] = D⁻¹ y */
function divide(x: usize, unknowns: usize, inverse: usize, y: usize, pivots: i32): void {
  for (let j = 0; j < pivots; j++) {
    let value = get(inverse, 2 * j) * get(y, j)
    if (j > 0) value += get(inverse, 2 * j - 1) * get(y, j - 1)
    if (j + 1 < pivots) value += get(inverse, 2 * j + 1) * get(y, j + 1)
    set(x, getIndex(unknowns, j), value)
  }
}

function backward(record: usize, x: usize, work: usize): void {
  const size = getIndex(record, Field.Size)
  const pivots = getIndex(record, Field.Pivots)
  const unknowns = address(record, Field.Unknowns)
  const upper = address(record, Field.Upper)
  gather(work, x, unknowns, size)
  let j = pivots - 1
  for (; (j & 3) != 3; j--) set(work, j, get(work, j) - dot(column(upper, size, j), work, j + 1, size))
  for (j -= 3; j >= 0; j -= 4) backwardFour(upper, size, j, work)
  for (let i = 0; i < pivots; i++) set(x, getIndex(unknowns, i), get(work, i))
}

/** Finds entries j to j + 3 of x from those after them. */
function backwardFour(upper: usize, size: i32, j: i32, x: usize): void {
  const u0 = column(upper, size, j)
  const u1 = column(upper, size, j + 1)
  const u2 = column(upper, size, j + 2)
  const u3 = column(upper, size, j + 3)
  let sum0 = f64x2.splat(0)
  let sum1 = sum0
  let sum2 = sum0
  let sum3 = sum0
  // Rows are taken downwards in memory, like the columns and the fronts, which suits the processor's prefetching.
  let i = size - 2
  for (; i >= j + 4; i -= 2) {
    const known = v128.load(at(x, i))
    sum0 = f64x2.add(sum0, f64x2.mul(known, v128.load(at(u0, i))))
    sum1 = f64x2.add(sum1, f64x2.mul(known, v128.load(at(u1, i))))
    sum2 = f64x2.add(sum2, f64x2.mul(known, v128.load(at(u2, i))))
    sum3 = f64x2.add(sum3, f64x2.mul(known, v128.load(at(u3, i))))
  }
  // What is left: the triangle, and row j + 4 if the rows below were odd in number.
  finish(x, j + 3, u3, sum3, i + 2)
  finish(x, j + 2, u2, sum2, i + 2)
  finish(x, j + 1, u1, sum1, i + 2)
  finish(x, j, u0, sum0, i + 2)
}

/** Finds x[j], given its row's sum over the entries from `summedFrom` on. */
function finish(x: usize, j: i32, row: usize, sum: v128, summedFrom: i32): void {
  let value = get(x, j) - addLanes(sum)
  for (let i = summedFrom - 1; i > j; i--) value -= get(row, i) * get(x, i)
  set(x, j, value)
}

/** Where row 0 of packed column j would be, so that row i > j is entry i. */
function column(factor: usize, size: i32, j: i32): usize {
  return at(factor, j * size - (((j + 1) * (j + 2)) >> 1))
}

function gather(target: usize, source: usize, indices: usize, count: i32): void {
  for (let i = 0; i < count; i++) set(target, i, get(source, getIndex(indices, i)))
}

function address(record: usize, field: Field): usize {
  return getIndex(record, field) as usize
}
