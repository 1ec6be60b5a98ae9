<script setup lang="ts">
import { computed, inject } from 'vue'
import { storedParams } from '../../graph/catalogue'
import { valueSocket } from '../../graph/core-sockets'
import { paramTitle } from '../../graph/param'
import { totalsText } from '../../plot/conditions'
import ParamSlider from '../inspector/ParamSlider.vue'
import { roomBelow } from '../model/box'
import { nodeTitle, socketColour } from '../model/library'
import { METRICS } from '../model/node-shape'
import { paramText } from '../model/param-text'
import { LazyChart } from '../results/lazy-chart'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import NodeSocket from './NodeSocket.vue'
import NodeState from './NodeState.vue'
import { CANVAS, type ViewNode } from './schemes'

const [LINE_HEIGHT, MOST_LINES] = [14, 4]

defineOptions({ inheritAttrs: false })
const { data } = defineProps<{ data: ViewNode }>()
const { id } = data
const [draft, solution] = [useDraft(), useSolution()]

const taskId = computed(() => draft.taskId(id))
const node = computed(() => draft.nodes.get(id))
const shape = computed(() => draft.shapes.get(id))
const definition = computed(() => draft.types.get(node.value?.type ?? ''))
const params = computed(() => (node.value && definition.value ? storedParams(node.value, definition.value) : {}))
const plot = computed(() => solution.plots.find((each) => each.node === taskId.value))
const complaint = computed(() => {
  const messages = solution.messagesOn(taskId.value)
  return messages.find(({ level }) => level === 'error') ?? messages.find(({ level }) => level === 'warning')
})
/** The form lists every case of a load that differs between models, or within a sweep. */
const applied = computed(() => {
  const [first, other] = new Set(solution.conditionsOf(taskId.value).map((each) => totalsText(each, 4).join(', ')))
  return first && `total ${first}${other ? ' and others' : ''}`
})
const selected = computed(() => draft.selected.nodes.has(id))
const slider = computed(() => {
  const name = shape.value?.slider ?? ''
  const [spec, value] = [definition.value?.params[name], params.value[name]]
  return spec?.kind === 'number' && typeof value === 'number' ? { node: id, name, spec, value } : undefined
})

const canvas = inject(CANVAS)
const plain = computed(() => !canvas?.detailed.value.has(id))

const distant = computed(() => canvas?.distant.value)
const carried = computed(() => canvas?.carried.value.has(id))

/** The lines under the node: one for each text, more when it is selected, and never so many as to cover a neighbour. */
const lines = computed(() => {
  if (!complaint.value && !applied.value) return { complaint: 0, applied: 0 }
  const others = canvas?.items.value.slice(draft.level.frames?.length) ?? []
  const box = others.find((item) => item.kind === 'nodes' && item.id === id)
  const room = box ? Math.floor((roomBelow(box, others) - 2) / LINE_HEIGHT) : 0
  const wanted = selected.value ? MOST_LINES : 1
  const first = complaint.value ? Math.min(wanted, room) : 0
  return { complaint: first, applied: Math.min(wanted, room - first) }
})

/** Whether the wire being dragged could end on this parameter. */
function fits(name: string): boolean {
  const { side, type } = canvas?.dragged.value ?? {}
  return side === 'output' && type === valueSocket.name && definition.value?.params[name]?.kind === 'number'
}

/** A click must not focus the node, which would select it alone. */
function keepFocus(event: MouseEvent): void {
  if (!(event.target instanceof HTMLInputElement)) event.preventDefault()
}

/** The height above the footer, and the size of the largest letters with which the title fits there. */
const large = computed(() => {
  const body = (shape.value?.height ?? 0) - METRICS.footer
  const title = node.value ? nodeTitle(node.value) : ''
  const longest = Math.max(...title.split(/[ -]/).map((word) => word.length))
  const [width, letter] = [METRICS.width - 16, 0.58]
  const lines = title.length > 10 ? 2 : 1
  return {
    body,
    size: Math.min(28, body / lines, width / (letter * Math.max(longest, title.length / Math.max(lines, body / 28)))),
  }
})

const style = computed(() => ({
  ...Object.fromEntries(Object.entries(METRICS).map(([name, pixels]) => [`--${name}`, `${pixels}px`])),
  '--family': socketColour(definition.value?.output.name),
  '--body': `${large.value.body}px`,
  '--large': `${large.value.size}px`,
  '--text-line': `${LINE_HEIGHT}px`,
  width: `${shape.value?.width}px`,
}))
</script>

