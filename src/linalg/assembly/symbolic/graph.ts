import { gather, Integers, integers, zeros } from './arrays'

/** An undirected graph. The neighbours of v are `neighbours[start[v]]` up to `start[v + 1]`, and never v itself. */
@unmanaged
export class Graph {
  constructor(
    readonly size: i32,
    readonly start: Integers,
    readonly neighbours: Integers,
    /** How many unknowns each vertex stands for. */
    readonly weights: Integers,
  ) {}

  /** Each edge counts at both ends. */
  get edgeCount(): i32 {
    return this.start[this.size]
  }

  totalWeight(): i32 {
    let sum = 0
    for (let v = 0; v < this.size; v++) sum += this.weights[v]
    return sum
  }

  /** The graph among `vertices`, numbered as they are listed. `scratch` is all −1, before and after. */
  subgraph(vertices: Integers, size: i32, scratch: Integers): Graph {
    let capacity = 0
    for (let k = 0; k < size; k++) {
      scratch[vertices[k]] = k
      capacity += this.start[vertices[k] + 1] - this.start[vertices[k]]
    }
    const start = zeros(size + 1)
    const neighbours = integers(capacity)
    for (let k = 0, count = 0; k < size; k++) {
      for (let p = this.start[vertices[k]], end = this.start[vertices[k] + 1]; p < end; p++) {
        const u = scratch[this.neighbours[p]]
        if (u >= 0) neighbours[count++] = u
      }
      start[k + 1] = count
    }
    for (let k = 0; k < size; k++) scratch[vertices[k]] = -1
    return new Graph(size, start, neighbours, gather(this.weights, vertices, size))
  }
}
