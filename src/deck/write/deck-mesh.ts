import { nodesOfElement } from '../../fem/elements/part'
import { combinePoints, normalOf } from '../../fem/interpolation/geometry'
import { ABAQUS_HEX20, ABAQUS_LINE3, ABAQUS_TET10, ABAQUS_WEDGE15, QUAD8, TRI6 } from '../../mesh/import/element-types'
import { cellOf, pointOf } from '../../mesh/mesh'
import type { Vec3 } from '../../mesh/vec3'
import { Names, row, rows } from './cards'
import type { StandIn, StandInBlock } from './stand-in'

/** For each node of a deck's element of second order, its place in our cell. The corners come first. */
const ORDERS = new Map(
  [ABAQUS_LINE3, TRI6, QUAD8, ABAQUS_TET10, ABAQUS_WEDGE15, ABAQUS_HEX20].map(({ shape, size, places }) => [
    shape,
    Array.from({ length: size }, (_, k) => places.indexOf(k)),
  ]),
)

/** The nodes, elements and sets of a deck. A `node` is one of the model's mesh, and a `number` one of the deck. */
export class DeckMesh {
  readonly names = new Names()
  private readonly numbers = new Map<number, number>()
  private readonly points = new Map<number, Vec3>()
  private readonly cards: string[][] = []
  /** By node and cell: the number of an end that a hinge has released. */
  private readonly ends = new Map<number, Map<number, number>>()
  private readonly elementNumbers = new Map<number, number>()
  private lastNode = 0
  private lastElement = 0

  /** Nodes that have a number in a file keep it. */
  constructor(readonly standIn: StandIn) {
    const { mesh, blocks, active, original, unrefined } = standIn
    const used = new Set(blocks.flatMap(({ nodes }) => [...nodes]))
    for (const node of active) if (original.junctions.elementsAt(node).length === 0) used.add(node)
    const labels = new Map<number, number>()
    for (const [label, node] of unrefined.mesh.labelled ?? []) {
      labels.set(standIn.refined(node), label)
      this.lastNode = Math.max(this.lastNode, label)
    }
    for (const node of active.filter((each) => used.has(each))) {
      const number = labels.get(node) ?? ++this.lastNode
      this.numbers.set(node, number)
      this.points.set(number, pointOf(mesh, node))
    }
  }

  get allNumbers(): number[] {
    return [...this.points.keys()]
  }

  /** Whether the deck has this node. It has none on a face or at a centre. */
  has(node: number): boolean {
    return this.numbers.has(node)
  }

  numberOf(node: number, cell: number = -1): number {
    const number = this.ends.get(node)?.get(cell) ?? this.numbers.get(node)
    if (number === undefined) throw new Error(`The deck has no node at ${this.standIn.dofs.placeOf(node)}.`)
    return number
  }

  pointOf(number: number): Vec3 {
    return this.points.get(number) ?? [0, 0, 0]
  }

  addNode(point: Vec3): number {
    this.points.set(++this.lastNode, point)
    return this.lastNode
  }

  /** Gives the end of a cell a node of its own. */
  release(node: number, cell: number): number {
    const number = this.addNode(pointOf(this.standIn.mesh, node))
    this.ends.set(node, (this.ends.get(node) ?? new Map<number, number>()).set(cell, number))
    return number
  }

  /** The node's number, and those of the ends that are released there. */
  copiesOf(node: number): number[] {
    return [this.numberOf(node), ...(this.ends.get(node)?.values() ?? [])]
  }

  /** The nodes of an element, in the deck's order. Plane elements must run anticlockwise. */
  nodesOf(block: StandInBlock, element: number): number[] {
    const [{ mesh }, { shape, degree, interpolation }] = [this.standIn, block]
    const own = nodesOfElement(block, element)
    if (shape.dimension === 1) return [...own]
    const tangents = (): Vec3[] =>
      interpolation.evaluate(interpolation.quadrature[0].xi).gradients.map((slope) => combinePoints(mesh, own, slope))
    const isOver = block.isContinuum && shape.dimension === 2 && normalOf(tangents())[2] < 0
    const cell = cellOf(mesh, block.cells[element])
    const order = degree === 1 ? shape.corners : (ORDERS.get(shape) ?? [])
    return order.map((k) => cell[isOver ? shape.reversed[k] : k])
  }

  /** The number of the element in a cell. */
  elementIn(cell: number): number | undefined {
    return this.elementNumbers.get(cell)
  }

  /** Writes some elements of a block as a set, and returns its name. */
  addElementsOf(block: StandInBlock, elements: readonly number[], type: string): string {
    elements.forEach((element, k) => this.elementNumbers.set(block.cells[element], this.lastElement + 1 + k))
    const numbers = elements.map((element) =>
      this.nodesOf(block, element).map((node) => this.numberOf(node, block.cells[element])),
    )
    return this.addElements(block.source, type, numbers)
  }

  addElements(wish: string, type: string, elements: readonly (readonly number[])[]): string {
    const name = this.names.from(wish)
    const lines = elements.flatMap((numbers) =>
      rows([++this.lastElement, ...numbers], 11).map((line, k, all) => (k + 1 < all.length ? `${line},` : line)),
    )
    this.cards.push([`*ELEMENT, TYPE=${type}, ELSET=${name}`, ...lines])
    return name
  }

  addSet(kind: 'NSET' | 'ELSET', wish: string, members: readonly (number | string)[]): string {
    const name = this.names.from(wish)
    this.cards.push([`*${kind}, ${kind}=${name}`, ...rows(members, typeof members[0] === 'string' ? 2 : 10)])
    return name
  }

  lines(): string[] {
    return ['*NODE', ...Array.from(this.points, ([number, point]) => row(number, ...point)), ...this.cards.flat()]
  }
}
