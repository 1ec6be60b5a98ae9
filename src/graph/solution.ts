/** Elements of one kind. */
export interface CellBlock {
  /** A `triangle` has its three corners. The others have all the nodes of a cell, in the order of src/mesh/shapes.ts. */
  readonly shape: 'line' | 'triangle' | 'curved triangle' | 'quadrilateral' | 'tetrahedron' | 'wedge' | 'hexahedron'
  readonly nodes: Int32Array
}

/** The undeformed elements of a model. */
export interface Geometry {
  /** x, y, z of each point. */
  readonly points: Float64Array
  readonly blocks: readonly CellBlock[]
}

/** Values at the points of a geometry. */
export interface Field {
  /** A solid has a `displacement`, and a flow a `velocity`. */
  readonly name: string
  /** 1 or 3. */
  readonly components: number
  readonly values: Float64Array
}

/** A buckling mode, or an oscillation. Its size is arbitrary. */
export interface ModeShape {
  readonly label: string
  /** `phase` is in radians. A real mode varies as its cosine. With `onlyMotion`, stresses may be left out. */
  fields(phase: number, onlyMotion?: boolean): readonly Field[]
}

export interface CriticalPoint {
  /** Such as "Limit point at λ = 2.218". */
  readonly label: string
  /** Its index in the run's path. It is always among the frames. */
  readonly point: number
}

/** A quantity along one member, in its undeformed shape. */
export interface MemberDiagram {
  /** The id of the element's node. */
  readonly part: string
  readonly stations: readonly {
    readonly point: readonly number[]
    /** NaN if the member has no such quantity. */
    readonly value: number
    /** The value as a vector across the member, if it belongs to one side of it, as a moment does. */
    readonly ordinate?: readonly number[]
  }[]
}

/** The states that a run has kept. Fields are computed from them on demand. */
export interface Solution {
  geometry(): Geometry
  /** Ascending indices into the run's path: the points whose state was kept. The last point is always among them. */
  readonly frames: readonly number[]
  /** `frame` is an index into `frames`. */
  fields(frame: number): readonly Field[]
  /** At the last frame. */
  members?(quantity: string): readonly MemberDiagram[]
  readonly criticalPoints?: readonly CriticalPoint[]
  readonly modes?: readonly ModeShape[]
  /** All that it holds besides the model, as plain data for another thread. */
  readonly data: unknown
}

/** The key of a run's solution. It is a symbol, so that JSON and messages between threads omit it. */
export const SOLUTION = Symbol('solution')
