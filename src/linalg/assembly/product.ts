// The rank-k update, where a factorisation spends most of its time. Both operands are packed into strips of four rows,
// so that a 4 × 4 tile of the result stays in registers while they stream past (the scheme of Goto and van de Geijn).
import { at, get, set } from './address'
import { multiplyAdd } from './multiply-add'

/** This many packed rows stay in the second-level cache while every column visits them. */
const ROWS_PER_BLOCK = 256

/**
 * C -= A Bᵀ on rows and columns from `from` on. All three have `height` rows; A and B have `depth` columns.
 * Tiles overhang the edges of C by up to three rows and columns, where they subtract zero.
 */
export function subtractProduct(
  c: usize,
  a: usize,
  b: usize,
  depth: i32,
  from: i32,
  height: i32,
  lowerOnly: bool,
  scratch: usize,
): void {
  const size = height - from
  const packedA = scratch
  const packedB = at(scratch, (size + 3) * depth)
  packStrips(packedA, at(a, from), size, depth, height)
  packStrips(packedB, at(b, from), size, depth, height)
  const corner = at(c, from * height + from)
  for (let top = 0; top < size; top += ROWS_PER_BLOCK) {
    const bottom = min(top + ROWS_PER_BLOCK, size)
    const right = lowerOnly ? bottom : size
    for (let j = 0; j < right; j += 4) {
      for (let i = lowerOnly ? max(top, j) : top; i < bottom; i += 4) {
        subtractTile(at(corner, j * height + i), height, at(packedA, i * depth), at(packedB, j * depth), depth)
      }
    }
  }
}

function packStrips(packed: usize, source: usize, rows: i32, depth: i32, height: i32): void {
  let i = 0
  for (; i + 4 <= rows; i += 4) {
    for (let t = 0; t < depth; t++, packed += 32) {
      const strip = at(source, t * height + i)
      v128.store(packed, v128.load(strip))
      v128.store(packed, v128.load(strip, 16), 16)
    }
  }
  if (i == rows) return
  for (let t = 0; t < depth; t++, packed += 32) {
    for (let r = 0; r < 4; r++) set(packed, r, i + r < rows ? get(source, t * height + i + r) : 0)
  }
}

function subtractTile(c: usize, height: i32, a: usize, b: usize, depth: i32): void {
  let top0 = f64x2.splat(0)
  let top1 = top0
  let top2 = top0
  let top3 = top0
  let bottom0 = top0
  let bottom1 = top0
  let bottom2 = top0
  let bottom3 = top0
  const end = at(a, 4 * depth)
  do {
    const top = v128.load(a)
    const bottom = v128.load(a, 16)
    let weight = v128.load64_splat(b)
    top0 = multiplyAdd(top, weight, top0)
    bottom0 = multiplyAdd(bottom, weight, bottom0)
    weight = v128.load64_splat(b, 8)
    top1 = multiplyAdd(top, weight, top1)
    bottom1 = multiplyAdd(bottom, weight, bottom1)
    weight = v128.load64_splat(b, 16)
    top2 = multiplyAdd(top, weight, top2)
    bottom2 = multiplyAdd(bottom, weight, bottom2)
    weight = v128.load64_splat(b, 24)
    top3 = multiplyAdd(top, weight, top3)
    bottom3 = multiplyAdd(bottom, weight, bottom3)
    a += 32
    b += 32
  } while (a != end)
  subtractStrip(c, top0, bottom0)
  subtractStrip(at(c, height), top1, bottom1)
  subtractStrip(at(c, 2 * height), top2, bottom2)
  subtractStrip(at(c, 3 * height), top3, bottom3)
}

function subtractStrip(c: usize, top: v128, bottom: v128): void {
  v128.store(c, f64x2.sub(v128.load(c), top))
  v128.store(c, f64x2.sub(v128.load(c, 16), bottom), 16)
}
