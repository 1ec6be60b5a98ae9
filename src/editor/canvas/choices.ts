/** What the picker offers. */
import type { NodeDefinition } from '../../graph/define-node'
import { endpoint, type Connection, type Position } from '../../graph/graph'
import { inputAt } from '../../graph/wiring'
import { catalogue, nodeTitle, searchLibrary } from '../model/library'
import { METRICS } from '../model/node-shape'
import { socketsFor, wiresFor, wireTo, type LooseEnd } from '../model/wire-options'
import { useDraft } from '../stores/draft'

export interface Choice {
  readonly title: string
  readonly detail: string
  readonly socket?: string
  readonly definition?: NodeDefinition
  choose(): void
}

export interface Offer {
  readonly label: string
  search(query: string): Choice[]
}

/** Titles that begin with the query come first. */
function matchingNodes(query: string): { definition: NodeDefinition; family: string }[] {
  const rank = ({ title }: NodeDefinition): number =>
    Number(!title.toLowerCase().startsWith(query.trim().toLowerCase()))
  return searchLibrary(query)
    .flatMap(({ title, definitions }) => definitions.map((definition) => ({ definition, family: title })))
    .sort((a, b) => rank(a.definition) - rank(b.definition))
}

function nodeChoice(definition: NodeDefinition, detail: string, choose: () => void): Choice {
  return { title: definition.title, socket: definition.output.name, definition, detail, choose }
}

export function anyNode(add: (type: string) => void): Offer {
  return {
    label: 'Add a node',
    search: (query) =>
      matchingNodes(query).map(({ definition, family }) => nodeChoice(definition, family, () => add(definition.type))),
  }
}

/** The nodes on which a wire could end. The one chosen is added at `[x, y]`, already wired. */
export function fittingNodes(end: LooseEnd, [x, y]: Position, add: (type: string, at: Position) => void): Offer {
  const draft = useDraft()
  const addWired = (type: string, socket: string): void =>
    draft.asOneStep(Symbol(), () => {
      const before = draft.graph
      add(type, [end.side === 'input' ? x - METRICS.width : x, y - METRICS.header])
      if (draft.graph !== before) draft.connect(wireTo(end, `${draft.selection?.node}.${socket}`))
    })
  return {
    label: `Add a node that ${end.side === 'input' ? 'gives' : 'takes'} ${end.type ?? 'this'}`,
    search: (query) =>
      matchingNodes(query).flatMap(({ definition }) =>
        socketsFor(end, definition).map((socket) =>
          nodeChoice(definition, socket, () => addWired(definition.type, socket)),
        ),
      ),
  }
}

/** Every wire that could be added to a node: from its output first, then into its inputs and numeric parameters. */
export function possibleWires(id: string): Connection[] {
  const { graph, nodes } = useDraft()
  const definition = catalogue.get(nodes.get(id)?.type ?? '')
  if (!definition) return []
  const { output, inputs, params } = definition
  const ends: LooseEnd[] = [
    { side: 'output', at: `${id}.${output.name}`, type: output.name },
    ...Object.keys({ ...inputs, ...params }).map((name): LooseEnd => ({
      side: 'input',
      at: `${id}.${name}`,
      type: inputAt(definition, name)?.socket.name,
    })),
  ]
  return ends.flatMap((end) => wiresFor(end, graph, catalogue))
}

/** Offers each of `wires`, described from the node `id` at one of its ends. The chosen wire replaces `replaced`. */
export function wireOffer(id: string, wires: readonly Connection[], replaced?: Connection): Offer {
  const draft = useDraft()
  const choices = wires.map((wire): Choice => {
    const [from, to] = [endpoint(wire.from), endpoint(wire.to)]
    const other = draft.nodes.get(from.node === id ? to.node : from.node)
    return {
      title: `${from.node === id ? 'To' : 'From'} ${other && nodeTitle(other)} · ${other?.id}`,
      detail: to.socket,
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
