import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import type { NodeDefinition } from '../../src/graph/define-node'
import type { Graph } from '../../src/graph/graph'

export type Params = Readonly<Record<string, unknown>>

export interface SketchNode {
  readonly type: string
  readonly params: Params
  /** The sources of those inputs that are not wired the obvious way. */
  readonly wires: Readonly<Record<string, readonly string[]>>
}

/** A graph's nodes by id. An input takes all earlier nodes whose output fits, or the last if it takes one wire. */
export type Sketch = Readonly<Record<string, SketchNode>>

const catalogue = catalogueOf(builtinNodes)

export const node = (type: string, params: Params = {}, wires: SketchNode['wires'] = {}): SketchNode => ({
  type,
  params,
  wires,
})

export const definitionOf = ({ type }: { type: string }): NodeDefinition => catalogue.get(type)!

/** The node types that give a socket, in the order of the palette. */
export const typesGiving = (socket: string): string[] =>
  builtinNodes.filter(({ output }) => output.name === socket).map(({ type }) => type)

export const idsGiving = (sketch: Sketch, socket: string): string[] =>
  Object.keys(sketch).filter((id) => definitionOf(sketch[id]).output.name === socket)

export const mapNodes = (sketch: Sketch, change: (node: SketchNode, id: string) => SketchNode): Sketch =>
  Object.fromEntries(Object.entries(sketch).map(([id, each]) => [id, change(each, id)]))

export function insertAfter(sketch: Sketch, id: string, added: Sketch): Sketch {
  const entries = Object.entries(sketch)
  return Object.fromEntries(entries.toSpliced(Object.keys(sketch).indexOf(id) + 1, 0, ...Object.entries(added)))
}

export function toGraph(sketch: Sketch): Graph {
  const earlier: Record<string, SketchNode> = {}
  const connections: { from: string; to: string }[] = []
  for (const [id, each] of Object.entries(sketch)) {
    const obvious = Object.entries(definitionOf(each).inputs).map(([name, { socket, arity }]) => {
      const fitting = idsGiving(earlier, socket.name)
      return [name, arity === 'optional' ? [] : arity === 'one' ? fitting.slice(-1) : fitting] as const
    })
    for (const [name, sources] of Object.entries({ ...Object.fromEntries(obvious), ...each.wires })) {
      for (const source of sources) {
        connections.push({ from: `${source}.${definitionOf(sketch[source]).output.name}`, to: `${id}.${name}` })
      }
    }
    earlier[id] = each
  }
  const nodes = Object.entries(sketch).map(([id, { type, params }]) => ({ id, type, params }))
  return { format: 'equipath-graph', version: 1, nodes, connections }
}
