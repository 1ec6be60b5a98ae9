import type { NodeTypes } from '../../graph/catalogue'
import { outputsOf, type NodeInterface } from '../../graph/define-node'
import type { Connection, Graph } from '../../graph/graph'
import { inputAt, inputNames, refuseWire } from '../../graph/wiring'

/** The attached end of a wire that is being dragged. */
export interface LooseEnd {
  readonly side: 'input' | 'output'
  /** `node.socket` */
  readonly at: string
  readonly type?: string
  /** The wire that was pulled off its input, if it is not a new one. */
  readonly lifted?: Connection
}

/** The sockets and numeric parameters of a node type on which the wire could end. */
export function socketsFor({ side, type }: LooseEnd, definition: NodeInterface): string[] {
  const outputs = outputsOf(definition)
  if (side === 'input') return Object.keys(outputs).filter((name) => outputs[name].name === type)
  return inputNames(definition).filter((name) => type !== undefined && inputAt(definition, name)?.socket.name === type)
}

export function wireTo({ side, at }: LooseEnd, other: string): Connection {
  return side === 'output' ? { from: at, to: other } : { from: other, to: at }
}

/** Every way to finish the wire in `graph` that would not be refused. */
export function wiresFor(end: LooseEnd, graph: Graph, catalogue: NodeTypes): Connection[] {
  return graph.nodes
    .flatMap(({ id, type }) => {
      const definition = catalogue.get(type)
      return definition ? socketsFor(end, definition).map((name) => wireTo(end, `${id}.${name}`)) : []
    })
    .filter((wire) => !refuseWire(graph, wire, catalogue))
}
