import type { Mesh } from '../../mesh/mesh'
import type { LinearTerm, Restraint, Term, Values } from '../assembly/term'
import type { Unknowns } from '../dofs/dof-handler'
import type { Interpolation } from '../interpolation/interpolation'
import type { Loading } from '../model/loading'
import type { Quantities, Snapshot } from '../output/reader'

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
  discretize(mesh: Mesh, cells: readonly number[], unknowns: Unknowns): Body
}

/** A part's elements. */
export interface Body {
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
  readonly restraint?: Restraint
  readonly joints?: Joints
  readonly quantities: Quantities
  /** A shell's resultants in one element, at any point of it. */
  readonly stresses?: (snapshot: Snapshot, element: number) => (xi: readonly number[]) => number[]
  /** A warning, if the elements' theory does not hold at this state. */
  doubt?(at: Values): string | undefined
}

/** What several bodies may share at their nodes, and which depends on the supports. */
export interface Joints {
  /** Restates the holds and loads that concern it, and returns its own terms. Called once, after all conditions. */
  settle(loading: Loading): Term[]
}

export function nodesOfElement({ interpolation, nodes }: Body, element: number): Int32Array {
  const size = interpolation.nodes.length
  return nodes.subarray(element * size, (element + 1) * size)
}
