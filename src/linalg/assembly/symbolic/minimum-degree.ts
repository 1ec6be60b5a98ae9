import { gather, Integers, integers, zeros } from './arrays'
import { Graph } from './graph'

/**
 * Reorders a few `vertices` in place, always taking the one with the lightest neighbourhood next. Their neighbours in
 * the separators around them count too, or the vertices along those would seem cheap and go first.
 * The elimination graph is held as rows of bits. `places` is all −1, before and after.
 */
export function orderByMinimumDegree(graph: Graph, vertices: Integers, count: i32, places: Integers): void {
  const known = integers(graph.size)
  const knownCount = listWithNeighbours(graph, vertices, count, known, places)
  const weights = gather(graph.weights, known, knownCount)
  const words = (knownCount + 31) >> 5
  const adjacency = zeros(count * words)
  const degrees = zeros(count)
  for (let k = 0; k < count; k++) {
    const row = adjacency.from(k * words)
    flip(row, k)
    for (let p = graph.start[known[k]]; p < graph.start[known[k] + 1]; p++) {
      const place = places[graph.neighbours[p]]
      flip(row, place)
      degrees.add(k, weights[place])
    }
  }
  for (let k = 0; k < knownCount; k++) places[known[k]] = -1

  for (let step = 0; step < count; step++) {
    const pivot = placeOfLeast(degrees, count)
    const pivotRow = adjacency.from(pivot * words)
    vertices[step] = known[pivot]
    degrees[pivot] = i32.MAX_VALUE
    flip(pivotRow, pivot)
    for (let word = 0; 32 * word < count; word++) {
      for (let bits = pivotRow[word]; bits != 0; bits &= bits - 1) {
        const k = 32 * word + ctz(bits)
        if (k >= count) break
        flip(adjacency.from(k * words), pivot)
        degrees.add(k, unite(adjacency.from(k * words), pivotRow, words, weights) - weights[pivot])
      }
    }
  }
}

/** Lists the vertices and then their other neighbours in `known`, notes their `places` in it, and counts them. */
function listWithNeighbours(graph: Graph, vertices: Integers, count: i32, known: Integers, places: Integers): i32 {
  for (let k = 0; k < count; k++) {
    known[k] = vertices[k]
    places[vertices[k]] = k
  }
  let length = count
  for (let k = 0; k < count; k++) {
    for (let p = graph.start[known[k]]; p < graph.start[known[k] + 1]; p++) {
      const u = graph.neighbours[p]
      if (places[u] >= 0) continue
      places[u] = length
      known[length++] = u
    }
  }
  return length
}

function placeOfLeast(values: Integers, count: i32): i32 {
  let place = 0
  for (let k = 1, least = values[0]; k < count; k++) {
    if (values[k] >= least) continue
    least = values[k]
    place = k
  }
  return place
}

function flip(row: Integers, bit: i32): void {
  row[bit >> 5] ^= 1 << bit
}

/** Adds the bits of `other` to `row`, and returns the weight of those that are new. */
function unite(row: Integers, other: Integers, words: i32, weights: Integers): i32 {
  let weight = 0
  for (let word = 0; word < words; word++) {
    for (let added = other[word] & ~row[word]; added != 0; added &= added - 1) weight += weights[32 * word + ctz(added)]
    row[word] |= other[word]
  }
  return weight
}
