/*
 * Numbers in six bytes, with eleven digits. Single precision would not do: strains and reactions are small differences
 * of large displacements.
 */

/** Drops the first of the four 16-bit words of each double, which is the least significant. */
export function compact(values: Float64Array): Uint16Array {
  const words = new Uint16Array(values.buffer, values.byteOffset, 4 * values.length)
  const kept = new Uint16Array(3 * values.length)
  for (let from = 1, to = 0; to < kept.length; from += 4, to += 3) {
    kept[to] = words[from]
    kept[to + 1] = words[from + 1]
    kept[to + 2] = words[from + 2]
  }
  return kept
}

export function expand(kept: Uint16Array): Float64Array {
  const values = new Float64Array(kept.length / 3)
  const words = new Uint16Array(values.buffer)
  for (let from = 0, to = 1; from < kept.length; from += 3, to += 4) {
    words[to] = kept[from]
    words[to + 1] = kept[from + 1]
    words[to + 2] = kept[from + 2]
  }
  return values
}
