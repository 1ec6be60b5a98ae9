import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { compileGraph } from '../../graph/compile'
import { EMPTY_GRAPH, type Connection, type Graph, type GraphNode, type Position } from '../../graph/graph'
import { MAX_NODES } from '../../graph/read-graph'
import { refuseWire } from '../../graph/wiring'
import * as edits from '../model/edits'
import { updateFrames } from '../model/frames'
import { groupOf, removeGroup, sizeOf, type Group } from '../model/group'
import { useHistory } from '../model/history'
import { catalogue } from '../model/library'
import { shapesOf } from '../model/node-shape'
import { useNotice } from './notice'

/** One node, one wire, or any other choice of nodes, notes and frames. */
export type Selection =
  | { readonly node: string; readonly wire?: never; readonly group?: never }
  | { readonly wire: Connection; readonly node?: never; readonly group?: never }
  | { readonly group: Group; readonly node?: never; readonly wire?: never }

/** The graph being edited. It is the one source of truth: the canvas and the forms only show it. */
export const useDraft = defineStore('draft', () => {
  const notice = useNotice()
  const graph = shallowRef(EMPTY_GRAPH)
  const saved = shallowRef(EMPTY_GRAPH)
  const selection = shallowRef<Selection>()
  /** Counts the graphs opened, so that views can start afresh with each. */
  const generation = ref(0)

  const history = useHistory(graph, selection)

  const selected = computed(() => {
    const { node, group } = selection.value ?? {}
    return group ?? groupOf(node === undefined ? [] : [node])
  })
  const unsaved = computed(() => graph.value !== saved.value)
  const nodes = computed(() => new Map(graph.value.nodes.map((node) => [node.id, node])))
  const shapes = computed(() => shapesOf(graph.value, catalogue))
  const plan = computed(() => compileGraph(graph.value, catalogue))
  const tasks = computed(() => new Map(plan.value.tasks.map((task) => [task.node.id, task])))

  /** The id that a node on the canvas has in the plan, and so in results, messages and previews. */
  const taskId = (id: string): string => id

  /** Every node must have a position. */
  function open(opened: Graph): void {
    graph.value = saved.value = opened
    selection.value = undefined
    history.clear()
    generation.value++
  }

  function markSaved(): void {
    saved.value = graph.value
  }

  /** Every change passes through here, as one step. */
  function edit<Args extends unknown[]>(change: (graph: Graph, ...args: Args) => Graph, ...args: Args): void {
    history.record(change(graph.value, ...args))
  }

  /** An edit that puts things where the user wants them, which may be into a frame or out of one. */
  function place<Args extends unknown[]>(change: (graph: Graph, ...args: Args) => Graph, ...args: Args): void {
    const changed = change(graph.value, ...args)
    edit(updateFrames, changed, shapesOf(changed, catalogue))
  }

  function select(group: Group): void {
    const [node] = group.nodes
    if (sizeOf(group) === 0) selection.value = undefined
    else selection.value = sizeOf(group) === 1 && node !== undefined ? { node } : { group }
  }

  /** Whether so many more nodes fit. If they do not, the user is told. */
  function hasRoom(count: number = 1): boolean {
    const full = graph.value.nodes.length + count > MAX_NODES
    if (full) notice.show('Nothing was added', 'A graph holds at most 2,000 nodes. Delete some first.')
    return !full
  }

  function addNode(type: string, position: Position, params?: GraphNode['params']): void {
    if (!hasRoom()) return
    const id = edits.freeId(graph.value, type)
    place(edits.addNode, { id, type, position, params })
    selection.value = { node: id }
  }

  /** Adds a wire, in place of `replaced` if that is given, or says why not. */
  function connect(wire: Connection, replaced?: Connection): void {
    if (replaced && edits.sameWire(wire, replaced)) return
    const before = replaced ? edits.disconnect(graph.value, replaced) : graph.value
    const reason = refuseWire(before, wire, catalogue)
    if (reason) return notice.show('Wire refused', reason)
    notice.dismiss()
    edit(() => edits.connect(before, wire, catalogue))
  }

  function removeSelected(): void {
    const wire = selection.value?.wire
    if (sizeOf(selected.value) > 0) edit(removeGroup, selected.value)
    if (wire) edit(edits.disconnect, wire)
    selection.value = undefined
  }

  return {
    graph,
    selection,
    selected,
    generation,
    unsaved,
    nodes,
    shapes,
    plan,
    tasks,
    taskId,
    open,
    markSaved,
    edit,
    place,
    asOneStep: history.asOneStep,
    canUndo: history.canUndo,
    canRedo: history.canRedo,
    undo: history.undo,
    redo: history.redo,
    select,
    hasRoom,
    addNode,
    connect,
    removeSelected,
  }
})
