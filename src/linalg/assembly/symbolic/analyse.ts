// AssemblyScript: the symbolic analysis of a pattern, as a module of its own. See ../../multifrontal/analyse.ts.
import { Integers, integers, unset } from './arrays'
import { assemblyTree, Tree } from './assembly-tree'
import { Blocks, blocksOf } from './blocks'
import { Graph } from './graph'
import { indicesByKey, Lists } from './lists'
import { nestedDissection } from './nested-dissection'
import { release } from './stack'

/** Hands the caller the next array of the result. */
declare function output(array: Integers, length: i32): void

/** Empties the memory, and makes room for a pattern: its `columnStart`, and then its `rows`. */
export function reserve(length: i32): Integers {
  release(__heap_base)
  return integers(length)
}

export function analyse(size: i32, pattern: Integers): void {
  const blocks = blocksOf(size, pattern, pattern.from(size + 1))
  const graph = blocks.graph()
  const frontOf = integers(graph.size)
  const tree = assemblyTree(graph, nestedDissection(graph), frontOf)
  output(tree.parents, tree.size)
  output(tree.pivotCounts, tree.size)
  output(tree.boundaryCounts, tree.size)
  outputLists(frontUnknowns(tree, graph, frontOf, blocks.first), tree.size)
  outputLists(frontBlocks(tree, blocks, frontOf), tree.size)
  output(blocks.first, graph.size + 1)
  output(blocks.rows, blocks.count)
  output(blocks.columns, blocks.count)
  output(blocks.depths, blocks.count)
}

function outputLists(lists: Lists, count: i32): void {
  output(lists.start, count + 1)
  output(lists.items, lists.start[count])
}

/**
 * A vertex is in its own front, and in all on the tree's paths from its earlier neighbours up to that. Taking the
 * vertices in the order of elimination leaves each list in that order.
 */
function frontUnknowns(tree: Tree, graph: Graph, frontOf: Integers, first: Integers): Lists {
  const sizes = integers(tree.size)
  for (let f = 0; f < tree.size; f++) sizes[f] = tree.pivotCounts[f] + tree.boundaryCounts[f]
  const unknowns = new Lists(sizes, tree.size)
  const order = indicesByKey(frontOf, graph.size, tree.size).items
  const lastVertex = unset(tree.size)
  for (let k = 0; k < graph.size; k++) {
    const v = order[k]
    appendRange(unknowns, frontOf[v], first[v], first[v + 1])
    for (let p = graph.start[v]; p < graph.start[v + 1]; p++) {
      for (let f = frontOf[graph.neighbours[p]]; f < frontOf[v] && lastVertex[f] != v; f = tree.parents[f]) {
        lastVertex[f] = v
        appendRange(unknowns, f, first[v], first[v + 1])
      }
    }
  }
  return unknowns
}

function appendRange(lists: Lists, k: i32, from: i32, to: i32): void {
  for (let i = from; i < to; i++) lists.append(k, i)
}

/** A block goes into the front of whichever of its two vertices is eliminated first. */
function frontBlocks(tree: Tree, blocks: Blocks, frontOf: Integers): Lists {
  const fronts = integers(blocks.count)
  for (let b = 0; b < blocks.count; b++) fronts[b] = min(frontOf[blocks.rows[b]], frontOf[blocks.columns[b]])
  return indicesByKey(fronts, blocks.count, tree.size)
}
