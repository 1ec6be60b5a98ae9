import { storedParams, type NodeTypes } from '../../graph/catalogue'
import { plotSocket } from '../../graph/core-sockets'
import { outputsOf } from '../../graph/define-node'
import { endpoint, type Graph, type GraphNode } from '../../graph/graph'
import { typesOf } from '../../graph/groups/interface'
import { isRelevant } from '../../graph/param'
import { inputAt, takesSeveral } from '../../graph/wiring'
import { socketTitle } from './param-text'

export interface Port {
  readonly name: string
  readonly title: string
  /** The name of its socket type, where that is known. */
  readonly type?: string
  readonly several?: boolean
}

/** What a node shows on the canvas. Its size follows from this, so a graph can be laid out before it is drawn. */
export interface NodeShape {
  readonly inputs: readonly Port[]
  readonly outputs: readonly Port[]
  /** The names of the parameters shown. */
  readonly values: readonly string[]
  readonly showsPlot: boolean
  /** The parameter that has a slider on the node. */
  readonly slider?: string
  readonly width: number
  readonly height: number
}

/** In pixels. The node's style sheet takes them from here. */
export const METRICS = { width: 184, plotWidth: 216, header: 27, row: 18, padding: 3, plot: 116, footer: 23 }

export function shapesOf(graph: Graph, catalogue: NodeTypes): Map<string, NodeShape> {
  const wired = new Map(graph.nodes.map(({ id }) => [id, { from: new Set<string>(), to: new Set<string>() }]))
  for (const wire of graph.connections) {
    for (const side of ['from', 'to'] as const) {
      const { node, socket } = endpoint(wire[side])
      wired.get(node)?.[side].add(socket)
    }
  }
  const types = typesOf(graph, catalogue)
  return new Map(graph.nodes.map((node) => [node.id, shapeOf(node, types, wired.get(node.id))]))
}

/** Wherever a wire ends there is a socket, even on a node of unknown type: no wire is hidden. */
function shapeOf(node: GraphNode, types: NodeTypes, wired?: Record<'from' | 'to', Set<string>>): NodeShape {
  const definition = types.get(node.type)
  const showsPlot = definition?.output.name === plotSocket.name
  const given = new Map(Object.entries(definition && !showsPlot ? outputsOf(definition) : {}))
  const inputs = [...new Set([...Object.keys(definition?.inputs ?? {}), ...(wired?.to ?? [])])].map((name) => {
    const input = definition && inputAt(definition, name)
    return {
      name,
      title: socketTitle(definition, name),
      type: input?.socket.name,
      several: input && takesSeveral(input),
    }
  })
  const outputs = [...new Set([...given.keys(), ...(wired?.from ?? [])])].map((name) => ({
    name,
    title: name,
    type: given.get(name)?.name,
  }))
  const stored = definition ? storedParams(node, definition) : {}
  const values = Object.keys(stored).filter(
    (name) => definition?.params[name]?.main && isRelevant(definition.params[name], stored) && !wired?.to.has(name),
  )
  const slider = node.type === 'value.number' ? values.at(0) : undefined
  const { header, padding, row, footer, plot } = METRICS
  const rows = inputs.length + values.length + (slider ? 1 : 0) + Math.max(outputs.length - 1, 0)
  const height = header + padding + rows * row + (showsPlot ? plot : 0) + footer
  return { inputs, outputs, values, showsPlot, slider, height, width: showsPlot ? METRICS.plotWidth : METRICS.width }
}
