import { cellOf, nodeCount } from '../../mesh/mesh'
import { vec3 } from '../../mesh/vec3'
import { nodesOfElement, type ElementBlock } from '../elements/part'
import { lagrange } from '../interpolation/interpolation'
import { RESULTANTS } from '../materials/section'
import type { Discretization } from '../model/discretization'
import type { Model } from '../model/model'
import type { StateView } from './reader'

interface Block {
  readonly shape: 'line' | 'triangle' | 'quadrilateral' | 'hexahedron'
  readonly nodes: Int32Array
}

interface Field {
  readonly name: string
  readonly components: number
  readonly values: Float64Array
}

/** A model's elements and results at points, for drawing and export. */
export class Fields {
  readonly geometry: { readonly points: Float64Array; readonly blocks: readonly Block[] }
  private readonly discretization: Discretization
  /** The mesh's node at each point. */
  private readonly nodes: number[] = []

  constructor(private readonly model: Model) {
    const { mesh, blocks } = (this.discretization = model.discretization)
    const numbers = new Int32Array(nodeCount(mesh)).fill(-1)
    const pointOf = (node: number): number =>
      numbers[node] < 0 ? (numbers[node] = this.nodes.push(node) - 1) : numbers[node]
    const cellBlocks = blocks.map((block): Block => {
      const { dimension, nodes } = block.interpolation
      if (dimension === 2 && nodes.length === 3) return { shape: 'triangle', nodes: block.nodes.map(pointOf) }
      const shape = (['line', 'quadrilateral', 'hexahedron'] as const)[dimension - 1]
      // An eight-node element is drawn with its cell's centre too.
      const all =
        nodes.length === 8 ? Int32Array.from([...block.cells].flatMap((cell) => [...cellOf(mesh, cell)])) : block.nodes
      return { shape, nodes: all.map(pointOf) }
    })
    this.geometry = {
      points: Float64Array.from(this.nodes.flatMap((node) => vec3(mesh.points, 3 * node))),
      blocks: cellBlocks,
    }
  }

  of(view: StateView): Field[] {
    const { dofs, physics, blocks } = this.discretization
    const motion = this.averaged(3, (block, element) => {
      const nodes = nodesOfElement(block, element)
      return (_, weights) =>
        [0, 1, 2].map((c) =>
          weights.reduce((sum, weight, i) => sum + weight * (view.values[dofs.find(nodes[i], c)] ?? 0), 0),
        )
    })
    const reactions = Float64Array.from({ length: 3 * this.nodes.length }, (_, k) => {
      const node = this.nodes[Math.floor(k / 3)]
      return this.model.loading.supports(node, k % 3) ? view.reactions()[dofs.find(node, k % 3)] : 0
    })
    const fields = [
      { name: physics === 'fluid' ? 'velocity' : 'displacement', components: 3, values: motion },
      { name: 'reaction', components: 3, values: reactions },
    ]
    if (physics === 'fluid') {
      const values = this.averaged(1, ({ quantities }, element) => (xi, _, point) => [
        quantities.p({ element, xi, point: vec3(this.geometry.points, 3 * point) }).read(view),
      ])
      return fields.toSpliced(1, 0, { name: 'pressure', components: 1, values })
    }
    if (!blocks.some((block) => block.stresses)) return fields
    const size = RESULTANTS.length
    const stresses = this.averaged(size, (block, element) => block.stresses?.(view, element) ?? (() => []))
    return [
      ...fields,
      ...RESULTANTS.map((name, k) => ({ name, components: 1, values: stresses.filter((_, i) => i % size === k) })),
    ]
  }

  /** Substructures count from 1, and their interfaces are 0. */
  partition(parts: Int32Array): Field {
    const values = this.averaged(1, (block, element) => {
      const nodes = nodesOfElement(block, element)
      const partOf = (node: number): number =>
        this.discretization.dofs.find(node, 0) < 0 ? NaN : parts[this.discretization.dofs.find(node, 0)] + 1
      return (_, _weights, point) => [
        Number.isNaN(partOf(this.nodes[point])) ? partOf(nodes[0]) : partOf(this.nodes[point]),
      ]
    })
    return { name: 'part', components: 1, values }
  }

  /** The mean, at each point, of what the elements around it give there. */
  private averaged(size: number, valuesIn: (block: ElementBlock, element: number) => Sampler): Float64Array {
    const [sums, counts] = [new Float64Array(size * this.nodes.length), new Int32Array(this.nodes.length)]
    this.discretization.blocks.forEach((block, b) => {
      const { shape, nodes } = this.geometry.blocks[b]
      const places = shape === 'triangle' ? block.interpolation.nodes : lagrange(block.interpolation.dimension, 2).nodes
      const weights = places.map((xi) => block.interpolation.evaluate(xi).values)
      for (let element = 0; element < block.cells.length; element++) {
        const sample = valuesIn(block, element)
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

/** Takes a place in the reference cell, the shape functions there, and the number of the point. */
type Sampler = (xi: readonly number[], weights: readonly number[], point: number) => number[]
