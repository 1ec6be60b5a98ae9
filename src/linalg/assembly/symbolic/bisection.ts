import { Integers, integers, zeros } from './arrays'
import { Graph } from './graph'
import { MaxHeap } from './max-heap'
import { mark, release } from './stack'

export const LEFT = 0
export const RIGHT = 1
export const SEPARATOR = 2

/** Neither side may grow past this share of the graph. */
const LARGEST_SHARE = 0.65

/** Two sides with no edge between them, and the separator that keeps them apart. */
@unmanaged
export class Bisection {
  /** The weights of the left side, the right side and the separator. */
  readonly weightOf: Integers = zeros(3)

  constructor(
    readonly graph: Graph,
    readonly parts: Integers,
  ) {
    for (let v = 0; v < graph.size; v++) this.weightOf.add(parts[v], graph.weights[v])
  }

  /** The separator's weight, with a mild penalty for unequal sides. */
  cost(): f64 {
    const left = (this.weightOf[LEFT] + 1) as f64
    const right = (this.weightOf[RIGHT] + 1) as f64
    return ((this.weightOf[SEPARATOR] + 1) as f64) * sqrt(1 / left + 1 / right)
  }

  /** Pushes the separator towards each side in turn, until neither direction helps. */
  refine(): Bisection {
    let growing = this.weightOf[LEFT] < this.weightOf[RIGHT] ? LEFT : RIGHT
    for (let idle = 0, passes = 0; idle < 2 && passes < 20; passes++, growing = 1 - growing) {
      const marked = mark()
      idle = new Pass(this, this.graph, growing).run() ? 0 : idle + 1
      release(marked)
    }
    return this
  }

  assign(v: i32, part: i32): void {
    const weight = this.graph.weights[v]
    this.weightOf.add(this.parts[v], -weight)
    this.weightOf.add(part, weight)
    this.parts[v] = part
  }
}

/**
 * A pass in the manner of Fiduccia and Mattheyses: vertices leave the separator for one side, best first, and their
 * neighbours on the other side replace them. It climbs through worse states, then returns to the best one met.
 */
@unmanaged
class Pass {
  /** For a vertex of the separator: how much lighter the separator gets if it leaves. */
  private readonly gains: Integers
  private readonly queue: MaxHeap
  /** The vertices that have moved since the best state. Each moves at most twice: into the separator, and out of it. */
  private readonly moved: Integers
  private moves: i32 = 0

  constructor(
    private readonly bisection: Bisection,
    private readonly graph: Graph,
    private readonly growing: i32,
  ) {
    this.gains = integers(graph.size)
    this.queue = new MaxHeap(graph.size + graph.edgeCount)
    this.moved = integers(2 * graph.size)
  }

  /** Says whether the cost fell. */
  run(): bool {
    const bisection = this.bisection
    const parts = bisection.parts
    const weightOf = bisection.weightOf
    for (let v = 0, size = this.graph.size; v < size; v++) if (parts[v] == SEPARATOR) this.enqueue(v)
    const patience = min(2 * this.queue.size, 300)
    const heaviestSide = (LARGEST_SHARE * ((weightOf[LEFT] + weightOf[RIGHT] + weightOf[SEPARATOR]) as f64)) as i32
    const initial = bisection.cost()
    let best = initial

    for (let fruitless = 0; this.queue.size > 0 && fruitless < patience;) {
      const v = this.queue.pop()
      if (parts[v] != SEPARATOR) continue
      if (weightOf[this.growing] + this.graph.weights[v] > heaviestSide) break
      this.leaveSeparator(v)
      fruitless++
      const cost = bisection.cost()
      if (cost < best) {
        best = cost
        this.moves = fruitless = 0
      }
    }
    for (let k = this.moves - 1; k >= 0; k--) {
      const v = this.moved[k]
      bisection.assign(v, parts[v] == SEPARATOR ? 1 - this.growing : SEPARATOR)
    }
    return best < initial
  }

  private leaveSeparator(v: i32): void {
    const parts = this.bisection.parts
    const start = this.graph.start
    const neighbours = this.graph.neighbours
    this.move(v, this.growing)
    for (let p = start[v]; p < start[v + 1]; p++) {
      const u = neighbours[p]
      if (parts[u] != 1 - this.growing) continue
      this.move(u, SEPARATOR)
      this.enqueue(u)
      // Gains only rise within a pass, so an outdated entry of the queue always comes after its replacement.
      for (let q = start[u], end = start[u + 1]; q < end; q++) {
        const w = neighbours[q]
        if (parts[w] != SEPARATOR) continue
        this.gains.add(w, this.graph.weights[u])
        this.queue.push(w, this.gains[w])
      }
    }
  }

  private enqueue(v: i32): void {
    const graph = this.graph
    const parts = this.bisection.parts
    const shrinking = 1 - this.growing
    let gain = graph.weights[v]
    for (let p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
      const u = graph.neighbours[p]
      gain -= graph.weights[u] * i32(parts[u] == shrinking)
    }
    this.gains[v] = gain
    this.queue.push(v, gain)
  }

  private move(v: i32, part: i32): void {
    this.moved[this.moves] = v
    this.moves++
    this.bisection.assign(v, part)
  }
}
