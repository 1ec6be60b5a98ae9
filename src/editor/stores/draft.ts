import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { compileGraph, type Task } from '../../graph/compile'
import { EMPTY_GRAPH, endpoint, groupsByType, MAX_NODES } from '../../graph/graph'
import type { Connection, Graph, GraphNode, Level, Position } from '../../graph/graph'
import { innerId } from '../../graph/groups/expand'
import { typesOf } from '../../graph/groups/interface'
import { nestingOf } from '../../graph/groups/nesting'
import { defaultsWithUnits } from '../../graph/units/defaults'
import { refuseWire } from '../../graph/wiring'
import * as edits from '../model/edits'
import { updateFrames } from '../model/frames'
import { useHistory } from '../model/history'
import { itemSet, removeItems, sizeOf, type ItemSet } from '../model/items'
import { levelOf, trailOf, withLevel, withoutLooseEnds } from '../model/levels'
import { catalogue } from '../model/library'
import { shapesOf } from '../model/node-shape'
import { useNotice } from './notice'

/** One node, one wire, or any other choice of nodes, notes and frames. */
export type Selection =
  | { readonly node: string; readonly wire?: never; readonly items?: never }
  | { readonly wire: Connection; readonly node?: never; readonly items?: never }
  | { readonly items: ItemSet; readonly node?: never; readonly wire?: never }

type Change<Args extends unknown[]> = (graph: Graph, ...args: Args) => Graph

