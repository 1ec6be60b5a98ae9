import { cellOf, labelledNode, nodeCount, nominalPointOf, pointOf, sizeOf, type Mesh } from '../../mesh/mesh'
import { Selection } from '../../mesh/select'
import { LINE, shapeOf } from '../../mesh/shapes'
import { distance, formatPoint, type Vec3 } from '../../mesh/vec3'
import type { ConstraintHandler } from '../constraints/handler'
import type { Coupling } from '../coupling/coupling'
import type { DofHandler } from '../dofs/dof-handler'
import { COMPONENTS, displacement, type Field } from '../dofs/fields'
import { formOf, type LinearForm } from '../dofs/linear-form'
import { nodesOfElement, type Domain, type ElementBlock, type Patch } from '../elements/part'
import type { Frame } from '../frames/frame'
import { lagrange } from '../interpolation/interpolation'
import { Locator, type Location } from '../interpolation/locate'
import { freeNodeBlock } from '../joints/free-node'
import { Junctions } from '../joints/junctions'
import type { JointSite } from '../joints/site'
import { pointSharesOf, type PointShares } from '../loads/point-shares'
import { innerNodesOf } from './inner-nodes'
import { centreOf, outerSides } from './outer-sides'
import { FLUID, type Physics } from './physics'
import type { Picks, Refinement } from './refinement'

/** The model before its last refinement. */
export interface Coarse {
  readonly discretization: Discretization
  readonly refinement: Refinement
}

/** The discretised parts of a model, where conditions and probes look for their places. */
export class Discretization {
  readonly mesh: Mesh
  readonly dofs: DofHandler
  readonly constraints: ConstraintHandler
  /** The mean length of an edge. It is the lever that turns rotations into lengths, and moments into forces. */
  readonly cellLength: number
  /** The nodes that elements use. */
  readonly active: number[] = []
  readonly junctions: Junctions
  private readonly inner: ReturnType<typeof innerNodesOf>
  /** Those of the active nodes that the mesh's cells have. */
  private readonly selectable: readonly number[]
  private locator?: Locator

  /** If this is a refinement of `coarse`, selections are made there. */
  constructor(
    domain: Domain,
    readonly blocks: readonly ElementBlock[],
    readonly physics: Physics,
    readonly sites: readonly JointSite[],
    private readonly coarse?: Coarse,
    readonly coupling?: Coupling,
  ) {
    const { mesh } = domain
    ;({ mesh: this.mesh, dofs: this.dofs, constraints: this.constraints } = domain)
    this.cellLength = meanEdge(mesh, blocks)
    for (let node = 0; node < nodeCount(mesh); node++) if (this.unknownOf(node, 0) >= 0) this.active.push(node)
    this.inner = innerNodesOf(mesh, blocks)
    this.selectable = this.active.filter((node) => !this.inner.has(node))
    this.junctions = new Junctions(domain, blocks, this.cellLength)
  }

  /** The same parts on the mesh as it was wired. */
  get unrefined(): Discretization {
    return this.coarse?.discretization.unrefined ?? this
  }

  get dimension(): number {
    return this.blocks[0].interpolation.dimension
  }

  /** The unknown of ux, uy or uz at a node. It is negative if there is none. */
  unknownOf(node: number, component: number): number {
    return this.dofs.find(this.motionAt(node), node, component)
  }

  /** The field that supports, loads and probes mean by ux, uy and uz. */
  motionAt(node: number): Field {
    return this.coupling?.carried.has(node) ? displacement : this.physics.motion
  }

  /** Whether the nodes move along x and y alone. */
  get isPlane(): boolean {
    return this.blocks.some(({ isContinuum, interpolation }) => isContinuum && interpolation.dimension === 2)
  }

  /** The unknowns of the motion, node by node: two each in a plane, and three in space. */
  motionOf(nodes: ArrayLike<number>): Int32Array {
    if (this.coupling)
      return Int32Array.from(Array.from(nodes).flatMap((node) => [0, 1].map((c) => this.unknownOf(node, c))))
    return this.dofs.add([this.physics.motion], nodes, this.isPlane ? 2 : 3)
  }

  /** The components of a direction that go with those unknowns. */
  componentsOf(direction: Vec3): number[] {
    if (!this.isPlane) return [...direction]
    if (Math.abs(direction[2]) < 1e-12) return direction.slice(0, 2)
    throw new Error('A plane solid does not move along z. Give this a direction in the x–y plane.')
  }

  /** The frames that supports and moments at a node act on. */
  framesAt(node: number): readonly Frame[] {
    return this.junctions.framesAt(node)
  }

