import type { Mesh } from '../../mesh/mesh'
import type { Shape } from '../../mesh/shapes'
import type { Vec3 } from '../../mesh/vec3'
import type { Actuation, Heating, MaterialPoints } from '../assembly/material-points'
import type { RateTerm } from '../assembly/rate-term'
import type { CellPressure, LinearTerm, Term, Values } from '../assembly/term'
import type { ConstraintHandler } from '../constraints/handler'
import type { DofHandler } from '../dofs/dof-handler'
import type { LinearForm } from '../dofs/linear-form'
import type { Frame } from '../frames/frame'
import type { Interpolation } from '../interpolation/interpolation'
import type { Physics } from '../model/physics'
import type { Drawing, Outputs, Quantities, Side, StateView } from '../output/reader'

/** Cells of a mesh with a kind of element and a material, before they are part of a model. */
export interface Part {
  /** The id of the graph node, for messages. */
  readonly source: string
  readonly mesh: Mesh
  readonly cells: readonly number[]
  readonly physics: Physics
  /** Whether the model's triangles must first be split into quadrilaterals. */
  readonly quadrilateralsOnly?: boolean
  /** Of members: how often to halve each cell. Supports and loads are selected before that. */
  readonly halvings?: readonly number[]
  /** Whether its solids need the nodes on faces and at centres. Then all solids of the model use them, so that they fit. */
  readonly needsFaceNodes?: boolean
  /** Of solids. It is the same for all, and is asked once for the whole model. */
  readonly seams?: Seams
  /** Makes the elements, in one block for each kind. The cells are this part's, as the domain's mesh numbers them. */
  discretize(domain: Domain, cells: readonly number[]): ElementBlock | ElementBlock[]
}

export interface Seams {
  /** Ties elements of different orders where they meet. */
  close(domain: Domain, blocks: readonly ElementBlock[]): void
  /** The nodes where shells and rods are hinged to solids, each with the source of those. */
  hinges(domain: Domain, blocks: readonly ElementBlock[]): ReadonlyMap<number, string>
}

/** What the parts of one model share. */
export interface Domain {
  readonly mesh: Mesh
  readonly dofs: DofHandler
  readonly constraints: ConstraintHandler
  /** How often the cells that were wired have been halved. The halves of a cell follow each other. */
  readonly halvings: number
  readonly usesFaceNodes?: boolean
  /** Whether a flow has solids or mounts. */
  readonly hasMovingWalls?: boolean
  /** Whether a cell turns on its own at a node. */
  releases?(node: number, cell: number): boolean
}

/** The elements of one part, which are all of one kind. Assembly, loads, joints and output know no more than this. */
export interface ElementBlock {
  readonly source: string
  /** Of the displacement or the velocity. */
  readonly interpolation: Interpolation
  /** Element by element, in the order of the interpolation. */
  readonly nodes: Int32Array
  /** The mesh cell that each element lies in. */
  readonly cells: Int32Array
  /** Given if distributed loads act on other shapes than the elements. Each kind lists its nodes by mesh cell. */
  readonly loadedShapes?: readonly {
    readonly interpolation: Interpolation
    readonly cells: ReadonlyMap<number, readonly number[]>
  }[]
  /** Whether the elements fill their plane or space, as a fluid does. A shell and a rod lie in space instead. */
  readonly isContinuum?: boolean
  /** Whether they are the section of a body of revolution about the y axis. */
  readonly isAxisymmetric?: boolean
  /** Of a plane solid: its thickness, or the length of the ring through a point. */
  widthAt?(point: Vec3): number
  /** Given if they use only some nodes of a side. */
  interpolationOn?(side: Shape): Interpolation

