import type { Mesh } from '../mesh/mesh'
import type { Geometry } from './solution'

/** Symbols of one kind, from one node. */
export interface Symbols {
  /** The id of the node. */
  readonly source: string
  readonly kind: 'hold' | 'clamp' | 'force' | 'moment' | 'motion'
  /** x, y, z of each symbol. */
  readonly points: readonly number[]
  /** The direction of each. The longest has length 1. */
  readonly vectors: readonly number[]
}

/** The mesh behind a picture. Its nodes are the points of the geometry. */
export interface Pickable {
  readonly mesh: Mesh
  /** Those that are drawn. */
  readonly cells: readonly number[]
  /** The nodes that have unknowns, once there are elements. */
  readonly candidates?: readonly number[]
}

/** What a node looks like in space, before anything is solved. Points are lists of x, y, z. */
export interface Preview {
  readonly geometry: Geometry
  readonly pickable: Pickable
  /** The names that a selection may use. */
  readonly groups: readonly string[]
  readonly symbols: readonly Symbols[]
  /** The nodes that its selection picks. */
  readonly picked?: readonly number[]
  /** The numbers of those nodes, and of the ones without unknowns that make whole edges and cells of them. */
  readonly selected?: readonly number[]
  /** Where probes read. The points of one are joined by a line. */
  readonly probes?: readonly { readonly source: string; readonly name: string; readonly points: readonly number[] }[]
  /** The points of a table, with the numbers that they have there. */
  readonly labels?: readonly { readonly text: string; readonly point: readonly number[] }[]
  /** Why something is missing from the picture. */
  readonly fault?: string
}

export interface PreviewOptions {
  /** The parameter that is being typed or picked, if any. */
  readonly editing?: string
  /** A preview with more cells throws `TooManyCells`, before it makes any elements. */
  readonly mostCells?: number
}

export class TooManyCells extends Error {
  constructor(readonly count: number) {
    super(`The model has ${count} cells.`)
  }
}
