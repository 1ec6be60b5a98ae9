import type { NodeTypes } from './catalogue'
import { valueSocket } from './core-sockets'
import { outputsOf, type NodeInterface } from './define-node'
import { quote, suggest } from './fault'
import { endpoint, type Connection, type Graph } from './graph'
import type { ParamSpec } from './param'
import { optional, type Input } from './socket'

/** Such as `force[3]`. In files the components are counted from 1. */
export const componentSocket = (name: string, index: number): string => `${name}[${index + 1}]`

/** The parameter that a socket belongs to. */
export const paramOfSocket = (socket: string): string => socket.replace(/\[\d+\]$/, '')

/** The sockets of a parameter: one for a number, and one for each component of a vector. */
export function socketsOfParam(name: string, spec: ParamSpec | undefined): string[] {
  if (spec?.kind === 'vector' || spec?.kind === 'formulas') return spec.default.map((_, i) => componentSocket(name, i))
  return spec?.kind === 'number' ? [name] : []
}

/** Every name at which a wire may end. */
export function inputNames({ inputs, params }: NodeInterface): string[] {
  const numeric = Object.entries(params).flatMap(([name, spec]) => socketsOfParam(name, spec))
  return [...new Set([...Object.keys(inputs), ...numeric])]
}

/** Where a wire may end: on an input, on a number, or on a component of a vector. */
export function inputAt(definition: NodeInterface, name: string): Input | undefined {
  if (Object.hasOwn(definition.inputs, name)) return definition.inputs[name]
  const param = paramOfSocket(name)
  return socketsOfParam(param, definition.params[param]).includes(name) ? optional(valueSocket) : undefined
}

export const takesSeveral = ({ arity }: Input): boolean => arity === 'many' || arity === 'any'

export const isRequired = ({ arity }: Input): boolean => arity === 'one' || arity === 'many'

/** Why the two ends of a wire do not fit, if they do not. An end on a node of unknown type fits anything. */
export function wireMismatch(wire: Connection, source?: NodeInterface, target?: NodeInterface): string | undefined {
  const [from, to] = [endpoint(wire.from), endpoint(wire.to)]
  const outputs = new Map(Object.entries(source ? outputsOf(source) : {}))
  const given = outputs.get(from.socket)?.name
  if (source && !given) {
    const ends = [...outputs.keys()].map((name) => quote(`${from.node}.${name}`))
    return `${quote(from.node)} has no output ${quote(from.socket)}. ${ends.length > 0 ? `Wire from ${ends.join(' or ')}.` : 'Remove the wire.'}`
  }
  if (!target) return undefined
  const input = inputAt(target, to.socket)
  if (!input && Object.hasOwn(target.params, to.socket)) {
    const [component] = socketsOfParam(to.socket, target.params[to.socket])
    const remedy = component ? `Wire its components, such as ${quote(`${to.node}.${component}`)}.` : 'Type its value.'
    return `The parameter ${quote(to.socket)} is not a single number, so it takes no wire. ${remedy}`
  }
  if (!input) return `${target.title} has no input ${quote(to.socket)}. ${suggest(to.socket, inputNames(target))}`
  const needed = input.socket.name
  if (!given || given === needed) return undefined
  return `The input "${to.socket}" takes a wire of type ${needed}, but ${quote(from.node)} gives ${given}.`
}

export function loopText(ids: readonly string[]): string {
  const shown = ids.length > 8 ? [...ids.slice(0, 4), '…', ...ids.slice(-3)] : ids
  return `a loop: ${shown.join(' → ')}. A node cannot depend on its own output.`
}

/** Why `wire` must not be added to `graph`, if it must not. */
export function refuseWire(graph: Graph, wire: Connection, types: NodeTypes): string | undefined {
  const [from, to] = [endpoint(wire.from).node, endpoint(wire.to).node]
  const [source, target] = [from, to].map((id) => types.get(graph.nodes.find((node) => node.id === id)?.type ?? ''))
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
