/** What a group shows on its outside. */
import type { NodeTypes } from '../../graph/catalogue'
import { plotSocket } from '../../graph/core-sockets'
import { outputsOf } from '../../graph/define-node'
import { quote } from '../../graph/fault'
import { endpoint, type Graph, type GraphNode, type Group, type PortKind } from '../../graph/graph'
import { isRelevant, paramTitle } from '../../graph/param'
import { storedParams } from '../../graph/catalogue'
import { paramOfSocket, takesSeveral } from '../../graph/wiring'
import { unusedId } from './edits'
import { withGroup, withPortsRenamed } from './levels'

/** A socket or a parameter inside a group. */
export interface Candidate {
  readonly kind: PortKind
  readonly end: string
  readonly title: string
  /** The name of the port that shows it, if one does. */
  readonly port?: string
}

export function portOf(group: Group | undefined, kind: PortKind, end: string): string | undefined {
  return Object.entries(group?.[kind] ?? {}).find(([, ends]) => ends.includes(end))?.[0]
}

/** What can be shown of one node. That leaves out what a wire inside the group has taken. */
export function candidatesOf(group: Group, node: GraphNode, types: NodeTypes): Candidate[] {
  const type = types.get(node.type)
  if (!type) return []
  const stored = storedParams(node, type)
  const isFree = (name: string): boolean =>
    !group.connections.some(({ to }) => paramOfSocket(to) === `${node.id}.${name}`)
  const candidate = (kind: PortKind, name: string, title: string, offered: boolean): Candidate[] => {
    const end = `${node.id}.${name}`
    const port = portOf(group, kind, end)
    return offered || port !== undefined ? [{ kind, end, title, port }] : []
  }
  return [
    ...Object.entries(type.inputs).flatMap(([name, input]) =>
      candidate('inputs', name, `Input ${name}`, takesSeveral(input) || isFree(name)),
    ),
    ...Object.entries(type.params).flatMap(([name, spec]) =>
      candidate('params', name, paramTitle(name, spec), isRelevant(spec, stored) && isFree(name)),
    ),
    ...Object.entries(outputsOf(type)).flatMap(([name, socket]) =>
      candidate('outputs', name, `Output ${name}`, socket !== plotSocket),
    ),
  ]
}

const namesBeside = (group: Group, kind: PortKind): Set<string> =>
  new Set(Object.keys(kind === 'outputs' ? group.outputs : { ...group.inputs, ...group.params }))

export function addPort(graph: Graph, group: Group, { kind, end }: Pick<Candidate, 'kind' | 'end'>): Graph {
  const name = unusedId(endpoint(end).socket, namesBeside(group, kind))
  return withGroup(graph, { ...group, [kind]: { ...group[kind], [name]: [end] } })
}

/** It throws if the name cannot be had. */
export function renamePort(graph: Graph, group: Group, kind: PortKind, port: string, name: string): Graph {
  if (!/^[^.[\]]+$/.test(name) || name in Object.prototype)
    throw new Error('Write a name with no dot and no square bracket.')
  if (namesBeside(group, kind).has(name))
    throw new Error(`The group shows ${quote(name)} already. Choose another name.`)
  const ports = Object.entries(group[kind]).map(([each, ends]) => [each === port ? name : each, ends])
  const changed = withGroup(graph, { ...group, [kind]: Object.fromEntries(ports) })
  const side = kind === 'outputs' ? 'from' : 'to'
  return withPortsRenamed(changed, group, (given, each) => (given === side && each === port ? name : each))
}
