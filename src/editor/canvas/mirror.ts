import { ClassicPreset, type NodeEditor } from 'rete'
import { endpoint, type Graph } from '../../graph/graph'
import type { NodeShape } from '../model/node-shape'
import type { Area, Schemes, ViewWire } from './schemes'

/** Keeps a Rete editor in step with a graph. It reads nothing back: what the user does becomes an edit of the graph. */
export class Mirror {
  /** The shape that each node was drawn with. Rete measures sockets once, so a node whose shape changes is replaced. */
  private readonly drawn = new Map<string, string>()
  private queue = Promise.resolve()

  constructor(
    private readonly editor: NodeEditor<Schemes>,
    private readonly area: Area,
  ) {}

  /** Rete's changes are asynchronous, so one graph is finished before the next is begun. */
  show(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): Promise<void> {
    return (this.queue = this.queue.then(() => this.reconcile(graph, shapes)))
  }

  private async reconcile(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): Promise<void> {
    const { editor, area, drawn } = this
    const outdated = new Set([...drawn.keys()].filter((id) => drawn.get(id) !== JSON.stringify(shapes.get(id))))
    const missing = viewWires(graph, shapes)
    for (const { id, source, target } of editor.getConnections()) {
      if (missing.has(id) && !outdated.has(source) && !outdated.has(target)) missing.delete(id)
      else await editor.removeConnection(id)
    }
    for (const id of outdated) {
      await editor.removeNode(id)
      drawn.delete(id)
    }
    for (const { id, position: [x, y] = [0, 0] } of graph.nodes) {
      if (!drawn.has(id)) {
        await editor.addNode(Object.assign(new ClassicPreset.Node(id), { id }))
        drawn.set(id, JSON.stringify(shapes.get(id)))
      }
      const shown = area.nodeViews.get(id)?.position
      if (shown?.x !== x || shown.y !== y) await area.translate(id, { x, y })
    }
    for (const wire of missing.values()) await editor.addConnection(wire)
  }
}

function viewWires({ connections }: Graph, shapes: ReadonlyMap<string, NodeShape>): Map<string, ViewWire> {
  const wires = new Map<string, ViewWire>()
  for (const wire of connections) {
    const [from, to] = [endpoint(wire.from), endpoint(wire.to)]
    if (!shapes.has(from.node) || !shapes.has(to.node)) continue
    const id = JSON.stringify([wire.from, wire.to])
    wires.set(id, { id, source: from.node, sourceOutput: from.socket, target: to.node, targetInput: to.socket })
  }
  return wires
}
