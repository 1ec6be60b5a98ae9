import type { SparsePattern } from '../sparse'

/** The unknowns that separate the parts. */
export const INTERFACE = -1

/**
 * Gives each unknown a part from 0, or INTERFACE, such that no entry couples two parts. Sets are halved again and
 * again along breadth-first levels from a far corner, which cuts across their longest direction.
 */
export function partition(pattern: SparsePattern, count: number): Int32Array {
  const { size, columnStart, rows } = pattern
  const neighbours = Array.from({ length: size }, (): number[] => [])
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j] + 1; p < columnStart[j + 1]; p++) {
      neighbours[j].push(rows[p])
      neighbours[rows[p]].push(j)
    }
  }
  const parts = new Int32Array(size)

  const sweep = (members: readonly number[], start: number): number[] => {
    const waiting = new Set(members)
    const order: number[] = []
    for (const seed of [start, ...members]) {
      if (!waiting.delete(seed)) continue
      for (let next = order.push(seed) - 1; next < order.length; next++) {
        for (const other of neighbours[order[next]]) if (waiting.delete(other)) order.push(other)
      }
    }
    return order
  }
  const split = (members: readonly number[], first: number, pieces: number): void => {
    if (pieces === 1 || members.length < 2) return members.forEach((unknown) => (parts[unknown] = first))
    const order = sweep(members, sweep(members, members[0])[members.length - 1])
    const near = Math.floor(pieces / 2)
    const cut = Math.round((order.length * near) / pieces)
    split(order.slice(0, cut), first, near)
    split(order.slice(cut), first + near, pieces - near)
  }
  split([...parts.keys()], 0, count)
  return parts.map((part, unknown) => (neighbours[unknown].some((other) => parts[other] < part) ? INTERFACE : part))
}
