import { MAX_NODES, type Connection, type Frame, type GraphNode, type Level } from '../../graph/graph'
import { groupBy } from '../../graph/group-by'

export type Params = Readonly<Record<string, unknown>>

interface Extras {
  readonly label?: string
  /** The ids of the nodes that are wired to each input. */
  readonly inputs?: Readonly<Record<string, readonly string[]>>
}

/** The output of each family of nodes. */
const OUTPUTS: Readonly<Record<string, string>> = { element: 'part', load: 'condition', analysis: 'runs' }

const NAMED_BY_FAMILY = ['mesh', 'material', 'load', 'probe', 'plot']

/** Without the rounding errors of the conversion, which would only clutter the forms. */
export const tidied = (value: number): number => Number(value.toPrecision(14)) + 0

export const tableOf = (rows: readonly (readonly number[])[]): string =>
  rows.map((row) => row.map(tidied).join(', ')).join('\n')

/** Gathers nodes and wires in titled frames. It places nothing: the editor arranges a graph that has no positions. */
export class GraphBuilder {
  private readonly nodes = new Map<string, GraphNode>()
  private readonly connections: Connection[] = []
  private readonly frames = new Map<string, string[]>()
  private readonly counts = new Map<string, number>()
  private readonly shared = new Map<string, string>()
  private title = ''

  /** The nodes that follow go into the frame of this title. */
  frame(title: string): void {
    this.title = title
  }

  /** Gives the new node's id. */
  add(type: string, given: Params = {}, { label, inputs = {} }: Extras = {}): string {
    if (this.nodes.size >= MAX_NODES)
      throw new Error('Its graph would have over 2,000 nodes. Give it fewer steps, sections or different load values.')
    const [family, member] = type.split('.')
    const stem = NAMED_BY_FAMILY.includes(family) ? family : member
    const count = (this.counts.get(stem) ?? 0) + 1
    const id = count > 1 ? `${stem}${count}` : stem
    const params: Params = JSON.parse(
      JSON.stringify(given, (_, value) => (typeof value === 'number' ? tidied(value) : value)),
    )
    // A label takes the title's place, and the name of a set does not say what the node is.
    const prefix = /^(analysis|plot)$/.test(family)
      ? ''
      : `${(family === 'material' || member === 'point' ? family : member).replace(/^./, (first) => first.toUpperCase())}: `
    this.counts.set(stem, count)
    this.nodes.set(id, { id, type, ...(label && { label: `${prefix}${label}`.slice(0, 80) }), params })
    for (const [input, sources] of Object.entries(inputs)) {
      for (const source of sources) {
        const [from] = (this.nodes.get(source)?.type ?? '').split('.')
        this.connections.push({ from: `${source}.${OUTPUTS[from] ?? from}`, to: `${id}.${input}` })
      }
    }
    if (!this.frames.get(this.title)?.push(id)) this.frames.set(this.title, [id])
    return id
  }

  /** The same, unless it has made such a node before. */
  share(type: string, params: Params = {}, extras: Extras = {}): string {
    const key = JSON.stringify([type, params, extras])
    const id = this.shared.get(key) ?? this.add(type, params, extras)
    this.shared.set(key, id)
    return id
  }

  /** For what is known only at the end. */
  setParams(id: string, params: Params): void {
    const node = this.nodes.get(id)
    if (node) this.nodes.set(id, { ...node, params })
  }

  build(): Level {
    const frames = Array.from(this.frames, ([text, nodes], k): Frame => ({
      id: `frame${k + 1}`,
      text,
      position: [0, 0],
      size: [200, 100],
      holds: { nodes, annotations: [] },
    }))
    return { nodes: [...this.nodes.values()], connections: this.connections, frames }
  }
}

/** The items that have the same key, in the order of their first appearance. */
export const groupsBy = <Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] => [
  ...groupBy(items, keyOf).values(),
]
