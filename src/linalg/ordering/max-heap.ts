/** A priority queue of integers. An item may be in it more than once. */
export class MaxHeap {
  private readonly items: number[] = []
  private readonly priorities: number[] = []
  size = 0

  push(item: number, priority: number): void {
    const { items, priorities } = this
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

  pop(): number {
    const { items, priorities } = this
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