  /** Whether the elements at a node have this one of the six `COMPONENTS`. */
  hasComponent(node: number, component: number): boolean {
    return component < 3 ? this.unknownOf(node, component) >= 0 : this.framesAt(node).length > 0
  }

  /** A flow with moving walls is a fluid. It counts as a solid for what acts only on the solid nodes of a selection `where`. */
  require(physics: Physics, what: string, where?: string): void {
    const { coupling } = this
    if (coupling && physics === FLUID) return
    if (coupling && where !== undefined) {
      const wet = this.nodes(where).find((node) => !coupling.carried.has(node))
      if (wet !== undefined)
        throw new Error(`${what} is for a solid, and ${this.dofs.placeOf(wet)} is in the fluid. Narrow the selection.`)
    } else if (physics !== this.physics)
      throw new Error(
        `${what} is for a ${physics.name}, and this model is a ${this.physics.name}. Remove it, or change the elements.`,
      )
  }

  /** The point of the model nearest to `target`, in each element that has it. */
  locate(target: Vec3): Location[] {
    let found = (this.locator ??= new Locator(this.mesh, this.blocks)).locate(target)
    for (const { joint, node } of this.sites) {
      const gap = node < 0 ? Infinity : distance(nominalPointOf(this.mesh, node), target)
      if (gap > found[0].gap + 1e-9 * this.cellLength || this.junctions.elementsAt(node).length > 0) continue
      const block = freeNodeBlock(joint.source, this.dofs, node, this.framesAt(node)[0])
      found = [{ block, element: 0, xi: [], point: pointOf(this.mesh, node), gap, span: this.cellLength }]
    }
    return found
  }

  cellTest(where: string): (cell: number) => boolean {
    return this.select(where).hasCell
  }

  nodes(where: string): number[] {
    const { hasNode, hasCell, nonEmpty } = this.select(where)
    const isChosen = (node: number): boolean => {
      const cell = this.inner.get(node)?.cell
      return cell === undefined ? hasNode(node) : hasCell(cell)
    }
    return nonEmpty(this.active.filter(isChosen), 'node')
  }

  /** The node that has this number in the mesh's file. */
  labelled(label: number): number {
    const node = this.refined(labelledNode(this.unrefined.mesh, label))
    if (this.unknownOf(node, 0) >= 0) return node
    throw new Error(`No element uses node ${label}. Cover its cells with an element that does, or leave it out.`)
  }

  /** The number here of a node of the `unrefined` mesh. */
  refined(node: number): number {
    const { coarse } = this
    return coarse ? coarse.refinement.kept[coarse.discretization.refined(node)] : node
  }

  /** Values at some nodes of the `unrefined` mesh, here and at the nodes that refining has put between them. */
  interpolated(values: ReadonlyMap<number, number>): ReadonlyMap<number, number> {
    const { coarse } = this
    const all = new Map(coarse ? coarse.refinement.values(coarse.discretization.interpolated(values)) : values)
    for (const [node, { cell, xi }] of this.inner) {
      const shape = lagrange(1, 2).evaluate([xi]).values
      const value = cellOf(this.mesh, cell).reduce((sum, each, i) => sum + shape[i] * (all.get(each) ?? NaN), 0)
      if (!Number.isNaN(value)) all.set(node, value)
    }
    return all
  }

  /** The small displacement or rotation of a node, as one of the six `COMPONENTS`. */
  formOf(node: number, component: number): LinearForm {
    if (!this.hasComponent(node, component))
      throw new Error(
        `The node at ${this.dofs.placeOf(node)} has no ${COMPONENTS[component]}. Leave that component out.`,
      )
    if (component < 3) return formOf(this.unknownOf(node, component))
    const [frame] = this.framesAt(node)
    return frame.parametrization.smallRotation(frame)[component - 3]
  }

  /** Where a load on each selected node acts. */
  points(where: string): PointShares {
    const { coarse, blocks } = this
    if (coarse) return coarse.refinement.shares(coarse.discretization.points(where))
    return pointSharesOf(
      this.mesh,
      blocks.flatMap(({ cells }) => [...cells]),
      this.selectable,
      where,
    )
  }

  /** A warning for each `near` of the selection whose point is far from the elements. */
  farPoints(where: string): string[] {
    if (!where.includes('near')) return []
    const size = sizeOf(this.mesh)
    return this.select(where).searches.flatMap(({ target, found }) => {
      const [{ gap, span, block, point }] = this.locate(target)
      const isLong = block.interpolation.dimension === 1 && block.interpolation.nodes.length > 3
      if (isLong && distance(point, found) > 0.05 * size)
        return `near${formatPoint(target)} takes the node at ${formatPoint(found)}. Draw the rod so that a cell ends where this acts.`

      // A quarter of a cell forgives a curved surface its facets. The bounds are for very fine and very coarse meshes.
      if (gap <= Math.min(Math.max(span / 4, 0.01 * size), 0.05 * size)) return []
      return `near${formatPoint(target)} is far from the mesh. It takes the node at ${formatPoint(found)}. Check the point and its units.`
    })
  }

