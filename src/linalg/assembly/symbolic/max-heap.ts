import { Integers, integers } from './arrays'

/** A priority queue of integers. An item may be in it more than once. */
@unmanaged
export class MaxHeap {
  private readonly items: Integers
  private readonly priorities: Integers
  size: i32 = 0

  constructor(capacity: i32) {
    this.items = integers(capacity)
    this.priorities = integers(capacity)
  }

  push(item: i32, priority: i32): void {
    const items = this.items
    const priorities = this.priorities
    let hole = this.size++
    while (hole > 0) {
      const parent = (hole - 1) >> 1
      if (priorities[parent] > priority) break
      items[hole] = items[parent]
      priorities[hole] = priorities[parent]
      hole = parent
    }
    items[hole] = item
    priorities[hole] = priority
  }

  pop(): i32 {
    const items = this.items
    const priorities = this.priorities
    const top = items[0]
    const last = --this.size
    let hole = 0
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && priorities[child + 1] > priorities[child]) child++
      if (priorities[child] <= priorities[last]) break
      items[hole] = items[child]
      priorities[hole] = priorities[child]
      hole = child
    }
    items[hole] = items[last]
    priorities[hole] = priorities[last]
    return top
  }
}