/** The graph being edited. It is the one source of truth: the canvas and the forms only show it. */
export const useDraft = defineStore('draft', () => {
  const notice = useNotice()
  const graph = shallowRef(EMPTY_GRAPH)
  const saved = shallowRef(EMPTY_GRAPH)
  const selection = shallowRef<Selection>()
  /** The ids of the groups that have been entered, from the top down. */
  const path = shallowRef<readonly string[]>([])
  /** Counts the graphs opened, so that views can start afresh with each. */
  const generation = ref(0)

  const focus = computed({
    get: () => ({ path: path.value, selection: selection.value }),
    set: (next) => ([path.value, selection.value] = [next.path, next.selection]),
  })
  const history = useHistory(graph, focus)

  const trail = computed(() => trailOf(graph.value, path.value))
  /** The group whose inside is on the canvas. */
  const group = computed(() => trail.value.at(-1)?.group)
  /** What is on the canvas. The selection, `nodes`, `shapes` and `edit` all concern this. */
  const level = computed(() => levelOf(graph.value, group.value))
  const types = computed(() => typesOf(graph.value, catalogue))

  const selected = computed(() => {
    const { node, items } = selection.value ?? {}
    return items ?? itemSet(node === undefined ? [] : [node])
  })
  const unsaved = computed(() => graph.value !== saved.value)
  const nodes = computed(() => new Map(level.value.nodes.map((node) => [node.id, node])))
  const shapes = computed(() => shapesOf(level.value, catalogue))
  const plan = computed(() => compileGraph(graph.value, catalogue))
  const tasks = computed(() => new Map(plan.value.tasks.map((task) => [task.node.id, task])))

  /** The id that a node on the canvas has in the plan, and so in results, messages and previews. */
  const taskId = (id: string): string => [...trail.value.map(({ use }) => use.id), id].reduce(innerId)

  /** The task and the socket that an output or a parameter on the canvas stands for. A group's lie inside it. */
  function behind(id: string, kind: 'outputs' | 'params', socket: string): { task?: Task; socket: string } {
    const groups = groupsByType(graph.value)
    let [planned, inner] = [taskId(id), groups.get(nodes.value.get(id)?.type ?? '')]
    while (inner && !tasks.value.has(planned) && Object.hasOwn(inner[kind], socket)) {
      const end = endpoint(inner[kind][socket][0])
      inner = groups.get(inner.nodes.find((node) => node.id === end.node)?.type ?? '')
      ;[planned, socket] = [innerId(planned, end.node), end.socket]
    }
    return { task: tasks.value.get(planned), socket }
  }

  /** Every node must have a position. */
  function open(opened: Graph): void {
    graph.value = saved.value = opened
    focus.value = { path: [], selection: undefined }
    history.clear()
    generation.value++
  }

  function markSaved(): void {
    saved.value = graph.value
  }

  /** Every change passes through here, as one step. */
  function editGraph<Args extends unknown[]>(change: Change<Args>, ...args: Args): void {
    history.record(withoutLooseEnds(graph.value, change(graph.value, ...args)))
  }

  function edit<Args extends unknown[]>(change: Change<Args>, ...args: Args): void {
    const changed = change(level.value, ...args)
    if (changed !== level.value) editGraph(withLevel, group.value, changed)
  }

  /** An edit that puts things where the user wants them, which may be into a frame or out of one. */
  function place<Args extends unknown[]>(change: Change<Args>, ...args: Args): void {
    const changed = change(level.value, ...args)
    edit(updateFrames, changed, shapesOf(changed, catalogue))
  }

  function select(items: ItemSet): void {
    const [node] = items.nodes
    if (sizeOf(items) === 0) selection.value = undefined
    else selection.value = sizeOf(items) === 1 && node !== undefined ? { node } : { items }
  }

  /** Shows the inside of a group, and tells whether the node is one. */
  function enter(id: string): boolean {
    const next = [...trail.value.map(({ use }) => use.id), id]
    const isGroup = trailOf(graph.value, next).length === next.length
    if (isGroup) focus.value = { path: next, selection: undefined }
    return isGroup
  }

  /** Goes up until `depth` groups are left open. */
  function leave(depth: number = trail.value.length - 1): void {
    const ids = trail.value.map(({ use }) => use.id)
    if (ids[depth] !== undefined) focus.value = { path: ids.slice(0, depth), selection: { node: ids[depth] } }
  }

  /** Selects the node that has this id in the plan, in whatever group it is. */
  function show(planned: string): void {
    const ids: string[] = []
    for (let rest = planned; ;) {
      const { nodes }: Level = trailOf(graph.value, ids).at(-1)?.group ?? graph.value
      const around = nodes.find(({ id }) => id === rest) ?? nodes.find(({ id }) => rest.startsWith(innerId(id, '')))
      if (!around) return
      if (around.id === rest) return void (focus.value = { path: ids, selection: { node: rest } })
      ids.push(around.id)
      rest = rest.slice(around.id.length + 1)
    }
  }

  /** Whether the level may become this: within the limits on size and nesting. If not, the user is told. */
  function fits(changed: Graph): boolean {
    const [before, after] = [graph.value, withLevel(graph.value, group.value, changed)].map(nestingOf)
    const [fault] = after.faults.size > before.faults.size ? after.faults.values() : []
    const full = after.size > Math.max(MAX_NODES, before.size)
    const reason = full ? 'A graph holds at most 2,000 nodes, with those in its groups. Delete some first.' : fault
    if (reason) notice.show('Nothing was added', reason)
    return !reason
  }

  function addNode(type: string, position: Position, given?: GraphNode['params']): void {
    const id = edits.freeId(level.value, type)
    const definition = catalogue.get(type)
    const params = { ...(definition && defaultsWithUnits(definition, graph.value.units)), ...given }
    const changed = edits.addNode(level.value, { id, type, position, params })
    if (!fits(changed)) return
    place(() => changed)
    selection.value = { node: id }
  }

  /** Adds a wire, in place of `replaced` if that is given, or says why not. */
  function connect(wire: Connection, replaced?: Connection): void {
    if (replaced && edits.sameWire(wire, replaced)) return
    const before = replaced ? edits.disconnect(level.value, replaced) : level.value
    const reason = refuseWire(before, wire, types.value)
    if (reason) return notice.show('Wire refused', reason)
    notice.dismiss()
    edit(() => edits.connect(before, wire, catalogue))
  }

  function removeSelected(): void {
    const wire = selection.value?.wire
    if (sizeOf(selected.value) > 0) edit(removeItems, selected.value)
    if (wire) edit(edits.disconnect, wire)
    selection.value = undefined
  }

  return {
    graph,
    trail,
    group,
    level,
    types,
    selection,
    selected,
    generation,
    unsaved,
    nodes,
    shapes,
    plan,
    tasks,
    taskId,
    behind,
    open,
    markSaved,
    editGraph,
    edit,
    place,
    asOneStep: history.asOneStep,
    canUndo: history.canUndo,
    canRedo: history.canRedo,
    undo: history.undo,
    redo: history.redo,
    select,
    enter,
    leave,
    show,
    fits,
    addNode,
    connect,
    removeSelected,
  }
})
