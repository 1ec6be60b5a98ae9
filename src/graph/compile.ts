import type { Catalogue } from './catalogue'
import type { NodeDefinition, SourceName } from './define-node'
import { abridgeFiles } from './embedded-file'
import { quote, suggest } from './fault'
import { endpoint, NODE_FIELDS, type Graph, type GraphNode } from './graph'
import { expandGroups, idSeenFrom } from './groups/expand'
import { nameOf, refuseName } from './named-values'
import { namesUsed, resolveParams } from './resolve-params'
import type { Message } from './result'
import { givesRuns, isList, isPlot } from './sweep'
import type { Resolved, Task } from './task'
import { foreignDefaults } from './units/defaults'
import { UNIT_SYSTEMS } from './units/systems'
import { inputAt, isRequired, loopText, wireMismatch, takesSeveral } from './wiring'

export type { Task }

export interface Plan {
  /** With its groups expanded. */
  readonly graph: Graph
  /** Each comes after its sources. */
  readonly tasks: readonly Task[]
  readonly messages: readonly Message[]
}

interface Draft {
  readonly node: GraphNode
  readonly definition?: NodeDefinition
  readonly sources: Map<string, string[]>
  named: ReadonlyMap<string, string>
  readonly messages: Message[]
}

interface Context {
  readonly graph: Graph
  readonly catalogue: Catalogue
  /** The id of the value that has each name. */
  readonly names: ReadonlyMap<string, string>
  /** Why each group that is left could not be expanded. */
  readonly groupFaults: ReadonlyMap<string, string>
  /** Those that are finished. */
  readonly tasks: ReadonlyMap<string, Task>
}

const UNRESOLVED: Resolved = { params: {}, plain: {}, pending: [], faults: {} }

/** Finds every fault that shows without running a node, and puts the nodes in order. It never throws. */
export function compileGraph(given: Graph, catalogue: Catalogue): Plan {
  const { graph, faults: groupFaults } = expandGroups(given, catalogue)
  const drafts = new Map<string, Draft>(
    graph.nodes.map((node) => [
      node.id,
      { node, definition: catalogue.get(node.type), sources: new Map(), named: new Map(), messages: [] },
    ]),
  )
  const strays = attachWires(graph, drafts)
  const names = attachNames(drafts)
  checkUnwired(graph, drafts)
  const tasks = new Map<string, Task>()
  const context = { graph, catalogue, names, groupFaults, tasks }
  for (const draft of inOrder(drafts)) tasks.set(draft.node.id, finish(draft, context))
  return {
    graph,
    tasks: [...tasks.values()],
    messages: [...strays, ...checkUnits(graph), ...[...drafts.values()].flatMap((draft) => draft.messages)],
  }
}

export const sourcesOf = ({ sources, named }: Pick<Task, 'sources' | 'named'>): string[] =>
  [...sources.values(), ...named.values()].flat()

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

/** Returns the id of the value that has each name. */
function attachNames(drafts: ReadonlyMap<string, Draft>): Map<string, string> {
  const names = new Map<string, string>()
  for (const [id, draft] of drafts) {
    const name = nameOf(draft.node, draft.definition)
    if (name === '') continue
    const reason = refuseName(name)
    if (reason) blame(draft, reason)
    else if (names.has(name))
      blame(draft, `${quote(names.get(name))} has the name ${quote(name)} too. Rename one of them.`)
    else names.set(name, id)
  }
  for (const [id, draft] of drafts) {
    if (!draft.definition || names.size === 0) continue
    const { named, warnings } = namesUsed(draft.node, draft.definition, names, (name) => draft.sources.has(name))
    draft.named = named
    for (const text of warnings) draft.messages.push({ node: id, level: 'warning', text })
  }
  return names
}

/** A file of format 1 may use this field for a remark of its own, so an unknown system is no error. */
function checkUnits({ units }: Graph): Message[] {
  if (units === undefined || UNIT_SYSTEMS.has(units)) return []
  const text = `The units ${quote(units)} are not known, and are ignored. Choose from: ${[...UNIT_SYSTEMS.keys()].join(', ')}.`
  return [{ node: null, level: 'warning', text }]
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
    if (start >= 0) {
      const links = trail.slice(start).some((each) => drafts.get(each)?.named.size) ? 'named values' : 'wires'
      return blame(draft, `The ${links} form ${loopText([id, ...trail.slice(start).reverse()])}`)
    }
    trail.push(id)
    for (const source of sourcesOf(draft)) visit(drafts.get(source))
    trail.pop()
    ordered.add(draft)
  }
  for (const draft of drafts.values()) visit(draft)
  return [...ordered]
}

function finish(draft: Draft, { graph, catalogue, names, groupFaults, tasks }: Context): Task {
  const { node, definition, sources, named, messages } = draft
  const upstream = sourcesOf(draft).flatMap((id) => tasks.get(id) ?? [])
  const lists = [...new Set(upstream.flatMap(listsLeaving))].sort()
  let resolved = UNRESOLVED
  if (definition) {
    checkFields(draft, definition)
    checkWireCounts(draft, definition)
    checkRepeatable(draft, upstream)
    resolved = resolveParams(node, definition, draft, { units: graph.units, names, tasks })
    for (const fault of Object.values(resolved.faults)) blame(draft, fault)
    const text = foreignDefaults(node, definition, graph.units, (name) => sources.has(name))
    if (text) messages.push({ node: node.id, level: 'warning', text })
  } else {
    const unknown = `Unknown node type ${quote(node.type)}. ${suggest(node.type, [...catalogue.keys()])}`
    blame(draft, groupFaults.get(node.id) ?? unknown)
  }
  const task = { ...resolved, node, sources, named, lists }
  if (!definition || messages.some(({ level }) => level === 'error')) return { ...task, signature: '' }
  const wires = [...sources].sort(([a], [b]) => (a < b ? -1 : 1))
  const label = definition.dependsOnLabel ? node.label : undefined
  const sourceNames = definition.namesSources ? sourceNamesOf(draft, graph, tasks) : undefined
  const signature = JSON.stringify([node.type, label, resolved.plain, wires, [...named], sourceNames], abridgeFiles)
  return { ...task, definition, sourceNames, signature }
}

function sourceNamesOf({ node, sources }: Draft, graph: Graph, tasks: ReadonlyMap<string, Task>): SourceName[] {
  return [...sources.values()].flat().map((id) => ({
    id: graph.version === 1 ? id : idSeenFrom(node.id, id),
    label: tasks.get(id)?.node.label || undefined,
  }))
}

const listsLeaving = (task: Task): readonly string[] => (isList(task) ? [task.node.id] : task.lists)

function checkRepeatable(draft: Draft, upstream: readonly Task[]): void {
  if (!isList(draft) && !isPlot(draft)) return
  const [list] = upstream.filter((source) => !givesRuns(source)).flatMap(listsLeaving)
  if (list !== undefined)
    blame(draft, `This node cannot be repeated for each value of ${quote(list)}. Use a single number.`)
}

function checkFields(draft: Draft, definition: NodeDefinition): void {
  const { node, messages } = draft
  const known = Object.keys(definition.params)
  for (const name of Object.keys(node.params ?? {}).filter((each) => !known.includes(each)))
    blame(draft, `Unknown parameter ${quote(name)}. ${suggest(name, known)}`)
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
