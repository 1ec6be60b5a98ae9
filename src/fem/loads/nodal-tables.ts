import { INNER_NODES } from '../../mesh/inner-nodes'
import { cellOf, cellsOf, labelledNode, nodeCount, pointOf, type Mesh } from '../../mesh/mesh'
import { cornersOf, shapeOf } from '../../mesh/shapes'
import { distance } from '../../mesh/vec3'
import { drive, type DriveOptions } from '../constraints/supports'
import { nodesOfElement } from '../elements/part'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import type { LoadOptions } from './loads'
import { heating } from './temperature'

/* Loads and drives that are given node by node. The first number of each row is that of a node in the mesh's file. */

type Rows = readonly (readonly number[])[]

export interface TableOptions {
  readonly source: string
  readonly scaled: boolean
}

/** A row goes on with a force and a moment. */
export const nodalLoads = ({ source, scaled }: TableOptions, rows: Rows): Condition => ({
  source,
  apply(discretization, loading) {
    const { unrefined } = discretization
    const [loads, edges] = [new Map<number, number[]>(), edgesOf(unrefined)]
    for (const [label, ...load] of rows) {
      const node = labelledNode(unrefined.mesh, label)
      // A middle that the elements do not use hands its load to the ends of its edge.
      const ends = unrefined.unknownOf(node, 0) < 0 ? edges.get(node) : undefined
      for (const each of ends ?? [unrefined.labelled(label)]) accumulate(loads, each, load, ends ? 1 / 2 : 1)
    }
    loading.tally.points = rows.length
    for (const [node, load] of spreadOverEdges(unrefined, loads)) {
      loading.addLoad(discretization.refined(node), load, 1, scaled)
      loading.pointLoaded.add(discretization.refined(node))
    }
  },
})

function accumulate(sums: Map<number, number[]>, node: number, load: readonly number[], weight: number): void {
  const sum = sums.get(node)
  sums.set(
    node,
    load.map((value, k) => weight * value + (sum?.[k] ?? 0)),
  )
}

/** The ends of each edge of the elements' cells, by its middle node. */
export function edgesOf({ mesh, blocks }: Discretization): Map<number, readonly number[]> {
  const edges = new Map<number, readonly number[]>()
  for (const cell of blocks.flatMap(({ cells }) => [...cells])) {
    const nodes = cellOf(mesh, cell)
    for (const [start, middle, end] of shapeOf(nodes).edges) edges.set(nodes[middle], [nodes[start], nodes[end]])
  }
  return edges
}

/**
 * Loads on both ends of a first-order edge stand for a load along it. On the ends alone they would dent a quadratic
 * element, so each becomes the nodal loads of the linear line load that has the same force and moment.
 */
function spreadOverEdges(discretization: Discretization, loads: Map<number, number[]>): Map<number, number[]> {
  const { mesh, junctions } = discretization
  const edges = [...(mesh.parents ?? [])]
    .filter(([, ends]) => ends.length === 2 && ends.every((end) => loads.has(end)))
    .filter(([middle]) => junctions.elementsAt(middle).some(({ xi }) => xi.length > 1))
    .map(([middle, ends]) => [middle, ...ends])
  const lengthOf = ([, start, end]: readonly number[]): number => distance(pointOf(mesh, start), pointOf(mesh, end))
  const reach = new Map<number, number[]>()
  for (const edge of edges) for (const end of edge.slice(1)) accumulate(reach, end, [lengthOf(edge)], 1)
  const spread = new Map(loads)
  for (const edge of edges) {
    const [middle, ...ends] = edge
    for (const end of ends) {
      const [load = [], share] = [loads.get(end), lengthOf(edge) / (reach.get(end)?.[0] ?? 1)]
      accumulate(spread, middle, load, (2 / 3) * share)
      for (const each of ends) accumulate(spread, each, load, -share / 3)
    }
  }
  return spread
}

/** A row goes on with a value. Between two nodes of a first-order edge the value is linear. */
export const nodalDrives = (options: DriveOptions, rows: Rows): Condition =>
  drive(options, (discretization) => {
    const { unrefined } = discretization
    const values = new Map(rows.map(([label, value]) => [unrefined.labelled(label), value]))
    const own = new Set(unrefined.mesh.labelled?.values())
    for (const [middle, ends] of [...(unrefined.mesh.parents ?? []), ...edgesOf(unrefined)]) {
      const [a, b] = Array.from(ends, (end) => values.get(end))
      if (ends.length === 2 && !own.has(middle) && a !== undefined && b !== undefined) values.set(middle, (a + b) / 2)
    }
    return discretization.interpolated(values)
  })

/** A row goes on with a change of temperature, and any difference through the wall. Other nodes have none. */
export function nodalTemperatures(options: LoadOptions, rows: Rows): Condition {
  const [hasChange, hasDifference] = [1, 2].map((k) => rows.some((row) => row[k] !== 0))
  return heating(options, { hasChange, hasDifference }, ({ unrefined }) => {
    const { mesh } = unrefined
    const fields = [1, 2].map((k) => {
      const values = new Float64Array(nodeCount(mesh)).fill(NaN)
      for (const node of mesh.labelled?.values() ?? []) values[node] = 0
      for (const row of rows) values[labelledNode(mesh, row[0])] = row[k]
      return withAddedNodes(mesh, values)
    })
    return (place) => {
      const [{ block, element, xi }] = unrefined.locate(place)
      const [{ values }, nodes] = [block.interpolation.evaluate(xi), nodesOfElement(block, element)]
      const [change, difference] = fields.map((field) => values.reduce((sum, N, i) => sum + N * field[nodes[i]], 0))
      return [change, difference]
    }
  })
}

/** Interpolates the values that are NaN. */
function withAddedNodes(mesh: Mesh, values: Float64Array): Float64Array {
  const meanOf = (node: number): number => {
    const parents = Array.from(mesh.parents?.get(node) ?? [])
    return Number.isNaN(values[node])
      ? parents.reduce((sum, each) => sum + meanOf(each), 0) / parents.length
      : values[node]
  }
  for (const nodes of cellsOf(mesh)) {
    for (const corner of cornersOf(nodes)) values[corner] = meanOf(corner)
    for (const { k, around } of INNER_NODES[shapeOf(nodes).name]) {
      if (Number.isNaN(values[nodes[k]]))
        values[nodes[k]] = around.reduce((sum, { from, weight }) => sum + weight * values[nodes[from]], 0)
    }
  }
  return values
}
