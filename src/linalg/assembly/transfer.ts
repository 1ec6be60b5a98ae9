// Moves contributions into and out of a front of `size` × `size`, of which the first `pivots` are eliminated.
import { at, getIndex } from './address'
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
  for (let j = pivots; j < size; j++) {
    const first = symmetric ? j : pivots
    copyScaled(block, 1, at(front, j * size + first), 0, size - first)
    block = at(block, size - first)
  }
}
