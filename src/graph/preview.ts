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
  /** Balls and obstacles, as lines through these points. */
  readonly outlines?: readonly (readonly number[])[]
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

/** The first released form of a preview, which a module of nodes may still give. Nothing in it can be picked. */
export interface PlainPreview extends Pick<Preview, 'geometry' | 'symbols' | 'picked' | 'fault'> {
  readonly groups: readonly { readonly name: string }[]
  readonly places?: readonly number[]
  readonly pickable: readonly string[]
}

export function upgraded(preview: Preview | PlainPreview, source: string): Preview {
  if ('mesh' in preview.pickable) return preview as Preview
  const { geometry, groups, places } = preview as PlainPreview
  const [cellStart, cellNodes, cellLabels] = [1, 0, 0].map((length) => new Int32Array(length))
  const mesh = { points: geometry.points, cellStart, cellNodes, cellLabels, groups: new Map() }
  const probes = places && [{ source, name: source, points: places }]
  return { ...preview, groups: groups.map(({ name }) => name), pickable: { mesh, cells: [] }, probes }
}
