import { pointOf } from '../../mesh/mesh'
import { distance, type Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import { constraintForce } from '../dofs/fields'
import type { Frame } from '../frames/frame'
import { quaternion } from '../frames/quaternion'
import type { Discretization } from '../model/discretization'
import { nodesOfElement, type ElementBlock } from './part'

/** What contact, fluids and muscles know of any kind of rod. */
export interface Rod extends ElementBlock {
  readonly radius: number
  readonly offset?: Vec3
  readonly section: {
    /** GA₁, GA₂, EA, and then EI₁, EI₂, GJ. */
    readonly stretching: readonly number[]
    readonly bending: readonly number[]
    /** A round one has no corners. */
    readonly profile: { readonly half: readonly number[]; readonly corners?: unknown }
    /** Its free strains when it swells by 1, if it does not simply stretch. */
    readonly swelling?: readonly number[]
  }
}

export interface RodElement {
  readonly block: Rod
  readonly element: number
  /** In order along it. */
  readonly nodes: readonly number[]
  /** The lengths between them. */
  readonly spans: readonly number[]
}

const isRod = (block: ElementBlock): block is Rod => block.radius !== undefined && 'section' in block

/** The selected elements that are rods. `what` needs them. */
export function rodElements(discretization: Discretization, where: string, what: string): RodElement[] {
  const [{ mesh, blocks }, covers] = [discretization, discretization.cellTest(where)]
  const chosen = blocks.filter(isRod).flatMap((block) =>
    [...block.cells.keys()]
      .filter((element) => covers(block.cells[element]))
      .map((element) => {
        const nodes = [...nodesOfElement(block, element)]
        const spans = nodes.slice(1).map((node, k) => distance(pointOf(mesh, nodes[k]), pointOf(mesh, node)))
        return { block, element, nodes, spans }
      }),
  )
  if (chosen.length > 0) return chosen
  throw new Error(`${what} acts on rods, and "${where}" selects no whole cell of one. Select a rod, or remove this.`)
}

export const lengthOf = ({ spans }: RodElement): number => spans.reduce((a, b) => a + b)

/** Whether constraints keep it from stretching or shearing. */
export const isConstrained = ({ dofs, constraints }: Discretization, { source }: Rod): boolean =>
  [...constraints.origins].some(
    ([unknown, origin]) => origin.source === source && dofs.fieldOf(unknown) === constraintForce,
  )

/** For what acts on the mesh's line, as if the section were there. */
export function requireOnLine(elements: readonly RodElement[], what: string): void {
  const aside = elements.find(({ block }) => block.offset?.some(Boolean))
  if (aside)
    throw new Error(`${what} cannot act on "${aside.block.source}", which has an offset. Draw it where it lies.`)
}

/** A node that can move, and perhaps turn. */
export interface MovingNode {
  readonly node: number
  readonly point: Vec3
  /** The unknowns of its displacement, and those of its quaternion if it has one. */
  readonly motion: readonly number[]
  readonly rotation: readonly number[]
}

export function movingNode(discretization: Discretization, node: number, frame?: Frame): MovingNode {
  const motion = [0, 1, 2].map((c) => discretization.unknownOf(node, c))
  const isPlain = frame?.parametrization === quaternion && frame.coordinates.every((form) => form.size === 1)
  const rotation = isPlain ? frame.coordinates.flatMap((form) => [...form.keys()]) : []
  return { node, point: pointOf(discretization.mesh, node), motion, rotation }
}

/** An element of two nodes is an edge with one frame, which both then take. */
export const movingNodes = (discretization: Discretization, { block, element, nodes }: RodElement): MovingNode[] =>
  nodes.map((node, k) =>
    movingNode(discretization, node, block.frameAt?.(element, nodes.length > 2 ? block.interpolation.nodes[k] : [0])),
  )

export const placeOf = ({ point, motion }: MovingNode, at: Values): Vec3 => [
  point[0] + at[motion[0]],
  point[1] + at[motion[1]],
  point[2] + at[motion[2]],
]
