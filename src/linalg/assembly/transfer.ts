// Moves numbers into and out of a front of `size` × `size`, of which the first `pivots` are eliminated.
import { at, get, getIndex, set } from './address'
import { copyScaled } from './columns'

/** Adds a child's contribution, whose row and column i belong at `places[i]`. The places ascend. */
export function extendAdd(front: usize, size: i32, block: usize, blockSize: i32, places: usize, symmetric: bool): void {
  for (let j = 0; j < blockSize; j++) {
    const column = at(front, getIndex(places, j) * size)
    for (let i = symmetric ? j : 0; i < blockSize;) {
      const place = getIndex(places, i)
      const target = at(column, place)
      // The unknowns of a mesh node stay together, so most rows come in adjacent pairs.
      if (i + 1 < blockSize && getIndex(places, i + 1) == place + 1) {
        v128.store(target, f64x2.add(v128.load(target), v128.load(block)))
        block += 16
        i += 2
      } else {
        store<f64>(target, load<f64>(target) + load<f64>(block))
        block += 8
        i++
      }
    }
  }
}

/** Copies out what remains after elimination, by columns: all of it, or its lower triangle. */
export function packContribution(block: usize, front: usize, size: i32, pivots: i32, symmetric: bool): void {
  for (let j = pivots; j < size; j++) block = append(block, at(front, j * size), symmetric ? j : pivots, size)
}

/** Copies out L, each column from below its unit diagonal. */
export function packColumns(factor: usize, front: usize, size: i32, pivots: i32): void {
  for (let j = 0; j < pivots; j++) factor = append(factor, at(front, j * size), j + 1, size)
}

/** Copies out Uᵀ, in the layout of L. */
export function packRows(factor: usize, front: usize, size: i32, pivots: i32): void {
  for (let i = 0; i < pivots; i++) {
    for (let j = i + 1; j < size; j++, factor += 8) set(factor, 0, get(front, j * size + i))
  }
}

function append(target: usize, column: usize, from: i32, to: i32): usize {
  copyScaled(target, 1, at(column, from), 0, to - from)
  return at(target, to - from)
}
