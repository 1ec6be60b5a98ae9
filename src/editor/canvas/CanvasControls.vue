<script setup lang="ts">
import { Frame, Group, Maximize, Network, Plus, StickyNote, ZoomIn, ZoomOut } from '@lucide/vue'
import { onMounted, ref, shallowRef, watch } from 'vue'
import { endpoint, type Position } from '../../graph/graph'
import { disconnect } from '../model/edits'
import { METRICS } from '../model/node-shape'
import { wiresFor, wireTo, type LooseEnd } from '../model/wire-options'
import IconButton from '../shell/IconButton.vue'
import { useInputEvent, useKeys, useWindowEvent } from '../shell/window-events'
import { useDraft } from '../stores/draft'
import { useFocus } from '../stores/focus'
import { useLayout } from '../stores/layout'
import { useNotice } from '../stores/notice'
import ChoicePicker from './ChoicePicker.vue'
import { anyNode, fittingNodes, possibleWires, wireOffer, type Offer } from './choices'
import { useClipboard } from './clipboard'
import type { Canvas } from './create-canvas'
import { toGraph } from './viewport'

const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] }

const { canvas } = defineProps<{ canvas: Canvas }>()
const { area, commands } = canvas
const [draft, focus, notice] = [useDraft(), useFocus(), useNotice()]
const picker = shallowRef<{ offer: Offer; at: Position }>()

let pointer: Position = [0, 0]
const isHovered = (): boolean => area.container.matches(':hover')
const underPointer = (): Position | undefined => (isHovered() ? toGraph(area, ...pointer) : undefined)
useWindowEvent('pointermove', ({ clientX, clientY }) => (pointer = [clientX, clientY]), { capture: true })

function pick(offer: Offer): void {
  useLayout().showCanvas()
  const { left, top } = area.container.getBoundingClientRect()
  picker.value = { offer, at: isHovered() ? pointer : [left + 80, top + 40] }
}

function closePicker(): void {
  if (!picker.value) return
  picker.value = undefined
  focus.toCanvas()
}

function add(type: string, at?: Position): void {
  commands.add(type, at)
  commands.reveal()
}

function search(): void {
  const at = underPointer()
  pick(anyNode((type) => add(type, at && [at[0] - METRICS.width / 2, at[1]])))
}

function wireSelected(): void {
  const id = draft.selection?.node
  if (id !== undefined) pick(wireOffer(id, possibleWires(id)))
}

/**
 * Handles a wire that was dropped away from any socket: on a parameter, elsewhere on a node, or on the empty canvas.
 */
function finishWire(end: LooseEnd): void {
  const { lifted } = end
  const target = document.elementFromPoint(...pointer)
  if (!target || !area.container.contains(target)) return
  const id = target.closest<HTMLElement>('[data-node]')?.dataset.node
  if (id === undefined)
    return lifted ? draft.edit(disconnect, lifted) : pick(fittingNodes(end, toGraph(area, ...pointer), add))
  const own = endpoint(end.at).node
  if (id === own) return
  const value = target.closest<HTMLElement>('[data-value].fits')?.dataset.value
  if (value) return draft.connect(wireTo(end, `${id}.${value}`), lifted)
  const wires = wiresFor(end, lifted ? disconnect(draft.level, lifted) : draft.level, draft.types).filter(
    ({ from, to }) => [from, to].some((each) => endpoint(each).node === id),
  )
  const remedy = `Drop it on the bare canvas to ${lifted ? 'remove it' : 'see what can'}.`
  if (wires.length > 1) pick(wireOffer(own, wires, lifted))
  else if (wires.length === 1) draft.connect(wires[0], lifted)
  else notice.show('Wire refused', `Nothing on "${id}" can take this wire. ${remedy}`)
}

function openAt({ target }: MouseEvent): void {
  const item = (target as Element).closest<HTMLElement>('[data-node], [data-annotation]')
  if (item && draft.enter(item.dataset.node ?? '')) return
  if (item) void focus.toForm()
  else search()
}

onMounted(() => area.container.addEventListener('dblclick', openAt))
watch(canvas.dropped, (end) => end && finishWire(end))
useInputEvent('keydown', (event) => event.key === 'Escape' && canvas.cancelWire() && event.preventDefault(), {
  capture: true,
})
useClipboard(commands, underPointer)

// These work wherever the focus is, except in a list that picks its options by letter.
useKeys(
  {
    'shift+a': search,
    w: wireSelected,
    n: () => commands.addNote(underPointer()),
    'ctrl+g': () => commands.addFrame(),
    g: () => void commands.group(),
    'shift+g': () => void commands.ungroup(),
    e: () => draft.enter(draft.selection?.node ?? '') || draft.leave(),
    'ctrl+d': () => commands.duplicate(),
    'shift+d': () => commands.duplicate(),
    l: () => void tidy(),
    f: () => commands.showSelection(),
    '+': () => commands.zoomBy(1.25),
    '=': () => commands.zoomBy(1.25),
    '-': () => commands.zoomBy(0.8),
  },
  ({ target }) => !(target instanceof HTMLSelectElement),
)

// These still work after a click on a button or a tab of the results.
useKeys(
  { delete: draft.removeSelected, backspace: draft.removeSelected, 'ctrl+a': () => commands.selectAll() },
  ({ target }) => !(target instanceof HTMLInputElement || target instanceof HTMLSelectElement),
)

// Buttons, sliders and tabs have their own use for these.
useKeys(
  {
    ' ': search,
    enter: focus.toForm,
    escape: () => notice.current || (draft.selection = undefined),
    home: () => commands.showAll(),
    ...Object.fromEntries(
      Object.entries(ARROWS).flatMap(([key, [x, y]]) => [
        [key, () => commands.nudge([10 * x, 10 * y])],
        [`shift+${key}`, () => commands.nudge([50 * x, 50 * y])],
      ]),
    ),
  },
  ({ target }) =>
    target === document.body || (area.container.contains(target as Node) && !(target instanceof HTMLInputElement)),
)

const tidying = ref(false)

async function tidy(): Promise<void> {
  tidying.value = true
  await commands.tidy().catch(() => useNotice().show('Cannot tidy', 'Its code did not load. Reload the page.'))
  tidying.value = false
}
</script>

<template>
  <div
    class="tools"
    role="toolbar"
    aria-label="Canvas tools"
    aria-orientation="vertical"
    @mousedown="focus.keepOnCanvas"
  >
    <IconButton :icon="Plus" label="Add a node" title="Add a node (Shift+A)" @click="search" />
    <IconButton :icon="StickyNote" label="Add a note" title="Add a note (N)" @click="commands.addNote()" />
    <IconButton :icon="Frame" label="Add a frame" title="Frame the selection (Ctrl+G)" @click="commands.addFrame()" />
    <IconButton :icon="Group" label="Group the selection" title="Group the selection (G)" @click="commands.group()" />
    <IconButton :icon="ZoomIn" label="Zoom in" @click="commands.zoomBy(1.25)" />
    <IconButton :icon="ZoomOut" label="Zoom out" @click="commands.zoomBy(0.8)" />
    <IconButton :icon="Maximize" label="Show all" title="Show all (Home)" @click="commands.showAll()" />
    <IconButton :icon="Network" label="Tidy layout" title="Tidy layout (L)" :aria-busy="tidying" @click="tidy" />
  </div>
  <ChoicePicker v-if="picker" v-bind="picker" @close="closePicker" />
</template>

<style scoped>
.tools {
  display: flex;
  flex-direction: column;
  order: -1;
  padding: 4px 2px;
  overflow: hidden;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
</style>
