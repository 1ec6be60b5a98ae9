import { gather, identity, Integers, integers, inverseOf, unset, zeros } from './arrays'
import { Graph } from './graph'
import { indicesByKey, Lists } from './lists'
import { MaxHeap } from './max-heap'

/** A front joins its parent if the zeros then stored are few in number, or a small share of the two together. */
const FREE_ZEROS: f64 = 256
const ZERO_SHARE: f64 = 0.04

/** Parents come after their children. */
@unmanaged
export class Tree {
  constructor(
    readonly size: i32,
    /** −1 for a root. */
    readonly parents: Integers,
    /** The number of unknowns that each node eliminates, and the number that it hands on to its parent. */
    readonly pivotCounts: Integers,
    readonly boundaryCounts: Integers,
  ) {}
}

/**
 * The fronts of a factorisation, in postorder: each comes straight after its descendants, the heaviest first. `frontOf`
 * receives the front that eliminates each vertex.
 */
export function assemblyTree(graph: Graph, order: Integers, frontOf: Integers): Tree {
  // From here on a vertex goes by its place in the order.
  const places = inverseOf(order, graph.size)
  const tree = eliminationTree(graph, order, places)
  const tops = amalgamate(tree)
  const fronts = integers(tree.size)
  const count = postorder(tree, tops, fronts)

  const frontAt = integers(tree.size)
  for (let f = 0; f < count; f++) frontAt[fronts[f]] = f
  for (let v = 0; v < graph.size; v++) frontOf[v] = frontAt[tops[places[v]]]
  const parents = gather(tree.parents, fronts, count)
  for (let f = 0; f < count; f++) if (parents[f] >= 0) parents[f] = frontAt[tops[parents[f]]]
  return new Tree(count, parents, gather(tree.pivotCounts, fronts, count), gather(tree.boundaryCounts, fronts, count))
}

function eliminationTree(graph: Graph, order: Integers, places: Integers): Tree {
  const size = graph.size
  const tree = new Tree(size, unset(size), gather(graph.weights, order, size), zeros(size))
  const lastRow = unset(size)
  for (let k = 0; k < size; k++) addRow(tree, graph, order[k], places, lastRow)
  return tree
}

/** Row k of L has an entry in every column on the tree's paths from its earlier neighbours up to k (Liu, 1990). */
function addRow(tree: Tree, graph: Graph, v: i32, places: Integers, lastRow: Integers): void {
  const k = places[v]
  const parents = tree.parents
  for (let p = graph.start[v]; p < graph.start[v + 1]; p++) {
    for (let j = places[graph.neighbours[p]]; j < k && lastRow[j] != k; j = parents[j]) {
      if (parents[j] < 0) parents[j] = k
      lastRow[j] = k
      tree.boundaryCounts.add(j, graph.weights[v])
    }
  }
}

/** Merges vertices into their parents, adding up their pivots. Returns the topmost vertex of each one's front. */
function amalgamate(tree: Tree): Integers {
  const size = tree.size
  const pivotCounts = tree.pivotCounts
  const boundaryCounts = tree.boundaryCounts
  const children = indicesByKey(tree.parents, size, size)
  const fullestFirst = new MaxHeap(size)
  const tops = identity(size)
  const storedZeros = zeros(size)
  for (let parent = 0; parent < size; parent++) {
    const boundary = boundaryCounts[parent] as f64
    for (enqueue(fullestFirst, children, parent, boundaryCounts); fullestFirst.size > 0;) {
      const child = fullestFirst.pop()
      const missingRows = pivotCounts[parent] + boundaryCounts[parent] - boundaryCounts[child]
      const total =
        (pivotCounts[child] as f64) * (missingRows as f64) + (storedZeros[parent] as f64) + (storedZeros[child] as f64)
      const pivots = (pivotCounts[parent] + pivotCounts[child]) as f64
      if (total > max(FREE_ZEROS, ZERO_SHARE * pivots * ((pivots - 1) / 2 + boundary))) continue
      tops[child] = parent
      storedZeros[parent] = total as i32
      pivotCounts[parent] = pivots as i32
    }
  }
  for (let k = size - 1; k >= 0; k--) tops[k] = tops[tops[k]]
  return tops
}

/**
 * Lists the topmost vertices in `fronts`, and counts them. Their order is the reverse of a walk from the top down that
 * takes the lightest child first.
 */
function postorder(tree: Tree, tops: Integers, fronts: Integers): i32 {
  // The roots hang from one more node, at `size`.
  const size = tree.size
  const parents = unset(size)
  // The multiplications in each subtree, as the bits of an f32. Those of positive numbers compare as the numbers do.
  const costs = zeros(size + 1)
  let count = 0
  for (let k = 0; k < size; k++) {
    if (tops[k] != k) continue
    count++
    const parent = tree.parents[k] < 0 ? size : tops[tree.parents[k]]
    const rest = tree.boundaryCounts[k] as f32
    const whole = rest + (tree.pivotCounts[k] as f32)
    const cost = reinterpret<f32>(costs[k]) + (whole * whole * whole - rest * rest * rest) / 6
    parents[k] = parent
    costs[k] = reinterpret<i32>(cost)
    costs[parent] = reinterpret<i32>(reinterpret<f32>(costs[parent]) + cost)
  }

  const children = indicesByKey(parents, size, size + 1)
  const heaviestFirst = new MaxHeap(size)
  const open = integers(size)
  for (let k = size, waiting = 0, unlisted = count; unlisted > 0;) {
    for (enqueue(heaviestFirst, children, k, costs); heaviestFirst.size > 0;) open[waiting++] = heaviestFirst.pop()
    k = open[--waiting]
    fronts[--unlisted] = k
  }
  return count
}

function enqueue(queue: MaxHeap, lists: Lists, k: i32, priorities: Integers): void {
  for (let p = lists.start[k]; p < lists.start[k + 1]; p++) queue.push(lists.items[p], priorities[lists.items[p]])
}
