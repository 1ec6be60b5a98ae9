// The product's update kernel, called as a factorisation calls it.
import { at } from '../../../../src/linalg/assembly/address'
import { subtractProduct } from '../../../../src/linalg/assembly/product'

/** As many pivots as a panel has. */
const DEPTH = 32

/** Updates the lower triangle of a front, packing included. Returns the number of useful operations. */
export function update(size: i32): f64 {
  const front = (__heap_base + 63) & ~63
  const a = at(front, (size + 8) * (size + 8))
  const b = at(a, size * DEPTH)
  subtractProduct(front, a, b, DEPTH, 0, size, true, at(b, size * DEPTH))
  return f64(size) * (size + 1) * DEPTH
}
