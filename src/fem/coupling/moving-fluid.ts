import type { RateTerm } from '../assembly/rate-term'
import type { TapedTerm } from '../assembly/taped-term'
import type { Values } from '../assembly/term'
import type { ElementBlock } from '../elements/part'

/** What a fluid's mesh follows. */
export interface Walls {
  /** The nodes of the fluid that a solid or a mount carries. */
  readonly wetted: ReadonlySet<number>
  /** Of the mesh, in a cell of this length. */
  readonly stiffness: number
  readonly length: number
}

/** Flow elements whose nodes have a displacement as well as a velocity. */
export interface MovingFluid extends ElementBlock {
  readonly viscosity: number
  /** Makes its terms, and gives its inertia. */
  follow(walls: Walls): RateTerm[]
  /** Terms whose forces on the displacements of these nodes are minus those that the fluid puts on them. */
  forcesOn(nodes: ReadonlySet<number>): { terms: TapedTerm[]; inertia: RateTerm[] }
  /** The pressure at the centre of an element, whose equation is the balance of its volume. */
  levelOf(element: number): { unknown: number; area: number }
  /** A node near which a cell has less than this share of its area left, if there is one. */
  foldedNode(at: Values, share: number): number | undefined
}

export const isMovingFluid = (block: ElementBlock): block is MovingFluid => 'foldedNode' in block
