import { cellOf, nodeCount } from '../../mesh/mesh'
import { shapeOf } from '../../mesh/shapes'
import { vec3 } from '../../mesh/vec3'
import type { Field } from '../dofs/fields'
import { nodesOfElement, type ElementBlock } from '../elements/part'
import { interpolationOf } from '../interpolation/cell-interpolation'
import type { Model } from '../model/model'
import type { Drawing, PointField, StateView } from './reader'

/** Elements drawn as their cells, with results at the nodes. */
export class CellDrawing implements Drawing {
  readonly geometry: Drawing['geometry']
  /** The mesh's node at each point. */
  private readonly nodes: number[] = []

  constructor(
    private readonly model: Model,
    private readonly blocks: readonly ElementBlock[],
    private readonly motions: readonly Field[] = [model.discretization.physics.motion],
  ) {
    const { mesh } = model.discretization
    const numbers = new Int32Array(nodeCount(mesh)).fill(-1)
    const pointOf = (node: number): number =>
      numbers[node] < 0 ? (numbers[node] = this.nodes.push(node) - 1) : numbers[node]
    const cellBlocks = blocks.map((block): Drawing['geometry']['blocks'][number] => {
      if (isFacet(block)) return { shape: 'triangle', nodes: block.nodes.map(pointOf) }
      const { name, size } = shapeOf(cellOf(mesh, block.cells[0]))
      // An element that uses only some nodes of its cell is drawn with all of them.
      const all =
        block.interpolation.nodes.length < size
          ? Int32Array.from([...block.cells].flatMap((cell) => [...cellOf(mesh, cell)]))
          : block.nodes
      return { shape: name === 'triangle' ? 'curved triangle' : name, nodes: all.map(pointOf) }
    })
    this.geometry = {
      points: Float64Array.from(this.nodes.flatMap((node) => vec3(mesh.points, 3 * node))),
      blocks: cellBlocks,
    }
  }

  fields(view: StateView, onlyMotion: boolean = false): PointField[] {
    const { discretization, loading } = this.model
    const motions = this.motions.map((field) => {
      const unknowns = discretization.dofs.table(field)
      const values = this.averaged(3, (block, element) => {
        const nodes = nodesOfElement(block, element)
        return (_, weights) =>
          [0, 1, 2].map((c) =>
            weights.reduce((sum, weight, i) => sum + weight * (view.values[unknowns[3 * nodes[i] + c]] ?? 0), 0),
          )
      })
      return { name: field.name, components: 3, values }
    })
    if (onlyMotion) return motions
    const reactions = Float64Array.from({ length: 3 * this.nodes.length }, (_, k) => {
      const node = this.nodes[Math.floor(k / 3)]
      return loading.supports(node, k % 3) ? (view.reactions()[discretization.unknownOf(node, k % 3)] ?? 0) : 0
    })
    const kinds = new Map(
      this.blocks.flatMap(({ outputs }) => (outputs ? [[outputs.names.join(), outputs.names]] : [])),
    )
    return [
      ...motions,
      ...[...kinds.values()].flatMap((names) => this.scalars(view, names)),
      { name: 'reaction', components: 3, values: reactions },
    ]
  }

  /** Substructures count from 1, and their interfaces are 0. */
  partition(parts: Int32Array): PointField {
    const partOf = (node: number): number | undefined => parts[this.model.discretization.unknownOf(node, 0)]
    const values = this.averaged(1, (block, element) => (_, _weights, point) => [
      (partOf(this.nodes[point]) ?? partOf(nodesOfElement(block, element)[0]) ?? NaN) + 1,
    ])
    return { name: 'part', components: 1, values }
  }

  /** The outputs of those blocks that have these. */
  private scalars(view: StateView, names: readonly string[]): PointField[] {
    const all = this.averaged(names.length, ({ outputs }, element) => {
      if (outputs?.names.join() !== names.join()) return undefined
      const sample = outputs.sample(view, element)
      return (xi, _, point) => sample(xi, vec3(this.geometry.points, 3 * point))
    })
    return names.map((name, k) => ({ name, components: 1, values: all.filter((_, i) => i % names.length === k) }))
  }

  /** The mean, at each point, of what the elements around it give there. It is NaN where none gives anything. */
  private averaged(
    size: number,
    valuesIn: (block: ElementBlock, element: number) => Sampler | undefined,
  ): Float64Array {
    const [sums, counts] = [new Float64Array(size * this.nodes.length), new Int32Array(this.nodes.length)]
    this.blocks.forEach((block, b) => {
      const { nodes } = this.geometry.blocks[b]
      const shape = shapeOf(cellOf(this.model.discretization.mesh, block.cells[0]))
      const places = (isFacet(block) ? block.interpolation : interpolationOf(shape)).nodes
      const weights = places.map((xi) => block.interpolation.evaluate(xi).values)
      for (let element = 0; element < block.cells.length; element++) {
        const sample = valuesIn(block, element)
        if (!sample) continue
        places.forEach((xi, i) => {
          const point = nodes[element * places.length + i]
          sample(xi, weights[i], point).forEach((value, k) => (sums[size * point + k] += value))
          counts[point]++
        })
      }
    })
    return sums.map((sum, i) => sum / counts[Math.floor(i / size)])
  }
}

/** A flat triangle, which may be half of its cell. */
const isFacet = ({ interpolation: { dimension, nodes } }: ElementBlock): boolean =>
  dimension === 2 && nodes.length === 3

/** Takes a place in the reference cell, the shape functions there, and the number of the point. */
type Sampler = (xi: readonly number[], weights: readonly number[], point: number) => readonly number[]
