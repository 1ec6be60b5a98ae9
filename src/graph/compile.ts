import { storedParams, type Catalogue } from './catalogue'
import type { NodeDefinition, SourceName } from './define-node'
import { abridgeFiles } from './embedded-file'
import { evaluateParam } from './evaluate-param'
import { faultOf, quote, suggest } from './fault'
import { endpoint, NODE_FIELDS, type Graph, type GraphNode } from './graph'
import type { Message } from './result'
import { givesRuns, isList, isPlot } from './sweep'
import { inputAt, isRequired, loopText, wireMismatch, takesSeveral } from './wiring'

/** A node, checked and ready to run. */
export interface Task {
  readonly node: GraphNode
  /** Missing when the node is at fault, and cannot run. */
  readonly definition?: NodeDefinition
  /** The values of the parameters that are not wired. */
  readonly params: Readonly<Record<string, unknown>>
  /** The ids of the nodes wired to each input or parameter, in the order of the file. */
  readonly sources: ReadonlyMap<string, readonly string[]>
  /** Only for a node that declares `namesSources`. */
  readonly sourceNames?: readonly SourceName[]
  /** The ids of the lists upstream. It is repeated for each combination of their values, unless it is a plot. */
  readonly lists: readonly string[]
  /** With the same signature and the same inputs, a node gives the same output, but for the labels in it. */
  readonly signature: string
}

export interface Plan {
  readonly graph: Graph
  /** Each comes after its sources. */
  readonly tasks: readonly Task[]
  readonly messages: readonly Message[]
}

interface Draft {
  readonly node: GraphNode
  readonly definition?: NodeDefinition
  readonly sources: Map<string, string[]>
  readonly messages: Message[]
}

/** Finds every fault that shows without running a node, and puts the nodes in order. It never throws. */
export function compileGraph(graph: Graph, catalogue: Catalogue): Plan {
  const drafts = new Map<string, Draft>(
    graph.nodes.map((node) => [
      node.id,
      { node, definition: catalogue.get(node.type), sources: new Map(), messages: [] },
    ]),
  )
  const strays = attachWires(graph, drafts)
  checkUnwired(graph, drafts)
  const tasks = new Map<string, Task>()
  for (const draft of inOrder(drafts)) tasks.set(draft.node.id, finish(draft, catalogue, tasks))
  return {
    graph,
    tasks: [...tasks.values()],
    messages: [...strays, ...[...drafts.values()].flatMap((draft) => draft.messages)],
  }
}

export const sourcesOf = (task: Pick<Task, 'sources'>): string[] => [...task.sources.values()].flat()

/** The ids of the nodes that would give the same output in both plans. */
export function unchangedNodes(before: Plan, after: Plan): Set<string> {
  const signatures = new Map(before.tasks.map((task) => [task.node.id, task.signature]))
  const unchanged = new Set<string>()
  for (const task of after.tasks) {
    const same = signatures.get(task.node.id) === task.signature
    if (same && sourcesOf(task).every((id) => unchanged.has(id))) unchanged.add(task.node.id)
  }
  return unchanged
}

function blame(draft: Draft, text: string): void {
  draft.messages.push({ node: draft.node.id, level: 'error', text })
}

/** Returns the faults that no node can be blamed for. */
function attachWires(graph: Graph, drafts: ReadonlyMap<string, Draft>): Message[] {
  const strays: Message[] = []
  const seen = new Set<string>()
  for (const wire of graph.connections) {
    const [from, to] = [endpoint(wire.from), endpoint(wire.to)]
    const [source, target] = [drafts.get(from.node), drafts.get(to.node)]
    const name = `The wire from ${quote(wire.from)} to ${quote(wire.to)}`
    const key = JSON.stringify([wire.from, wire.to])
    if (!source || !target) {
      const missing = source ? to.node : from.node
      const text = `${name} names a node ${quote(missing)} that does not exist. ${suggest(missing, [...drafts.keys()])}`
      const survivor = target ?? source
      if (survivor) blame(survivor, text)
      else strays.push({ node: null, level: 'error', text })
    } else if (seen.has(key)) {
      blame(target, `${name} is there twice. Remove one.`)
      continue
    } else {
      const reason = wireMismatch(wire, source.definition, target.definition)
      if (reason) blame(target, reason)
    }
    seen.add(key)
    target?.sources.set(to.socket, [...(target.sources.get(to.socket) ?? []), from.node])
  }
  return strays
}

