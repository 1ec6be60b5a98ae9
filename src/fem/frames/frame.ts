import type { Slots } from '../../autodiff/tape'
import type { Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import type { Equation } from '../constraints/equation'
import type { Field } from '../dofs/fields'
import type { LinearForm } from '../dofs/linear-form'
import type { Quaternions } from './quaternions'

/** How a point of a structure turns. Joints, supports and moments reach every element's rotation through this. */
export interface Frame {
  readonly parametrization: Parametrization
  /** The components of the parametrization's field here. They are zero at rest. */
  readonly coordinates: readonly LinearForm[]
  /** Given on a shell, which carries no moment about its normal. */
  readonly normal?: Vec3
  /** Roughly the moment per radian with which the elements here resist. It scales multipliers, and changes no result. */
  readonly stiffness: number
  /** Given if it is the mean of these, as at a vertex of a discrete rod. They share a moment. */
  readonly parts?: readonly Frame[]
}

/** A way to store a rotation in unknowns. */
export interface Parametrization {
  readonly field: Field
  /** Whether it stores the whole rotation. If not, it turns the frame's normal alone. */
  readonly isComplete: boolean
  /** The change of a vector that turns with the frame. */
  turn(tape: Quaternions, coordinates: Slots, vector: Slots): Slots
  /** The rotation vector, for springs. */
  rotationOf(tape: Quaternions, coordinates: Slots, normal: Slots): Slots
  /** The same while it is small. */
  smallRotation(frame: Frame): readonly LinearForm[]
  /** How fast the coordinates change while the frame spins about an axis in space. */
  ratesUnder(spin: Vec3, coordinates: readonly number[], normal?: Vec3): readonly number[]
  /** The forces on the coordinates that do the work of a moment. If this is missing, they are the moment itself. */
  forcesOf?(tape: Quaternions, coordinates: Slots, moment: Slots, normal: Slots): Slots
  /** The equations that keep a frame to a prescribed rotation. */
  prescribe(frame: Frame, rotation: PrescribedRotation): Equation[]
}

/** How the rotation at a node is held. */
export interface PrescribedRotation {
  /** One to three independent directions. The node turns about them only as `drive` says. */
  readonly axes: readonly Vec3[]
  /** The node is turned about a fixed unit axis by the angle `reached` + λ `rate`. */
  readonly drive?: { readonly axis: Vec3; readonly reached: number; readonly rate: number }
  /** The state from which the rotation counts, if that is not the state of rest. */
  readonly since?: Values
}

/** Normals that differ by a smaller angle than this belong to one smooth surface. A larger one makes a fold. */
export const SMOOTH = Math.cos((25 * Math.PI) / 180)

/** A shell takes no moment and no driven rotation about an axis this near its normal. */
export const NEARLY_NORMAL = Math.cos((20 * Math.PI) / 180)
