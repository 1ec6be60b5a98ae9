import type { Graph } from './graph'
import { MaxHeap } from './max-heap'

export const LEFT = 0
export const RIGHT = 1
export const SEPARATOR = 2

/** Neither side may grow past this share of the graph. */
const LARGEST_SHARE = 0.65

/** Two sides with no edge between them, and the separator that keeps them apart. */
export class Bisection {
  /** The weights of the left side, the right side and the separator. */
  private readonly weightOf = new Int32Array(3)
  /** For a vertex of the separator: how much lighter the separator gets if it leaves. */
  private readonly gains: Int32Array
  private readonly queue = new MaxHeap()
  /** Pairs of a vertex and the part that it left, since the best state of this pass. */
  private readonly undo: number[] = []

  constructor(
    private readonly graph: Graph,
    readonly parts: Int32Array,
  ) {
    for (let v = 0; v < graph.size; v++) this.weightOf[parts[v]] += graph.weights[v]
    this.gains = new Int32Array(graph.size)
  }

  /** The separator's weight, with a mild penalty for unequal sides. */
  get cost(): number {
    const left = this.weightOf[LEFT] + 1
    const right = this.weightOf[RIGHT] + 1
    return (this.weightOf[SEPARATOR] + 1) * Math.sqrt(1 / left + 1 / right)
  }

  /** Pushes the separator towards each side in turn, until neither direction helps. */
  refine(): this {
    let growing = this.weightOf[LEFT] < this.weightOf[RIGHT] ? LEFT : RIGHT
    for (let idle = 0, pass = 0; idle < 2 && pass < 20; pass++, growing = 1 - growing) {
      idle = this.grow(growing) ? 0 : idle + 1
    }
    return this
  }

  /**
   * A pass in the manner of Fiduccia and Mattheyses: vertices leave the separator for one side, best first, and their
   * neighbours on the other side replace them. It climbs through worse states, then returns to the best one met.
   */
  private grow(side: number): boolean {
    const { graph, parts, queue, undo, weightOf } = this
    queue.size = 0
    for (let v = 0; v < graph.size; v++) if (parts[v] === SEPARATOR) this.enqueue(v, 1 - side)
    const patience = Math.min(2 * queue.size, 300)
    const heaviestSide = LARGEST_SHARE * (weightOf[LEFT] + weightOf[RIGHT] + weightOf[SEPARATOR])
    const initial = this.cost
    let best = initial

    for (let fruitless = 0; queue.size > 0 && fruitless < patience;) {
      const v = queue.pop()
      if (parts[v] !== SEPARATOR) continue
      if (weightOf[side] + graph.weights[v] > heaviestSide) break
      this.release(v, side)
      fruitless++
      if (this.cost < best) {
        best = this.cost
        undo.length = fruitless = 0
      }
    }
    for (let k = undo.length - 2; k >= 0; k -= 2) this.assign(undo[k], undo[k + 1])
    undo.length = 0
    return best < initial
  }

  private release(v: number, side: number): void {
    const { parts, gains, queue, undo } = this
    const { start, neighbours, weights } = this.graph
    const shrinking = 1 - side
    undo.push(v, SEPARATOR)
    this.assign(v, side)
    for (let p = start[v]; p < start[v + 1]; p++) {
      const u = neighbours[p]
      if (parts[u] !== shrinking) continue
      undo.push(u, shrinking)
      this.assign(u, SEPARATOR)
      this.enqueue(u, shrinking)
      // Gains only rise within a pass, so an outdated entry of the queue always comes after its replacement.
      for (let q = start[u]; q < start[u + 1]; q++) {
        const w = neighbours[q]
        if (parts[w] === SEPARATOR) queue.push(w, (gains[w] += weights[u]))
      }
    }
  }

  private enqueue(v: number, shrinking: number): void {
    const { start, neighbours, weights } = this.graph
    let gain = weights[v]
    for (let p = start[v]; p < start[v + 1]; p++) {
      if (this.parts[neighbours[p]] === shrinking) gain -= weights[neighbours[p]]
    }
    this.gains[v] = gain
    this.queue.push(v, gain)
  }

  private assign(v: number, part: number): void {
    this.weightOf[this.parts[v]] -= this.graph.weights[v]
    this.weightOf[part] += this.graph.weights[v]
    this.parts[v] = part
  }
}
