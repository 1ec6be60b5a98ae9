// Forward and back substitution through a run of fronts. As in the factorisation, a front hands what it leaves to its
// parent alone, so the sums come out the same however the fronts are shared among threads.
import { at, get, getIndex, set } from './address'
import { solveLower, solveUpper } from './triangle'

/** The fields of a front's record, as ../multifrontal/substitution.ts writes them. */
enum Field {
  Size,
  Pivots,
  Equations,
  Unknowns,
  Lower,
  Upper,
  Inverse,
  /** The place of its vector on the stack. */
  Offset,
  /** Records, or 0 for none. */
  FirstChild,
  NextSibling,
  Count,
}

/**
 * x = D⁻¹ L⁻¹ b. `sums` is zero before and after, but for what other threads' fronts hand to the first one. For
 * several right-hand sides these four vectors repeat, `stride` bytes on, and each front serves all while it is in the cache.
 */
export function forward(
  record: usize,
  fronts: i32,
  b: usize,
  x: usize,
  sums: usize,
  stack: usize,
  sides: i32,
  stride: usize,
): void {
  for (; fronts > 0; fronts--, record += Field.Count * 4) {
    for (let side = 0, o: usize = 0; side < sides; side++, o += stride)
      forwardFront(record, b + o, x + o, sums + o, stack + o)
  }
}

/** x = U⁻¹ x */
export function backward(record: usize, fronts: i32, x: usize, scratch: usize, sides: i32, stride: usize): void {
  for (let f = fronts - 1; f >= 0; f--) {
    for (let side = 0, o: usize = 0; side < sides; side++, o += stride)
      backwardFront(record + f * Field.Count * 4, x + o, scratch)
  }
}

function forwardFront(record: usize, b: usize, x: usize, sums: usize, stack: usize): void {
  for (let child = address(record, Field.FirstChild); child != 0; child = address(child, Field.NextSibling)) {
    const equations = address(child, Field.Equations)
    const rest = at(stack, getIndex(child, Field.Offset))
    for (let i = getIndex(child, Field.Pivots), size = getIndex(child, Field.Size); i < size; i++) {
      const equation = getIndex(equations, i)
      set(sums, equation, get(sums, equation) + get(rest, i))
    }
  }
  const size = getIndex(record, Field.Size)
  const pivots = getIndex(record, Field.Pivots)
  const equations = address(record, Field.Equations)
  const scratch = at(stack, getIndex(record, Field.Offset))
  for (let i = 0; i < size; i++) {
    const equation = getIndex(equations, i)
    set(scratch, i, get(sums, equation) + (i < pivots ? get(b, equation) : 0))
    set(sums, equation, 0)
  }
  solveLower(address(record, Field.Lower), size, pivots, scratch)
  divide(x, address(record, Field.Unknowns), address(record, Field.Inverse), scratch, pivots)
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

function backwardFront(record: usize, x: usize, scratch: usize): void {
  const size = getIndex(record, Field.Size)
  const pivots = getIndex(record, Field.Pivots)
  const unknowns = address(record, Field.Unknowns)
  for (let i = 0; i < size; i++) set(scratch, i, get(x, getIndex(unknowns, i)))
  solveUpper(address(record, Field.Upper), size, pivots, scratch)
  for (let i = 0; i < pivots; i++) set(x, getIndex(unknowns, i), get(scratch, i))
}

function address(record: usize, field: Field): usize {
  return getIndex(record, field) as usize
}
