import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { plotSocket, runsSocket } from '../../graph/core-sockets'
import { catalogue } from '../model/library'
import type { PathPoint } from '../results/path-point'
import { useDraft } from './draft'
import { useSolution } from './solution'

/** A larger result would hold up the page for seconds, so it waits to be asked for. */
const MOST_UNKNOWNS = 200_000

/** A point of a run's path, or one of its modes. */
export type Destination = PathPoint | { readonly run: number; readonly mode: number }

/** What the 3D view shows, and what it shares with the form, the plots and the tables. */
export const useView = defineStore('view', () => {
  const [draft, solution] = [useDraft(), useSolution()]
  const showing = ref<'model' | 'result'>('model')
  /** Until the user does something, a sketch stands in for the view, so that a first visit needs no three.js. */
  const awake = ref(false)
  /** Whether the user has asked for this graph's model to be drawn, however large it is. */
  const anySize = ref(false)
  /** The parameters of the selected node that are being picked and typed. */
  const [picking, typing] = [ref<string>(), ref<string>()]
  /** The groups of the mesh in view, and the one that is pointed at in a list. */
  const [groups, offered] = [shallowRef<readonly string[]>([]), ref<string>()]
  /** The state in view, and one that the view is yet to go to. */
  const [marked, destination] = [shallowRef<Destination>(), shallowRef<Destination>()]
  /** Whether the view goes to the results when the run ends. It does not if the user has turned to the model since. */
  let following = false

  const outputOf = (id?: string): { name: string; preview?: unknown } | undefined =>
    draft.types.get(draft.nodes.get(id ?? '')?.type ?? '')?.output

  /** The task and the parameter that one of the selected node stands for. A group's lie inside it. */
  function drawnBy(name: string | undefined): { id: string; param: string; output: string } | undefined {
    const { task, socket } = draft.behind(draft.selection?.node ?? '', 'params', name ?? '')
    const output = catalogue.get(task?.node.type ?? '')?.output
    return name && task && output?.preview ? { id: task.node.id, param: socket, output: output.name } : undefined
  }

  const editing = computed(() => drawnBy(picking.value ?? typing.value))

  /** The selected node, if it can be drawn by itself. */
  const selected = computed(() =>
    editing.value || outputOf(draft.selection?.node)?.preview ? draft.selection?.node : undefined,
  )

  /** The task to draw: the selected node's, or else that of the furthest stage to which the model has been built. */
  const subject = computed(() => {
    if (editing.value) return editing.value.id
    if (selected.value !== undefined) {
      const output = draft.shapes.get(selected.value)?.outputs.at(0)?.name ?? ''
      return draft.behind(selected.value, 'outputs', output).task?.node.id
    }
    const last = (socket: string): string | undefined =>
      draft.plan.tasks.findLast(({ node }) => catalogue.get(node.type)?.output.name === socket)?.node.id
    return last('model') ?? last('condition') ?? last('part') ?? last('mesh')
  })

  function show(what: 'model' | 'result'): void {
    showing.value = what
    awake.value = true
    following = false
    if (what === 'result') picking.value = undefined
  }

  function open(to: Destination): void {
    destination.value = to
    show('result')
  }

  /** After a search, the run to see is the one with the value that it found. */
  function showOutcome(): void {
    const { found, runs } = solution
    const run = found ? runs.findIndex(({ parameters }) => parameters[found.node] === found.value) : -1
    if (run >= 0 && runs[run].kind !== 'modes') open({ run, point: Infinity })
    else show('result')
  }

  watch([picking, typing], (names) => names.some(Boolean) && show('model'))
  watch(
    () => draft.selection?.node,
    (id) => {
      picking.value = typing.value = undefined
      const isResult = [runsSocket.name, plotSocket.name].includes(outputOf(id)?.name ?? '')
      const isMethod = solution.runs.some(
        ({ solver, accelerator, integrator }) => id && [solver, accelerator, integrator].includes(id),
      )
      if (selected.value !== undefined) show('model')
      else if ((isResult && solution.runs.length > 0) || isMethod) show('result')
    },
  )
  // An edit turns to the model, unless a slider is solving it again as it moves.
  watch(
    () => draft.nodes.get(selected.value ?? '')?.params,
    () => selected.value !== undefined && !solution.running && show('model'),
  )
  watch(
    () => draft.generation,
    (generation) => {
      showing.value = 'model'
      anySize.value = false
      awake.value ||= generation > 1
    },
  )
  // A motion is shown while it is being solved.
  watch(
    () =>
      solution.growing && solution.runs.some(({ kind, unknowns }) => kind === 'transient' && unknowns <= MOST_UNKNOWNS),
    (moving) => moving && following && show('result'),
  )
  watch(
    () => solution.running,
    (running) => {
      if (running) following = awake.value || draft.unsaved
      else if (following && solution.runs.length > 0 && solution.runs[0].unknowns <= MOST_UNKNOWNS) showOutcome()
    },
  )

  return {
    showing,
    awake,
    anySize,
    picking,
    typing,
    groups,
    offered,
    marked,
    destination,
    selected,
    subject,
    editing,
    drawnBy,
    show,
    open,
  }
})