  elements(where: string): Patch[] {
    return this.select(where).nonEmpty(this.patches(where), 'whole cell')
  }

  /** The selected elements, of which there may be none. */
  patches(where: string): Patch[] {
    const selection = this.select(where)
    const patches = this.blocks.flatMap((block): Patch | Patch[] => {
      if (block.loadedShapes) {
        return block.loadedShapes.map(({ interpolation, cells }) => {
          const elements = [...cells].filter(([cell]) => selection.hasCell(cell)).map(([, nodes]) => nodes)
          return { block, interpolation, elements }
        })
      }
      const chosen = [...block.cells.keys()].filter((element) => selection.hasCell(block.cells[element]))
      return {
        block,
        interpolation: block.interpolation,
        elements: chosen.map((element) => nodesOfElement(block, element)),
      }
    })
    return patches.filter(({ elements }) => elements.length > 0)
  }

  /** What a pressure acts on: the elements of a shell, and the boundary of a continuum, with its normal outward. */
  surfaces(where: string): Patch[] {
    const continua = this.blocks.filter((block) => block.isContinuum)
    const isShell = ({ block, interpolation }: Patch): boolean => !block.isContinuum && interpolation.dimension > 1
    const shells = (continua.length > 0 ? this.patches(where) : this.elements(where)).filter(isShell)
    if (shells.length + continua.length === 0)
      throw new Error('A rod has no surface for this to act on. Use load.edge.')
    const { hasAll, nonEmpty } = this.select(where)
    // A face under a shell is loaded through that shell.
    const skin = new Set(
      shells.flatMap(({ block }) => Array.from(block.cells, (cell) => centreOf(cellOf(this.mesh, cell)))),
    )
    const sides = outerSides(this.mesh, continua, (nodes) => hasAll(nodes) && !skin.has(centreOf(nodes)))
    return nonEmpty([...shells, ...sides], 'part of the boundary')
  }

  /** Each edge once, even if two cells share it. */
  edges(where: string): Patch[] {
    const selection = this.select(where)
    const seen = new Set<string>()
    const patches = this.blocks.map((block) => {
      const { dimension, nodes: places } = block.interpolation
      const curved = block.interpolationOn
        ? block.interpolationOn(LINE).nodes.length > 2
        : places.length > dimension + 1
      const elements: ArrayLike<number>[] = []
      block.cells.forEach((cell, element) => {
        const nodes = cellOf(this.mesh, cell)
        for (const edge of shapeOf(nodes).edges) {
          const [start, middle, end] = edge.map((k) => nodes[k])
          if (!selection.hasEdge([start, middle, end]) || seen.has(`${middle} ${Math.min(start, end)}`)) continue
          seen.add(`${middle} ${Math.min(start, end)}`)
          // A member is its own edge. A bar may span several cells of a refined mesh.
          elements.push(dimension === 1 ? nodesOfElement(block, element) : curved ? [start, middle, end] : [start, end])
        }
      })
      return { block, interpolation: dimension === 1 ? block.interpolation : lagrange(1, curved ? 2 : 1), elements }
    })
    return selection.nonEmpty(
      patches.filter(({ elements }) => elements.length > 0),
      'whole edge',
    )
  }

  select(where: string): Picks {
    const { coarse } = this
    if (coarse) return coarse.refinement.picks(coarse.discretization.select(where))
    const selection = new Selection(this.mesh, where, this.selectable)
    return {
      searches: selection.searches,
      nonEmpty: (items, what) => selection.nonEmpty(items, what),
      hasNode: (node) => selection.hasAll([node]),
      hasEdge: (nodes) => selection.hasAll(nodes),
      hasAll: (nodes) => selection.hasAll(nodes),
      hasCell: (cell) => selection.hasCell(cell),
    }
  }
}

function meanEdge(mesh: Mesh, blocks: readonly ElementBlock[]): number {
  let [sum, count] = [0, 0]
  for (const cell of blocks.flatMap(({ cells }) => [...new Set(cells)])) {
    const nodes = cellOf(mesh, cell)
    for (const [start, , end] of shapeOf(nodes).edges) {
      sum += distance(pointOf(mesh, nodes[start]), pointOf(mesh, nodes[end]))
      count++
    }
  }
  return sum / count
}
