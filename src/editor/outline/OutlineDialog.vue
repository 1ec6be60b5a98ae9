<script setup lang="ts">
import { Circle, Maximize, MousePointer2, PenTool, Redo2, Scissors, Shapes, Undo2 } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { formatPlace } from '../../mesh/outline/plane'
import { formatNumber } from '../../plot/format'
import IconButton from '../shell/IconButton.vue'
import ModalPanel from '../shell/ModalPanel.vue'
import { useDraft } from '../stores/draft'
import { provideSketchContext } from './context'
import ItemForm from './ItemForm.vue'
import OutlineCanvas from './OutlineCanvas.vue'
import { gridStep } from './paper'
import type { Sketch } from './use-sketch'
import type { Tool } from './use-tools'

const POLYGON = 'Click each corner, and then the first again. Or use the arrows and Enter.'
const TOOLS = {
  select: {
    title: 'Select',
    key: 'v',
    icon: MousePointer2,
    hint: 'Drag a point, a side or a hole. Drag the dot on a side to bend it, and double-click a side to add a point.',
  },
  outline: { title: 'New outline', key: 'o', icon: PenTool, hint: POLYGON },
  hole: {
    title: 'Hole',
    key: 'h',
    icon: Circle,
    hint: 'Click its centre, or drag from there to its rim. Or use the arrows and Enter.',
  },
  cutout: { title: 'Cut-out', key: 'c', icon: Scissors, hint: POLYGON },
  region: { title: 'Region', key: 'r', icon: Shapes, hint: `${POLYGON} It may cross the outline or a hole.` },
}
const SHORTCUTS = [
  ['N, P', 'Next, previous item'],
  ['Arrows', 'Move; further with Shift'],
  ['], [', 'Bend a side, size a hole'],
  ['A', 'Add a point'],
  ['Delete', 'Delete'],
  ['+, −, Home', 'Zoom, show all'],
]
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] }

const props = defineProps<{ sketch: Sketch }>()
const emit = defineEmits<{ close: [] }>()
const [{ sketch, tools }, draft] = [provideSketchContext(props.sketch), useDraft()]
const canvas = useTemplateRef('canvas')

function choose(tool: Tool): void {
  tools.tool = tool
  tools.cursor ??= tools.snap(tools.paper.centre)
  canvas.value?.focus()
}

function takeBack(): void {
  if (tools.tool === 'select') tools.remove()
  else tools.pending = tools.pending.slice(0, -1)
}

function actionOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): (() => unknown) | undefined {
  const name = key.toLowerCase()
  if (ctrlKey || metaKey) return { z: shiftKey ? draft.redo : draft.undo, y: draft.redo }[name]
  const [tool] = Object.entries(TOOLS).find(([, each]) => each.key === name) ?? []
  if (tool) return () => choose(tool as Tool)
  const [x, y] = ARROWS[name as keyof typeof ARROWS]?.map((c) => c * (shiftKey ? 5 : 1)) ?? []
  if (x !== undefined) return () => tools.nudge([x, y])
  return {
    n: () => tools.selectNext(1),
    p: () => tools.selectNext(-1),
    ']': () => tools.adjust(1),
    '[': () => tools.adjust(-1),
    a: () => tools.addPoint(),
    enter: () => tools.tool !== 'select' && tools.cursor && tools.place(tools.cursor),
    delete: takeBack,
    backspace: takeBack,
    '+': () => tools.zoom(1.25),
    '=': () => tools.zoom(1.25),
    '-': () => tools.zoom(0.8),
    home: () => tools.fit(),
  }[name]
}

function press(event: KeyboardEvent): void {
  const action = actionOf(event)
  if (action) event.preventDefault()
  action?.()
}

/** Esc puts the tool down first. */
function escape(): void {
  if (tools.tool === 'select') emit('close')
  else choose('select')
}

const status = computed(() => {
  const { selected } = sketch
  if (tools.tool !== 'select') return tools.cursor ? formatPlace(tools.cursor) : ''
  return selected
    ? `${selected.title} ${selected.kind === 'side' ? `from ${formatPlace(selected.side.from)}` : `at ${formatPlace(selected.at)}`}`
    : ''
})
</script>

<template>
  <ModalPanel
    title="Draw the outline"
    description="Every change goes into the node’s tables at once. Supports and loads select a side by its name."
    :width="1040"
    @close="emit('close')"
    @keydown.esc.stop.prevent="escape"
  >
    <div class="layout">
      <div class="tools">
        <button
          v-for="({ title, key, icon }, tool) in TOOLS"
          :key="tool"
          type="button"
          class="button outlined"
          :title="`${title} (${key.toUpperCase()})`"
          :aria-pressed="tools.tool === tool"
          @click="choose(tool)"
        >
          <component :is="icon" :size="15" /> {{ title }}
        </button>
        <label><input v-model="tools.snaps" type="checkbox" /> Snap to {{ formatNumber(gridStep(tools.paper)) }}</label>
        <IconButton :icon="Undo2" label="Undo" :disabled="!draft.canUndo" @click="draft.undo" />
        <IconButton :icon="Redo2" label="Redo" :disabled="!draft.canRedo" @click="draft.redo" />
        <IconButton :icon="Maximize" label="Show all" @click="tools.fit()" />
      </div>
      <OutlineCanvas ref="canvas" class="canvas" @keydown="press" />
      <div class="aside">
        <ItemForm />
        <dl class="hint">
          <template v-for="[keys, aim] in SHORTCUTS" :key="keys">
            <dt>{{ keys }}</dt>
            <dd>{{ aim }}</dd>
          </template>
        </dl>
        <button type="button" class="button primary" @click="emit('close')">Done</button>
      </div>
      <p class="hint foot" role="status">
        <span v-if="sketch.faults.length > 0 && tools.tool === 'select'" class="fault">{{
          sketch.faults[0].text
        }}</span>
        <span v-else>{{ TOOLS[tools.tool].hint }}</span>
        <span class="place">{{ status }}</span>
      </p>
    </div>
  </ModalPanel>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: 'tools aside' auto 'canvas aside' minmax(0, 1fr) 'foot aside' 32px / minmax(0, 1fr) 214px;
  gap: 8px 16px;
  height: min(620px, 86dvh - 96px);
}
.tools {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}
.tools label {
  display: flex;
  align-items: center;
  gap: 5px;
  margin: 0 8px 0 auto;
  accent-color: var(--accent);
}
.button[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
.canvas {
  grid-area: canvas;
}
.aside {
  display: flex;
  flex-direction: column;
  grid-area: aside;
  gap: 12px;
}
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 3px 10px;
  margin-top: auto;
}
dt {
  color: var(--text);
}
.primary {
  justify-content: center;
}
.foot {
  display: flex;
  grid-area: foot;
  justify-content: space-between;
  gap: 16px;
}
.place {
  flex: none;
  font-variant-numeric: tabular-nums;
}
.fault {
  color: var(--error);
}
</style>
