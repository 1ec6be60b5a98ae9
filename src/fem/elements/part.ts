import type { Mesh } from '../../mesh/mesh'
import type { LinearTerm, LinearConstraint, Term, Values } from '../assembly/term'
import type { DofHandler } from '../dofs/dof-handler'
import type { Interpolation } from '../interpolation/interpolation'
import type { Loading } from '../model/loading'
import type { Quantities, StateView } from '../output/reader'

export type Physics = 'solid' | 'fluid'

/** Cells of a mesh with a kind of element and a material, before they are part of a model. */
export interface Part {
  /** The id of the graph node, for messages. */
  readonly source: string
  readonly mesh: Mesh
  readonly cells: readonly number[]
  readonly physics: Physics
  /** Whether the model's triangles must first be split into quadrilaterals. */
  readonly quadrilateralsOnly?: boolean
  /** Makes the elements. The mesh is the whole model's, and the cells are this part's, as numbered there. */
  discretize(mesh: Mesh, cells: readonly number[], dofs: DofHandler): ElementBlock
}

/** The elements of one part, which are all of one kind. */
export interface ElementBlock {
  readonly source: string
  /** Of the displacement. Loads and probes need no more than this to work on any element. */
  readonly interpolation: Interpolation
  /** Element by element, in the order of the interpolation. */
  readonly nodes: Int32Array
  /** The mesh cell that each element lies in. */
  readonly cells: Int32Array
  /** Per unit of length, area or volume. */
  readonly mass: number
  /** Of a rod: how near its axis something must come to touch it. */
  readonly radius?: number
  readonly terms: readonly Term[]
  readonly linearTerms: readonly LinearTerm[]
  readonly linearConstraint?: LinearConstraint
  readonly joints?: Joints
  readonly quantities: Quantities
  /** A shell's resultants in one element, at any point of it. */
  readonly stresses?: (view: StateView, element: number) => (xi: readonly number[]) => number[]
  /** A warning, if the elements' theory does not hold at this state. */
  warningAt?(at: Values): string | undefined
}

/** Couples the rotations of elements that meet at a node. How it does so depends on the supports there. */
export interface Joints {
  /** Restates the prescribed rotations and the moments in its own unknowns, and returns its own terms. Called once, after all conditions. */
  settle(loading: Loading): Term[]
}

export function nodesOfElement({ interpolation, nodes }: ElementBlock, element: number): Int32Array {
  const size = interpolation.nodes.length
  return nodes.subarray(element * size, (element + 1) * size)
}
