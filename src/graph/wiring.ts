import type { Catalogue } from './catalogue'
import { valueSocket } from './core-sockets'
import type { NodeDefinition } from './define-node'
import { quote, suggest } from './fault'
import { endpoint, type Connection, type Graph } from './graph'
import { optional, type Input } from './socket'

/** Where a wire may end: on an input, or on a numeric parameter. */
export function inputAt(definition: NodeDefinition, name: string): Input | undefined {
  if (Object.hasOwn(definition.inputs, name)) return definition.inputs[name]
  return definition.params[name]?.kind === 'number' ? optional(valueSocket) : undefined
}

export const takesSeveral = ({ arity }: Input): boolean => arity === 'many' || arity === 'any'

export const isRequired = ({ arity }: Input): boolean => arity === 'one' || arity === 'many'

/** Why the two ends of a wire do not fit, if they do not. An end on a node of unknown type fits anything. */
export function wireMismatch(wire: Connection, source?: NodeDefinition, target?: NodeDefinition): string | undefined {
  const [from, to] = [endpoint(wire.from), endpoint(wire.to)]
  const given = source?.output.name
  if (given && from.socket !== given) {
    return `${quote(from.node)} has no output ${quote(from.socket)}. Wire from ${quote(`${from.node}.${given}`)}.`
  }
  if (!target) return undefined
  const input = inputAt(target, to.socket)
  if (!input && Object.hasOwn(target.params, to.socket)) {
    return `The parameter ${quote(to.socket)} is not a single number, so it takes no wire. Type its value.`
  }
  if (!input) {
    const names = [...Object.keys(target.inputs), ...Object.keys(target.params)].filter((name) => inputAt(target, name))
    return `${target.title} has no input ${quote(to.socket)}. ${suggest(to.socket, names)}`
  }
  const needed = input.socket.name
  if (!given || given === needed) return undefined
  return `The input "${to.socket}" takes a wire of type ${needed}, but ${quote(from.node)} gives ${given}.`
}

export function loopText(ids: readonly string[]): string {
  const shown = ids.length > 8 ? [...ids.slice(0, 4), '…', ...ids.slice(-3)] : ids
  return `a loop: ${shown.join(' → ')}. A node cannot depend on its own output.`
}

/** Why `wire` must not be added to `graph`, if it must not. */
export function refuseWire(graph: Graph, wire: Connection, catalogue: Catalogue): string | undefined {
  const [from, to] = [endpoint(wire.from).node, endpoint(wire.to).node]
  const [source, target] = [from, to].map((id) => catalogue.get(graph.nodes.find((node) => node.id === id)?.type ?? ''))
  const reason = wireMismatch(wire, source, target)
  if (reason) return reason
  if (graph.connections.some((other) => other.from === wire.from && other.to === wire.to)) {
    return 'These two sockets are already wired.'
  }
  const back = route(graph, to, from)
  return back && `This wire would close ${loopText([...back, to])}`
}

/** The nodes passed on a way along the wires from `start` to `goal`, if there is one. */
function route({ connections }: Graph, start: string, goal: string): string[] | undefined {
  const wires = connections.map(({ from, to }) => [endpoint(from).node, endpoint(to).node])
  const routes = new Map([[start, [start]]])
  for (const [id, passed] of routes) {
    if (id === goal) return passed
    for (const [from, to] of wires) if (from === id && !routes.has(to)) routes.set(to, [...passed, to])
  }
  return undefined
}