<template>
  <article
    v-if="node && shape"
    class="node"
    :class="[complaint?.level, { selected, carried, plain, distant, group: definition?.outputs, unknown: !definition }]"
    :style
    :title="complaint?.text ?? applied"
    :aria-label="nodeTitle(node)"
    :data-node="id"
    :data-state="solution.stateOf(taskId)"
    tabindex="0"
    @mousedown="keepFocus"
    @focus="draft.selection = { node: id }"
  >
    <header :title="`${nodeTitle(node)} (${id})`">
      <h3 class="ellipsis">{{ nodeTitle(node) }}</h3>
      <span class="id ellipsis">{{ id }}</span>
    </header>
    <div
      v-if="distant"
      class="large"
      :class="{ above: shape.showsPlot }"
      aria-hidden="true"
      :data-title="nodeTitle(node)"
    />
    <NodeSocket v-for="port in shape.inputs" :key="port.name" :node="id" side="input" :port />
    <div v-for="name in shape.values" :key="name" class="value" :class="{ fits: fits(name) }" :data-value="name">
      <span class="ellipsis">{{ paramTitle(name, definition?.params[name]) }}</span>
      <span class="ellipsis">{{ paramText(params[name]) }}</span>
    </div>
    <div v-if="shape.slider" class="value"><ParamSlider v-if="slider" v-bind="slider" /></div>
    <div v-if="shape.showsPlot" class="plot">
      <LazyChart v-if="plot" :plot compact :class="{ outdated: !solution.isCurrent(taskId) }" />
    </div>
    <footer>
      <NodeState :id="taskId" />
      <div class="outputs">
        <NodeSocket v-for="port in shape.outputs" :key="port.name" :node="id" side="output" :port />
      </div>
    </footer>
    <p v-if="applied" v-show="lines.applied > 0" class="applied" :style="{ '--lines': lines.applied }" :title="applied">
      {{ applied }}
    </p>
    <p v-if="complaint" v-show="lines.complaint > 0" class="complaint" :style="{ '--lines': lines.complaint }">
      {{ complaint.text }}
    </p>
  </article>
</template>

<style scoped>
.node {
  --edge: var(--line-strong);
  border-radius: 7px;
  outline: none;
  background: var(--node);
  box-shadow:
    0 0 0 1px var(--edge),
    var(--shadow);
  font-size: 12.5px;
  cursor: grab;
  position: relative;
}
.warning {
  --edge: var(--warning);
}
.error {
  --edge: var(--error);
}
.carried {
  box-shadow:
    0 0 0 1.5px var(--accent),
    var(--shadow);
}
.selected {
  box-shadow:
    0 0 0 2.5px var(--accent),
    var(--shadow);
}
header {
  display: flex;
  /* An id with no room for a few letters wraps out of sight. */
  flex-wrap: wrap;
  gap: 6px;
  height: var(--header);
  overflow: hidden;
  line-height: var(--header);
  margin-bottom: var(--padding);
  padding: 0 9px 0 11px;
  border-radius: 7px 7px 0 0;
  background: color-mix(in srgb, var(--family) 20%, var(--node));
}
.plain > :not(header, .large),
.plain > header > * {
  visibility: hidden;
}
.distant :is(header > *, .value > span),
.distant :deep(.port > .ellipsis) {
  opacity: 0;
}
.distant .applied {
  display: none;
}
.large {
  position: absolute;
  inset: 0 0 auto;
  display: grid;
  place-content: center;
  height: var(--body);
  overflow: hidden;
  padding: 0 8px;
  border-radius: 7px 7px 0 0;
  background: color-mix(in srgb, var(--family) 20%, var(--node));
  font-size: var(--large);
  font-weight: 600;
  line-height: 1.05;
  text-align: center;
  overflow-wrap: anywhere;
  pointer-events: none;
}
.large::before {
  content: attr(data-title);
}
.large.above {
  display: block;
  height: var(--header);
  font-size: 20px;
  line-height: var(--header);
  white-space: nowrap;
  text-overflow: ellipsis;
}
/* A group looks like a stack of nodes. */
.group::before {
  content: '';
  position: absolute;
  inset: 0;
  z-index: -1;
  border-radius: 7px;
  background: var(--node);
  box-shadow: 0 0 0 1px var(--edge);
  translate: 4px 4px;
}
.unknown header {
  background: repeating-linear-gradient(135deg, var(--line) 0 6px, var(--node) 6px 12px);
}
h3 {
  font-size: 13px;
  font-weight: 600;
}
.id {
  flex: 1 1 2.5em;
  text-align: right;
  color: color-mix(in srgb, var(--muted), var(--text));
  font-size: 11px;
}
.value {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 10px;
  height: var(--row);
  padding: 0 11px;
}
.value :first-child {
  flex: 0 0 auto;
  max-width: 65%;
  color: var(--muted);
}
.value input {
  width: 100%;
}
.fits {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}
.fits:hover {
  box-shadow: inset 0 0 0 1px var(--accent);
}
.plot {
  height: var(--plot);
  padding: 0 4px;
  pointer-events: none;
}
footer {
  display: flex;
  align-items: center;
  min-height: var(--footer);
  padding-left: 10px;
}
.outputs {
  flex: 1;
  min-width: 0;
  font-weight: 500;
}
.applied,
.complaint {
  display: -webkit-box;
  overflow: hidden;
  border: solid transparent;
  border-width: 0 10px 1px;
  border-radius: 0 0 7px 7px;
  background: color-mix(in srgb, var(--edge) 10%, var(--node));
  color: var(--edge);
  font-size: 11px;
  line-height: var(--text-line);
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: var(--lines);
}
.applied {
  --edge: var(--muted);
}
.applied:not(:last-child) {
  border-radius: 0;
}
</style>
