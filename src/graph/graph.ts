/** A graph is plain data, exactly as in its file. Nothing modifies one: an edit makes another. */
export interface Graph {
  readonly format: 'equipath-graph'
  readonly version: 1
  readonly title?: string
  readonly description?: string
  /** The name of its system of units, such as `N-mm`. Without one, any consistent set will do. */
  readonly units?: string
  readonly nodes: readonly GraphNode[]
  readonly connections: readonly Connection[]
  readonly notes?: readonly Annotation[]
  readonly frames?: readonly Frame[]
}

/** A note, or a titled frame around nodes. Neither has any effect on the analysis. */
export interface Annotation {
  /** Unique among the notes and frames. */
  readonly id: string
  readonly text: string
  readonly position: Position
  readonly size: readonly [width: number, height: number]
}

export interface Frame extends Annotation {
  /** The ids of what it holds. Without this, it holds whatever lies wholly inside it. */
  readonly holds?: { readonly nodes: readonly string[]; readonly annotations: readonly string[] }
}

export type Position = readonly [x: number, y: number]

export interface GraphNode {
  readonly id: string
  readonly type: string
  readonly label?: string
  readonly position?: Position
  /** As written, and not yet checked. Those left out take their defaults. */
  readonly params?: Readonly<Record<string, unknown>>
}

/** Both ends are written `node.socket`. */
export interface Connection {
  readonly from: string
  readonly to: string
}

export interface Endpoint {
  readonly node: string
  readonly socket: string
}

export const NODE_FIELDS: readonly string[] = ['id', 'type', 'label', 'position', 'params']

export const EMPTY_GRAPH: Graph = { format: 'equipath-graph', version: 1, nodes: [], connections: [] }

/** An id may contain dots; the name of a socket may not. */
export function endpoint(text: string): Endpoint {
  const dot = text.lastIndexOf('.')
  return { node: text.slice(0, dot), socket: text.slice(dot + 1) }
}
