import type { Graph } from './graph'

/**
 * Reorders a few `vertices` in place, always taking the one with the lightest neighbourhood next. Their neighbours in
 * the separators around them count too, or the vertices along those would seem cheap and go first.
 * The elimination graph is held as rows of bits. `scratch` is all -1, before and after.
 */
export function orderByMinimumDegree(graph: Graph, vertices: Int32Array, scratch: Int32Array): void {
  const { start, neighbours } = graph
  const count = vertices.length
  const known = withNeighbours(graph, vertices, scratch)
  const weights = known.map((v) => graph.weights[v])
  const words = (known.length + 31) >> 5
  const adjacency = new Int32Array(count * words)
  const degrees = new Float64Array(count)

  for (let k = 0; k < count; k++) {
    adjacency[k * words + (k >> 5)] |= 1 << k
    for (let p = start[known[k]]; p < start[known[k] + 1]; p++) {
      const local = scratch[neighbours[p]]
      adjacency[k * words + (local >> 5)] |= 1 << local
      degrees[k] += weights[local]
    }
  }
  for (const v of known) scratch[v] = -1

  const inheritNeighbours = (k: number, pivot: number): void => {
    for (let word = 0; word < words; word++) {
      let added = adjacency[pivot * words + word] & ~adjacency[k * words + word]
      adjacency[k * words + word] |= added
      for (; added !== 0; added &= added - 1) degrees[k] += weights[32 * word + 31 - Math.clz32(added & -added)]
    }
    adjacency[k * words + (pivot >> 5)] &= ~(1 << pivot)
    degrees[k] -= weights[pivot]
  }

  for (let step = 0; step < count; step++) {
    let pivot = 0
    for (let k = 1; k < count; k++) if (degrees[k] < degrees[pivot]) pivot = k
    vertices[step] = known[pivot]
    degrees[pivot] = Infinity
    for (let k = 0; k < count; k++) {
      if (k !== pivot && adjacency[pivot * words + (k >> 5)] & (1 << k)) inheritNeighbours(k, pivot)
    }
  }
}

/** Lists the vertices and then their other neighbours, and writes each one's place in that list into `places`. */
function withNeighbours({ start, neighbours }: Graph, vertices: Int32Array, places: Int32Array): number[] {
  const known = Array.from(vertices)
  known.forEach((v, k) => (places[v] = k))
  for (const v of vertices) {
    for (let p = start[v]; p < start[v + 1]; p++) {
      if (places[neighbours[p]] < 0) places[neighbours[p]] = known.push(neighbours[p]) - 1
    }
  }
  return known
}
