import type { Shape } from '../../mesh/shapes'
import type { Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import type { DofHandler } from '../dofs/dof-handler'
import type { Field } from '../dofs/fields'
import type { Interpolation } from '../interpolation/interpolation'

/** A state in physical units, as probes and fields see it. */
export interface StateView {
  readonly values: Values
  /** Whether it solves the linearised problem, so that readings must be linearised too. */
  readonly linearized: boolean
  /** The nodes that carry a point load, where a member's forces jump. */
  readonly pointLoaded?: ReadonlySet<number>
  /** The middles of the cells that a bond holds. It puts moments on them, so their shear does not tell their bending. */
  readonly bonded?: ReadonlySet<number>
  /** In a motion: the first and second derivatives of the unknowns. */
  readonly rates?: readonly Float64Array[]
  /** The forces that the supports exert. On free unknowns they are zero, to within the tolerance. */
  reactions(): Float64Array
}

export interface Reader {
  read(view: StateView): number
  /** For a reading that depends on the way there: makes a function to call on each state of a path in turn. */
  follow?(): (view: StateView) => number
  /** What it reads, if the probe cannot know that. */
  readonly quantity?: string
  /** Set if the reading is linear in the values. */
  readonly ofValues?: (values: Values) => number
}

/** A point of one element of a block. */
export interface ElementPoint {
  readonly element: number
  readonly xi: readonly number[]
  readonly point: Vec3
}

/** What can be read at any point of a block of elements, by name. */
export type Quantities = Readonly<Record<string, (spot: ElementPoint) => Reader>>

/** Scalar fields on a block of elements. */
export interface Outputs {
  readonly names: readonly string[]
  /** Gives all of them at any point of one element. */
  sample(view: StateView, element: number): (xi: readonly number[], point: Vec3) => readonly number[]
}

/** Cells to draw, with fields at their points. */
export interface Drawing {
  readonly geometry: {
    readonly points: Float64Array
    readonly blocks: readonly { readonly shape: Shape['name'] | 'curved triangle'; readonly nodes: Int32Array }[]
  }
  /** With `onlyMotion` it may leave out the stresses, which take most of the time. */
  fields(view: StateView, onlyMotion?: boolean): PointField[]
}

export interface PointField {
  readonly name: string
  readonly components: number
  readonly values: Float64Array
}

/** An edge of a plane cell, or a face of a cell in space. */
export interface Side {
  readonly nodes: readonly number[]
  readonly centre: number
  /** Integrates the traction along one axis, with the normal n out of the cell. */
  integrate(component: number): SideTraction
}

/** For each node a of a side, two integrals as weights on `unknowns`. Their sum is ∫ N_a σ n. */
export interface SideTraction {
  readonly area: number
  readonly unknowns: readonly number[]
  /** ∫ N_a (μ ∂u/∂n − p n), which is what the residual holds. */
  readonly natural: readonly Float64Array[]
  /**
   * ∫ N_a μ (∇uᵀ n − n ∇·u). The divergence vanishes, and with it only derivatives along the side remain. So this is
   * as exact as the prescribed velocity, and zero on a wall at rest.
   */
  readonly transposed: readonly Float64Array[]
}

export const sumOver = (vector: Float64Array, unknowns: readonly number[], weights: readonly number[]): number =>
  unknowns.reduce((sum, unknown, k) => sum + weights[k] * vector[unknown], 0)

export function weightedSum(unknowns: readonly number[], weights: readonly number[]): Reader {
  const ofValues = (values: Values): number => sumOver(values, unknowns, weights)
  return { read: ({ values }) => ofValues(values), ofValues }
}

export const followerOf = (reader: Reader): ((view: StateView) => number) =>
  reader.follow?.() ?? ((view) => reader.read(view))

/** `factor` times the sum of some readers. */
export function combined(readers: readonly Reader[], factor: number): Reader {
  const linear = readers.flatMap(({ ofValues }) => ofValues ?? [])
  return {
    read: (view) => factor * readers.reduce((sum, reader) => sum + reader.read(view), 0),
    follow() {
      const followers = readers.map(followerOf)
      return (view) => factor * followers.reduce((sum, read) => sum + read(view), 0)
    },
    ofValues:
      linear.length === readers.length
        ? (values) => factor * linear.reduce((sum, of) => sum + of(values), 0)
        : undefined,
  }
}

/** The first `count` components of a field, interpolated between the nodes. */
export function nodalQuantities(
  { interpolation, nodes }: { interpolation: Interpolation; nodes: Int32Array },
  dofs: DofHandler,
  field: Field,
  count: number = field.components.length,
): Quantities {
  const quantity =
    (component: number) =>
    ({ element, xi }: ElementPoint): Reader => {
      const { values } = interpolation.evaluate(xi)
      return weightedSum(
        values.map((_, i) => dofs.find(field, nodes[element * values.length + i], component)),
        values,
      )
    }
  return Object.fromEntries(field.components.slice(0, count).map((name, component) => [name, quantity(component)]))
}