  readonly terms: readonly Term[]
  readonly linearTerms?: readonly LinearTerm[]
  readonly pressure?: CellPressure
  /** Loads that the elements bring themselves, such as a prestress. */
  readonly loads?: readonly Term[]
  /** Per unit of length, area or volume. */
  readonly mass: number
  inertia(): LinearTerm
  /** The rest of the inertia, which depends on how the elements have turned. */
  rotaryInertia?(): RateTerm[]
  /** What the weight of the chosen elements does besides loading their nodes: if their mass lies to one side, or flows in. */
  eccentricWeight?(acceleration: Vec3, scaled: boolean, chosen: readonly ArrayLike<number>[]): Term[]

  /** The integration points whose stresses come from a law. */
  readonly materials?: readonly LawTerm[]
  /** Adds a change of temperature, before any term is used. Missing if the elements do not expand. */
  heat?(heating: Heating): void

  /** Whether they stand for springs, which are meant to have no mass. */
  readonly isSpring?: boolean
  /** Given if the elements carry tension alone. */
  readonly cables?: Cables
  /** Whether tension can hold the elements against motions that do not strain them, as it holds a pendulum. */
  readonly isHeldByTension?: boolean
  /** If they have no rotations: roughly the force per displacement at a node. It scales multipliers. */
  readonly nodalStiffness?: number

  /** How a point of an element turns. Missing if the elements have no rotations. */
  frameAt?(element: number, xi: readonly number[]): Frame
  /** The displacement of a point, if that depends on more than the displacements of the nodes. */
  displacementAt?(element: number, xi: readonly number[]): LinearForm[]
  /** Of a member: two vectors from its axis to the sides of a rectangle that stands for its section. */
  sectionAt?(element: number, xi: readonly number[]): readonly Vec3[]

  /** Of a member: the undeformed axes 1 and 2 of its section, and its tangent. */
  axesAt?(element: number, xi: number): readonly Vec3[]

  /** Of a member: GA₁, GA₂, EA, EI₁, EI₂, GJ and EI₁₂, and whether its shear centre is off its centroid. */
  readonly rigidities?: { readonly values: readonly number[]; readonly isEccentric: boolean }
  /** What probes can read. */
  readonly quantities: Quantities
  /** The scalar fields that are drawn on the elements. */
  readonly outputs?: Outputs
  /** Given if the elements are drawn as something other than their cells. */
  drawing?(): Drawing
  /** Given if the force on a support is to be split between the sides that meet at a node. */
  sidesOf?(element: number): Side[]

  /** The strain up to which the material holds. */
  readonly largestStrain?: number
  /** Of a member: how near its axis something must come to touch it. */
  readonly radius?: number
  /** A warning, if the elements' theory does not hold at this state. */
  warningAt?(at: Values): string | undefined
  /** The label of a cell that is left with less than this share of its volume at some point, if there is one. */
  squeezedCell?(at: Values, share: number): number | undefined
  /** Whether an element is too long for a state of this largest `deflection`, or for buckling under its forces. */
  isTooCoarse?(element: number, view: StateView, deflection: number, mayBuckle: boolean): boolean
}

/** Elements, or sides of elements, that share an interpolation. */
export interface Patch {
  readonly block: ElementBlock
  readonly interpolation: Interpolation
  readonly elements: readonly ArrayLike<number>[]
}

export interface LawTerm {
  readonly points: MaterialPoints
  /** The largest elastic stress over the yield stress, or 0 if there is none. */
  yieldRatio(at: Values, linearized: boolean): number
  /** Adds a free strain, before the term is used. */
  actuate?(actuation: Actuation): void
}

export interface Cables {
  readonly prestress: number
  /** Their terms, which are not among the block's. The corner of their law is rounded on the scale of the model's `load`. */
  termsUnder(load: number): Term[]
  /** The force that is then as good as none. */
  slightForce(load: number): number
  /** What an element would carry if it could not go slack: at a state, or after a small change of it. */
  forceIn(element: number, at: Values, change?: Values): number
}

export function nodesOfElement(
  { interpolation, nodes }: Pick<ElementBlock, 'interpolation' | 'nodes'>,
  element: number,
): Int32Array {
  const size = interpolation.nodes.length
  return nodes.subarray(element * size, (element + 1) * size)
}
