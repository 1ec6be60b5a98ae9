import type { PlacedElement, Scope } from '../../mesh/import/abaqus-scope'
import { keyOf } from '../../mesh/import/promote'
import { areaOf } from '../../mesh/normals'
import { add, times, type Vec3 } from '../../mesh/vec3'
import { familyOf, isCubic, isPlanar } from './element-kinds'
import type { ParsedDeck } from './parsed-deck'
import { supportKey } from './state'

/** What loads need to know of an element's section. */
export interface CellProperties {
  readonly hasMass: boolean
  readonly expands: boolean
  /** A shell's thickness, or the height of a beam. */
  readonly depth?: number
  /** From a shell's nodes to the middle of its wall, along the deck's normal. */
  readonly offset?: number
  /** Of a truss. */
  readonly area?: number
  /** Of a beam: its axis 1, and its size along that. */
  readonly across?: { readonly axis: Vec3; readonly width: number }
  /** Whether the deck's element is of first order and ours is not. */
  readonly isPromoted?: boolean
}

/** The elements of a deck that become cells, and what its nodes can do. */
export class Structure {
  readonly cells = new Map<PlacedElement, CellProperties>()
  /** The nodes of the cells. */
  readonly meshed = new Set<number>()
  /** The nodes that joints or springs use and no cell does. */
  readonly free = new Set<number>()
  /** The motions that joints or springs act on, by `supportKey`. */
  readonly joined = new Set<number>()
  /** The nodes that have rotations. */
  readonly turning = new Set<number>()
  /** The nodes that may lie on others by intent. */
  readonly seams = new Set<number>()
  /** The point mass elements, with their masses. */
  readonly masses = new Map<PlacedElement, number>()
  /** The ends of the dashpots that turn with their nodes. */
  readonly dampers: (readonly number[])[] = []
  /** The nodes that are put in the middles of cubic beams, so that a support on both ends does not hold those too. */
  readonly middles = new Map<PlacedElement, number>()
  /** CalculiX keeps a rigid body's rotations in a node of their own. This leads from it to the reference node. */
  readonly rotationNodes = new Map<number, number>()
  readonly isPlane: boolean
  private readonly byCorners = new Map<string, PlacedElement>()
  private readonly nodeLabels: number[] = []
  private readonly elementShifts = new Map<Scope, number>()
  private lastLabel = 0

  constructor(private readonly deck: ParsedDeck) {
    const { scopes, elements } = deck
    this.isPlane = elements.some(({ typeName }) => isPlanar(typeName))
    const [nodeShifts, elementShifts] = (['node', 'element'] as const).map((kind) => shiftsOf(scopes, kind))
    scopes.forEach((scope, k) => {
      for (const [label, node] of scope.numbered.node) this.nodeLabels[node] = label + nodeShifts[k]
      this.elementShifts.set(scope, elementShifts[k])
    })
    for (const label of this.nodeLabels) this.lastLabel = Math.max(this.lastLabel, label)
  }

  pointOf(node: number): Vec3 {
    return this.deck.file.pointOf(node)
  }

  labelOf(node: number): number {
    return this.nodeLabels[node]
  }

  elementLabel({ label, scope }: PlacedElement): number {
    return label + (this.elementShifts.get(scope) ?? 0)
  }

  nodesOf({ type, nodes, further = [], scope, place }: PlacedElement): number[] {
    return (type ? nodes : further.map((node) => scope.nodeAt(node, place))).map((node) => this.deck.merged[node])
  }

  cornersOf(element: PlacedElement): number[] {
    const [nodes, { type }] = [this.nodesOf(element), element]
    return type?.shape ? type.shape.corners.map((k) => nodes[type.places[k]]) : nodes
  }

  centreOf(element: PlacedElement): Vec3 {
    return this.meanOf(this.cornersOf(element))
  }

  meanOf(nodes: readonly number[]): Vec3 {
    return nodes.reduce<Vec3>((sum, node) => add(sum, times(this.pointOf(node), 1 / nodes.length)), [0, 0, 0])
  }

  /** The vector area of a triangle or a quadrilateral. */
  areaOf(corners: readonly number[]): Vec3 {
    return areaOf(corners.map((node) => this.pointOf(node)))
  }

  cellOn(corners: readonly number[]): PlacedElement | undefined {
    return this.byCorners.get(keyOf(corners))
  }

  /** A mesh holds one cell on the same corners. It tells whether this is the first. */
  addCell(element: PlacedElement, properties: CellProperties): boolean {
    const [corners, family] = [this.cornersOf(element), familyOf(element)]
    const key = keyOf(corners)
    if (this.byCorners.has(key)) return false
    this.byCorners.set(key, element)
    this.cells.set(element, properties)
    for (const node of this.nodesOf(element)) {
      this.meshed.add(node)
      if (family === 'shell' || family === 'beam') this.turning.add(node)
    }
    if (isCubic(element.typeName)) {
      const middle = this.deck.file.addNode(this.meanOf(corners))
      this.nodeLabels[middle] = ++this.lastLabel
      this.middles.set(element, middle)
      this.meshed.add(middle)
    }
    return true
  }

  /** The node and the component, from 0 to 5, that a deck's node and degree of freedom stand for. */
  motionOf(node: number, dof: number): [node: number, component: number] {
    const reference = this.rotationNodes.get(node)
    return reference !== undefined && dof <= 3 ? [reference, dof + 2] : [node, dof - 1]
  }

  /** Says that a joint or a spring acts on these components of a node. */
  use(node: number, ...components: number[]): void {
    for (const component of components) this.joined.add(supportKey(node, component))
    if (!this.meshed.has(node)) this.free.add(node)
  }

  /** A node that only stands in equations has no plane to keep to. */
  isOutOfPlane(node: number, component: number): boolean {
    return this.isPlane && component >= 2 && component <= 4 && (this.meshed.has(node) || this.turning.has(node))
  }

  has(node: number, component: number): boolean {
    if (this.isOutOfPlane(node, component)) return false
    if (component >= 3) return this.turning.has(node)
    return this.meshed.has(node) || this.joined.has(supportKey(node, component))
  }

  /** The edges that gain a node in their middles. */
  promotedEdges(): [number, number][] {
    return [...this.cells].flatMap(([element, { isPromoted }]) => {
      const corners = isPromoted ? this.cornersOf(element) : []
      return corners.map((node, k): [number, number] => [node, corners[(k + 1) % corners.length]])
    })
  }
}

/** What is added to each scope's numbers. It is 0 unless they clash with those of the scopes before it. */
function shiftsOf(scopes: readonly Scope[], kind: 'node' | 'element'): number[] {
  const taken = new Set([0])
  let last = 0
  return scopes.map(({ numbered }) => {
    const labels = [...numbered[kind].keys()]
    const round = 10 ** String(labels.reduce((most, label) => Math.max(most, label), 0)).length
    const shift = labels.some((label) => taken.has(label)) ? round * Math.ceil((last + 1) / round) : 0
    for (const label of labels) {
      taken.add(label + shift)
      last = Math.max(last, label + shift)
    }
    if (last >= 2 ** 31)
      throw new Error(`Its instances cannot share one range of ${kind} numbers. Renumber them from 1.`)
    return shift
  })
}
