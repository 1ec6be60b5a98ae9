// Moves contributions into and out of a front of `size` × `size`, of which the first `pivots` are eliminated.
import { at, getIndex, setIndex } from './address'
import { copyScaled } from './columns'

/**
 * Adds a child's contribution, whose row and column i belong at `places[i]`. The places ascend, and are followed by room
 * for as many integers again.
 */
export function extendAdd(front: usize, size: i32, block: usize, blockSize: i32, places: usize, symmetric: bool): void {
  // A boundary is made of pieces of a few separators, so the rows come in long runs of adjacent places.
  const runLengths = places + ((blockSize as usize) << 2)
  for (let i = blockSize - 1, length = 0; i >= 0; i--) {
    length = getIndex(places, i + 1) == getIndex(places, i) + 1 ? length + 1 : 1
    setIndex(runLengths, i, length)
  }
  for (let j = 0; j < blockSize; j++) {
    const column = at(front, getIndex(places, j) * size)
    for (let i = symmetric ? j : 0; i < blockSize;) {
      const length = getIndex(runLengths, i)
      const end = at(block, length & ~1)
      let target = at(column, getIndex(places, i))
      for (; block != end; block += 16, target += 16) v128.store(target, f64x2.add(v128.load(target), v128.load(block)))
      if (length & 1) {
        store<f64>(target, load<f64>(target) + load<f64>(block))
        block += 8
      }
      i += length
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