function checkUnwired(graph: Graph, drafts: ReadonlyMap<string, Draft>): void {
  const wired = new Set(graph.connections.map(({ from }) => endpoint(from).node))
  for (const [id, { definition, messages }] of drafts) {
    const text = definition?.output.unwired
    if (text && !wired.has(id)) messages.push({ node: id, level: 'warning', text })
  }
}

function inOrder(drafts: ReadonlyMap<string, Draft>): Draft[] {
  const ordered = new Set<Draft>()
  const trail: string[] = []
  const visit = (draft: Draft | undefined): void => {
    if (!draft || ordered.has(draft)) return
    const { id } = draft.node
    const start = trail.indexOf(id)
    if (start >= 0) return blame(draft, `The wires form ${loopText([id, ...trail.slice(start).reverse()])}`)
    trail.push(id)
    for (const source of sourcesOf(draft)) visit(drafts.get(source))
    trail.pop()
    ordered.add(draft)
  }
  for (const draft of drafts.values()) visit(draft)
  return [...ordered]
}

function finish(draft: Draft, catalogue: Catalogue, earlier: ReadonlyMap<string, Task>): Task {
  const { node, definition, sources, messages } = draft
  const upstream = sourcesOf(draft).flatMap((id) => earlier.get(id) ?? [])
  const lists = [...new Set(upstream.flatMap(listsLeaving))].sort()
  let params = {}
  if (definition) {
    checkFields(draft)
    checkWireCounts(draft, definition)
    checkRepeatable(draft, upstream)
    params = evaluateParams(draft, definition)
  } else {
    blame(draft, `Unknown node type ${quote(node.type)}. ${suggest(node.type, [...catalogue.keys()])}`)
  }
  if (!definition || messages.some(({ level }) => level === 'error'))
    return { node, params, sources, lists, signature: '' }
  const wires = [...sources].sort(([a], [b]) => a.localeCompare(b))
  const label = definition.dependsOnLabel ? node.label : undefined
  const sourceNames = definition.namesSources
    ? upstream.map(({ node }) => ({ id: node.id, label: node.label || undefined }))
    : undefined
  const signature = JSON.stringify([node.type, label, storedParams(node, definition), wires, sourceNames], abridgeFiles)
  return { node, definition, params, sources, sourceNames, lists, signature }
}

const listsLeaving = (task: Task): readonly string[] => (isList(task) ? [task.node.id] : task.lists)

function checkRepeatable(draft: Draft, upstream: readonly Task[]): void {
  if (!isList(draft) && !isPlot(draft)) return
  const [list] = upstream.filter((source) => !givesRuns(source)).flatMap(listsLeaving)
  if (list !== undefined)
    blame(draft, `This node cannot be repeated for each value of ${quote(list)}. Use a single number.`)
}

function checkFields({ node, messages }: Draft): void {
  for (const field of Object.keys(node).filter((name) => !NODE_FIELDS.includes(name))) {
    const text = `The field ${quote(field)} is ignored. ${suggest(field, NODE_FIELDS)}`
    messages.push({ node: node.id, level: 'warning', text })
  }
}

function checkWireCounts(draft: Draft, definition: NodeDefinition): void {
  for (const name of new Set([...Object.keys(definition.inputs), ...draft.sources.keys()])) {
    const input = inputAt(definition, name)
    const count = draft.sources.get(name)?.length ?? 0
    if (input && count === 0 && isRequired(input)) {
      blame(draft, `Nothing is wired to "${name}". Connect the ${input.socket.name} output of another node.`)
    } else if (input && count > 1 && !takesSeveral(input)) {
      blame(draft, `The input "${name}" takes one wire, but has ${count}. Remove the others.`)
    }
  }
}

function evaluateParams(draft: Draft, definition: NodeDefinition): Record<string, unknown> {
  const known = Object.keys(definition.params)
  const values: Record<string, unknown> = {}
  for (const [name, stored] of Object.entries(storedParams(draft.node, definition))) {
    if (!known.includes(name)) {
      blame(draft, `Unknown parameter ${quote(name)}. ${suggest(name, known)}`)
    } else if (!draft.sources.has(name) || Object.hasOwn(definition.inputs, name)) {
      try {
        values[name] = evaluateParam(name, definition.params[name], stored)
      } catch (error) {
        draft.messages.push(faultOf(error, draft.node.id))
      }
    }
  }
  return values
}
