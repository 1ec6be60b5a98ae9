/** A graph is plain data, exactly as in its file. Nothing modifies one: an edit makes another. */
export interface Graph extends Level {
  readonly format: 'equipath-graph'
  /** 2 if it has groups. */
  readonly version: 1 | 2
  readonly title?: string
  readonly description?: string
  /** The name of its system of units, such as `N-mm`. Without one, any consistent set will do. */
  readonly units?: string
  readonly groups?: readonly Group[]
  /** Whether the editor adds this file to the open graph, as for a shared group, and does not open it in its place. */
  readonly piece?: boolean
}

/** What one canvas shows: the top of a graph, or the inside of a group. */
export interface Level {
  readonly nodes: readonly GraphNode[]
  readonly connections: readonly Connection[]
  readonly notes?: readonly Annotation[]
  readonly frames?: readonly Frame[]
}

/** Nodes and wires that a graph uses as one node, of the type `group.NAME`, as often as it likes. */
export interface Group extends Level {
  readonly name: string
  readonly description?: string
  readonly inputs: Ports
  /** The value that the first inner parameter has is the default. */
  readonly params: Ports
  readonly outputs: Ports
}

/** For each name on the outside of a group, what it stands for inside, written `node.socket` or `node.parameter`. */
export type Ports = Readonly<Record<string, readonly string[]>>

export const PORT_KINDS = ['inputs', 'params', 'outputs'] as const
export type PortKind = (typeof PORT_KINDS)[number]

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

export const MAX_NODES = 2000

export const NODE_FIELDS: readonly string[] = ['id', 'type', 'label', 'position', 'params']

export const EMPTY_GRAPH: Graph = { format: 'equipath-graph', version: 1, nodes: [], connections: [] }

/** An id may contain dots; the name of a socket may not. */
export function endpoint(text: string): Endpoint {
  const dot = text.lastIndexOf('.')
  return { node: text.slice(0, dot), socket: text.slice(dot + 1) }
}

export const groupsOf = ({ version, groups }: Graph): readonly Group[] => (version === 2 && groups) || []

export const GROUP_PREFIX = 'group.'

export const typeOfGroup = ({ name }: Pick<Group, 'name'>): string => GROUP_PREFIX + name

/** The groups of a graph, by the type of the nodes that use them. */
export const groupsByType = (graph: Graph): Map<string, Group> =>
  new Map(groupsOf(graph).map((group) => [typeOfGroup(group), group]))

/** The graph with these groups, in the oldest format that can hold them. */
export function withGroups(graph: Graph, groups: readonly Group[]): Graph {
  if (groups.length > 0) return { ...graph, version: 2, groups }
  return graph.version === 1 ? graph : { ...graph, version: 1, groups: undefined }
}
