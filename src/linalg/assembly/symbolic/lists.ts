import { Integers, integers, zeros } from './arrays'

/** Lists of integers, end to end. Once all are full, list k is `items[start[k]]` up to `start[k + 1]`. */
@unmanaged
export class Lists {
  readonly start: Integers
  readonly items: Integers

  /** Empty lists, with room for `lengths[k]` items in list k. */
  constructor(lengths: Integers, count: i32) {
    const start = zeros(count + 1)
    let total = 0
    for (let k = 0; k < count; total += lengths[k++]) start[k + 1] = total
    this.start = start
    this.items = integers(total)
  }

  append(k: i32, item: i32): void {
    const end = this.start[k + 1]
    this.items[end] = item
    this.start[k + 1] = end + 1
  }
}

/** List k holds, in ascending order, the indices whose key is k. Negative keys are left out. */
export function indicesByKey(keys: Integers, length: i32, keyCount: i32): Lists {
  const counts = zeros(keyCount)
  for (let i = 0; i < length; i++) if (keys[i] >= 0) counts.add(keys[i], 1)
  const lists = new Lists(counts, keyCount)
  for (let i = 0; i < length; i++) if (keys[i] >= 0) lists.append(keys[i], i)
  return lists
}
