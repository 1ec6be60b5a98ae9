// Forward and back substitution through all the fronts.
import { get, getIndex, set } from './address'
import { solveLower, solveUpper } from './triangle'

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
  gather(work, b, equations, size)
  solveLower(address(record, Field.Lower), size, pivots, work)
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
  gather(work, x, unknowns, size)
  solveUpper(address(record, Field.Upper), size, pivots, work)
  for (let i = 0; i < pivots; i++) set(x, getIndex(unknowns, i), get(work, i))
}

function gather(target: usize, source: usize, indices: usize, count: i32): void {
  for (let i = 0; i < count; i++) set(target, i, get(source, getIndex(indices, i)))
}

function address(record: usize, field: Field): usize {
  return getIndex(record, field) as usize
}
