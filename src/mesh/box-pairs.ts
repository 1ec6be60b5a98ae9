/** A box may span this many cells of the grid along an axis. */
const MOST_CELLS = 8

/**
 * The pairs i < j of boxes that meet, in order. Each box is six numbers: its low corner and its high one. They are sorted
 * into a grid of about their own size, so the time grows with their number and that of the pairs.
 */
export function boxPairs(boxes: Float64Array): [number, number][] {
  const count = boxes.length / 6
  const sizes = Array.from({ length: count }, (_, i) =>
    Math.max(...[0, 1, 2].map((c) => boxes[6 * i + 3 + c] - boxes[6 * i + c])),
  )
  const width =
    Math.max(sizes.reduce((a, b) => a + b, 0) / count, sizes.reduce((a, b) => Math.max(a, b), 0) / MOST_CELLS) || 1
  const cellOf = (coordinate: number): number => Math.floor(coordinate / width)
  const meet = (i: number, j: number, c: number): boolean =>
    boxes[6 * i + c] <= boxes[6 * j + 3 + c] && boxes[6 * j + c] <= boxes[6 * i + 3 + c]

  // Cells that share a key only make for more tests.
  const [grid, pairs, seenBy] = [
    new Map<number, number[]>(),
    new Array<[number, number]>(),
    new Int32Array(count).fill(-1),
  ]
  for (let j = 0; j < count; j++) {
    const [x0, y0, z0, x1, y1, z1] = Array.from(boxes.subarray(6 * j, 6 * j + 6), cellOf)
    if (!Number.isSafeInteger(x0 + y0 + z0 + x1 + y1 + z1 + 2 * MOST_CELLS)) continue
    for (let x = x0; x <= x1; x++)
      for (let y = y0; y <= y1; y++)
        for (let z = z0; z <= z1; z++) {
          const key = (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) >> 2
          const others = grid.get(key) ?? []
          for (const i of others) {
            if (i !== j && seenBy[i] !== j && meet(i, j, 0) && meet(i, j, 1) && meet(i, j, 2)) pairs.push([i, j])
            seenBy[i] = j
          }
          grid.set(key, others)
          others.push(j)
        }
  }
  return pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1])
}
