import { SPANS } from '../barycentric'
import { MeshBuilder } from '../builder'
import { INNER_NODES } from '../inner-nodes'
import { add, times, type Vec3 } from '../vec3'
import type { FileElement, MeshFile } from './mesh-file'

/** A key for an edge, a face or a cell that is the same in every element that has it. */
export const keyOf = (corners: readonly number[]): string => corners.toSorted((a, b) => a - b).join()

export function cornersOfElement({ type, nodes }: FileElement): number[] {
  return type.shape ? type.shape.corners.map((k) => nodes[type.places[k]]) : [...nodes]
}

/** Makes cells of second order out of a file's elements. Neighbours share the nodes that it adds. */
export class Promotion {
  readonly builder = new MeshBuilder()
  private readonly inner = new Map<string, number>()
  /** The added nodes, listed under the first of their parents. */
  private readonly added = new Map<number, { node: number; parents: readonly number[] }[]>()
  private readonly used = new Set<number>()

  constructor(file: MeshFile, cells: readonly FileElement[]) {
    for (let node = 0; node < file.nodeCount; node++) this.builder.addNode(file.pointOf(node))
    // The file's own nodes come first, so that a neighbour of first order takes them too.
    for (const cell of cells) {
      this.spansOf(cell).forEach((span, k) => {
        if (span.length > 1 && cell.type.places[k] >= 0) this.inner.set(keyOf(span), cell.nodes[cell.type.places[k]])
      })
      for (const node of cell.nodes) this.used.add(node)
    }
    for (const cell of cells) this.addCell(cell)
  }

  /** How many of the file's nodes are in a cell. */
  get usedCount(): number {
    return this.used.size
  }

  /** The nodes of the cell, face, edge or point that an element is, or nothing if it is no part of a cell. */
  nodesOf(element: FileElement): readonly number[] | undefined {
    const { type, nodes } = element
    if (!nodes.every((node) => this.used.has(node))) return undefined
    if (!type.shape) return nodes
    const found = this.spansOf(element).map((span, k) => nodes[type.places[k]] ?? this.inner.get(keyOf(span)))
    return found.every((node) => node !== undefined) ? found : undefined
  }

  /** Whether the file has this node, which is in a cell. */
  isOwn(node: number): boolean {
    return this.used.has(node)
  }

  /** A set of the file's nodes, with each added node whose parents are all in it. */
  complete(nodes: ReadonlySet<number>): number[] {
    const candidates = [...nodes].flatMap((node) => this.added.get(node) ?? [])
    const within = candidates.filter(({ parents }) => parents.every((parent) => nodes.has(parent)))
    return [...nodes, ...within.map(({ node }) => node)]
  }

  private spansOf(element: FileElement): number[][] {
    const corners = cornersOfElement(element)
    return element.type.shape ? SPANS[element.type.shape.name].map((span) => span.map((c) => corners[c])) : []
  }

  private addCell(cell: FileElement): void {
    const { shape, places } = cell.type
    if (!shape) return
    const spans = this.spansOf(cell)
    const nodes = places.map((place) => cell.nodes[place])
    for (const { k, around } of INNER_NODES[shape.name]) {
      if (places[k] >= 0) continue
      const key = keyOf(spans[k])
      nodes[k] = this.inner.get(key) ?? this.addNode(around.map(({ from, weight }) => [nodes[from], weight]))
      this.inner.set(key, nodes[k])
    }
    this.builder.addCell(nodes, cell.label)
  }

  private addNode(terms: readonly (readonly [node: number, weight: number])[]): number {
    const { builder } = this
    const point = terms.reduce<Vec3>((sum, [node, weight]) => add(sum, times(builder.pointOf(node), weight)), [0, 0, 0])
    const parents = terms.map(([node]) => node).filter((node) => this.used.has(node))
    const node = builder.addNode(point, parents)
    if (!this.added.has(parents[0])) this.added.set(parents[0], [])
    this.added.get(parents[0])?.push({ node, parents })
    return node
  }
}
