import { quote } from '../fault'
import { groupsByType, MAX_NODES, type Graph, type Group, type Level } from '../graph'

export const MAX_DEPTH = 8

interface Extent {
  /** The nodes inside it at every depth. Each use of a group counts as one more. */
  readonly size: number
  readonly depth: number
  /** Why it cannot be expanded. */
  readonly fault?: string
}

export interface Nesting {
  /** The number of nodes that count against the limit. */
  readonly size: number
  /** For each node at the top that cannot be expanded, the reason. */
  readonly faults: ReadonlyMap<string, string>
}

/** Measures a graph without expanding it: a small file may stand for billions of nodes. */
export function nestingOf(graph: Graph): Nesting {
  const groups = groupsByType(graph)
  const known = new Map<Group, Extent>()
  const trail: Group[] = []

  function ofLevel({ nodes }: Level): Extent {
    const inner = nodes.flatMap(({ type }) => groups.get(type) ?? []).map(ofGroup)
    return {
      size: inner.reduce((sum, { size }) => sum + size, nodes.length),
      depth: inner.reduce((most, { depth }) => Math.max(most, depth), 0) + 1,
      fault: inner.find(({ fault }) => fault)?.fault,
    }
  }

  function ofGroup(group: Group): Extent {
    if (trail.includes(group)) {
      const loop = [...trail.slice(trail.indexOf(group)), group].map(({ name }) => quote(name)).join(' → ')
      return { size: 0, depth: 0, fault: `The group contains itself: ${loop}. Take it out of one of them.` }
    }
    if (!known.has(group)) {
      trail.push(group)
      // Going deeper could only use up the call stack.
      known.set(group, trail.length > 20 * MAX_DEPTH ? { size: 0, depth: Infinity } : ofLevel(group))
      trail.pop()
    }
    return known.get(group) as Extent
  }

  const { size } = ofLevel(graph)
  const tooLarge = (): string =>
    `With its groups expanded, the graph has ${size.toLocaleString('en')} nodes. The limit is 2,000. Use fewer, or sweep a list.`
  const tooDeep = `Groups are nested more than ${MAX_DEPTH} deep in here. Ungroup one of them.`
  const faults = new Map<string, string>()
  for (const { id, type } of graph.nodes) {
    const group = groups.get(type)
    if (!group) continue
    const { fault, depth } = ofGroup(group)
    const reason = fault ?? (depth > MAX_DEPTH ? tooDeep : size > MAX_NODES ? tooLarge() : undefined)
    if (reason) faults.set(id, reason)
  }
  return { size, faults }
}
