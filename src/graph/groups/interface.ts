import { storedParams, type NodeTypes } from '../catalogue'
import { outputsOf, type NodeInterface } from '../define-node'
import { endpoint, groupsByType, typeOfGroup, type Graph, type GraphNode, type Group, type Ports } from '../graph'
import { dimensionOf, type ParamSpec } from '../param'
import { any, defineSocket, optional } from '../socket'
import { inputAt, takesSeveral } from '../wiring'

const NO_OUTPUT = defineSocket('group')

/** The types of `catalogue`, and those of the graph's groups. */
export function typesOf(graph: Graph, catalogue: NodeTypes): NodeTypes {
  const groups = groupsByType(graph)
  if (groups.size === 0) return catalogue
  const types = new Map(catalogue)
  const typeOf = (type: string): NodeInterface | undefined => {
    const group = groups.get(type)
    // Taken out first, in case it contains itself.
    if (group && groups.delete(type)) types.set(type, interfaceOf(group, typeOf))
    return types.get(type)
  }
  for (const type of [...groups.keys()]) typeOf(type)
  return types
}

/** A port takes its type, bounds and help from the first thing that it stands for. */
function interfaceOf(group: Group, typeOf: (type: string) => NodeInterface | undefined): NodeInterface {
  type Describe<Value> = (inner: NodeInterface, socket: string, node: GraphNode, name: string) => Value | undefined
  const nodes = new Map(group.nodes.map((node) => [node.id, node]))
  function described<Value>(ports: Ports, describe: Describe<Value>): Record<string, Value> {
    const entries = Object.entries(ports).flatMap(([name, [first]]) => {
      const { node: id, socket } = endpoint(first)
      const node = nodes.get(id)
      const inner = node && typeOf(node.type)
      const value = inner && describe(inner, socket, node, name)
      return value ? [[name, value] as const] : []
    })
    return Object.fromEntries(entries)
  }

  const outputs = described(group.outputs, (inner, socket) => outputsOf(inner)[socket])
  return {
    type: typeOfGroup(group),
    title: group.name,
    summary:
      group.description || `A group of ${group.nodes.length === 1 ? 'one node' : `${group.nodes.length} nodes`}.`,
    inputs: described(group.inputs, (inner, socket) => {
      const input = inputAt(inner, socket)
      return input && (takesSeveral(input) ? any : optional)(input.socket)
    }),
    params: described(group.params, (inner, socket, node, name) => {
      if (!Object.hasOwn(inner.params, socket)) return undefined
      const [spec, stored] = [inner.params[socket], storedParams(node, inner)]
      // What depends on the other parameters of the inner node is settled here.
      const settled = {
        when: undefined,
        refersTo: undefined,
        dimension: dimensionOf(spec, stored),
        dimensionOf: undefined,
      }
      const title = name === socket ? spec.title : name
      const main = spec.kind !== 'file' && !('columns' in spec)
      return { ...spec, ...settled, default: stored[socket], title, main, advanced: false } as ParamSpec
    }),
    output: Object.values(outputs).at(0) ?? NO_OUTPUT,
    outputs,
  }
}
