import type { Vec3 } from '../../mesh/vec3'
import type { RateTerm } from '../assembly/rate-term'
import type { Enclosure, Term, Values } from '../assembly/term'
import type { DirichletSet } from '../constraints/dirichlet'
import type { Domain, ElementBlock, Part } from '../elements/part'
import type { Location } from '../interpolation/locate'
import type { Junctions } from '../joints/junctions'
import type { Reader } from '../output/reader'
import type { MovingFluid } from './moving-fluid'

export interface MountOptions {
  readonly source: string
  readonly where: string
  readonly name: string
  readonly direction: Vec3
  /** All three are per unit of depth. */
  readonly stiffness: number
  readonly mass: number
  readonly damping: number
}

export interface Mounted extends MountOptions {
  readonly nodes: ReadonlySet<number>
  /** Those of its displacement and its velocity. */
  readonly unknown: number
  readonly rate: number
}

/** A fluid brings the code that couples it, so that no other model loads that. */
export interface FluidPart extends Part {
  couple(domain: Domain, blocks: readonly ElementBlock[]): Coupling
}

/** Makes one system, M(q) q̇ + R(q) = 0, of a flow, its mesh, and the solids and mounts that are its walls. */
export interface Coupling {
  readonly fluids: readonly MovingFluid[]
  readonly solids: readonly ElementBlock[]
  readonly mounts: readonly Mounted[]
  /** The nodes of solids and mounts, whose motion is a displacement, and those of them that the fluid touches. */
  readonly carried: ReadonlySet<number>
  readonly wetted: ReadonlySet<number>
  /** What it adds to the terms of the blocks. */
  readonly terms: readonly Term[]
  /** All of M q̇. */
  readonly inertia: readonly RateTerm[]
  /** The time in which momentum diffuses across a cell. A displacement over it counts as a velocity. */
  readonly time: number
  /** The parts of the fluid whose volume is fixed. */
  readonly enclosures: readonly Enclosure[]
  /** Given if the model has no steady state: why. */
  readonly unsteady?: string

  /** These three are called in turn while the model is made. */
  mount(options: MountOptions, nodes: readonly number[]): void
  close(cellLength: number): void
  enclose(junctions: Junctions, supports: DirichletSet): void

  /** The mass that moves with each velocity, and then the same for each displacement. Norms weigh by them. */
  masses(): [ofVelocities: Float64Array, ofDisplacements: Float64Array]
  /** The second derivatives of the displacements, from the first of all unknowns. */
  accelerations(rates: Float64Array): Float64Array
  /** See `Problem`. */
  fold(at: Values, share: number): string | undefined
  /** The force of the fluid on those of these nodes that move, along one axis. */
  forceOn(nodes: readonly number[], component: number): Reader
  /** A point of the fluid stays where it is while the mesh moves past. One on a wall goes with that. */
  readerAt(locations: readonly Location[], read: (locations: readonly Location[]) => Reader): Reader
}
