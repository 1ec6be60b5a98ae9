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

/** What a node looks like in space, before anything is solved. Points are lists of x, y, z. */
export interface Preview {
  readonly geometry: Geometry
  readonly groups: readonly { readonly name: string; readonly points: readonly number[] }[]
  readonly symbols: readonly Symbols[]
  /** The nodes that its selection picks. */
  readonly picked?: readonly number[]
  /** Places of its own. Several are joined by a line. */
  readonly places?: readonly number[]
  /** The points of a table, with the numbers that they have there. */
  readonly labels?: readonly { readonly text: string; readonly point: readonly number[] }[]
  /** The parameters that a click on the mesh may fill in. */
  readonly pickable: readonly string[]
  /** Why something is missing from the picture. */
  readonly fault?: string
}
