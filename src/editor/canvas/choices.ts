/** What the picker offers. */
import { outputsOf, type NodeInterface } from '../../graph/define-node'
import { endpoint, type Connection, type Position } from '../../graph/graph'
import { inputAt, inputNames } from '../../graph/wiring'
import { nodeTitle } from '../model/library'
import { METRICS } from '../model/node-shape'
import { socketTitle } from '../model/param-text'
import { familyOf, searchNodes } from '../model/search'
import { socketsFor, wiresFor, wireTo, type LooseEnd } from '../model/wire-options'
import { useDraft } from '../stores/draft'
import { useShelf } from '../stores/shelf'

export interface Choice {
  readonly title: string
  readonly detail: string
  readonly socket?: string
  readonly definition?: NodeInterface
  choose(): void
}

export interface Offer {
  readonly label: string
  search(query: string): Choice[]
}

const matchingNodes = (query: string): NodeInterface[] => searchNodes(query, useShelf().offered)

function nodeChoice(definition: NodeInterface, detail: string, choose: () => void): Choice {
  return { title: definition.title, socket: definition.output.name, definition, detail, choose }
}

export function anyNode(add: (type: string) => void): Offer {
  return {
    label: 'Add a node',
    search: (query) =>
      matchingNodes(query).map((definition) =>
        nodeChoice(definition, familyOf(definition), () => add(definition.type)),
      ),
  }
}

/** The nodes on which a wire could end. The one chosen is added at `[x, y]`, already wired. */
export function fittingNodes(end: LooseEnd, [x, y]: Position, add: (type: string, at: Position) => void): Offer {
  const draft = useDraft()
  const addWired = (type: string, socket: string): void =>
    draft.asOneStep(Symbol(), () => {
      const before = draft.level
      add(type, [end.side === 'input' ? x - METRICS.width : x, y - METRICS.header])
      if (draft.level !== before) draft.connect(wireTo(end, `${draft.selection?.node}.${socket}`))
    })
  return {
    label: `Add a node that ${end.side === 'input' ? 'gives' : 'takes'} ${end.type ?? 'this'}`,
    search: (query) =>
      matchingNodes(query).flatMap((definition) =>
        socketsFor(end, definition).map((socket) =>
          nodeChoice(definition, socketTitle(definition, socket), () => addWired(definition.type, socket)),
        ),
      ),
  }
}

/** Every wire that could be added to a node: from its output first, then into its inputs and numeric parameters. */
export function possibleWires(id: string): Connection[] {
  const { level, nodes, types } = useDraft()
  const definition = types.get(nodes.get(id)?.type ?? '')
  if (!definition) return []
  const end = (side: LooseEnd['side'], name: string, type?: string): LooseEnd => ({ side, at: `${id}.${name}`, type })
  const ends = [
    ...Object.entries(outputsOf(definition)).map(([name, socket]) => end('output', name, socket.name)),
    ...inputNames(definition).map((name) => end('input', name, inputAt(definition, name)?.socket.name)),
  ]
  return ends.flatMap((each) => wiresFor(each, level, types))
}

/** Offers each of `wires`, described from the node `id` at one of its ends. The chosen wire replaces `replaced`. */
export function wireOffer(id: string, wires: readonly Connection[], replaced?: Connection): Offer {
  const draft = useDraft()
  const choices = wires.map((wire): Choice => {
    const [from, to] = [endpoint(wire.from), endpoint(wire.to)]
    const other = draft.nodes.get(from.node === id ? to.node : from.node)
    return {
      title: `${from.node === id ? 'To' : 'From'} ${other && nodeTitle(other)} · ${other?.id}`,
      detail: socketTitle(draft.types.get(draft.nodes.get(to.node)?.type ?? ''), to.socket),
      socket: from.socket,
      choose: () => draft.connect(wire, replaced),
    }
  })
  const matches = (query: string, { title, detail }: Choice): boolean =>
    query
      .toLowerCase()
      .split(/\s+/)
      .every((word) => `${title} ${detail}`.toLowerCase().includes(word))
  return { label: `Wire ${id}`, search: (query) => choices.filter((choice) => matches(query, choice)) }
}
