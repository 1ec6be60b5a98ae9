<script setup lang="ts">
import { ClassicPreset } from 'rete'
import { computed, inject, onBeforeUnmount, onMounted, useTemplateRef } from 'vue'
import { socketColour } from '../model/library'
import type { Port } from '../model/node-shape'
import { useDraft } from '../stores/draft'
import { CANVAS, type Side } from './schemes'

const { node, side, port } = defineProps<{ node: string; side: Side; port: Port }>()
const canvas = inject(CANVAS)
const draft = useDraft()
const dot = useTemplateRef('dot')

/** Whether the group that it is in shows it on its outside. */
const shown = computed(() =>
  Object.values(draft.group?.[`${side}s`] ?? {})
    .flat()
    .includes(`${node}.${port.name}`),
)

/** Whether the wire being dragged, if there is one, could end here. */
const fits = computed(() => {
  const dragged = canvas?.dragged.value
  return dragged && dragged.side !== side && dragged.type === port.type
})

// Rete learns of a socket from these signals. `filled` tells its renderer that there is nothing left to draw.
onMounted(async () => {
  if (!dot.value) return
  const payload = new ClassicPreset.Socket(port.type ?? 'unknown')
  const data = { type: 'socket', element: dot.value, nodeId: node, side, key: port.name, payload } as const
  await canvas?.area.emit({ type: 'render', data: { ...data, filled: true } })
  await canvas?.area.emit({ type: 'rendered', data })
})
onBeforeUnmount(() => dot.value && canvas?.area.emit({ type: 'unmount', data: { element: dot.value } }))
</script>

<template>
  <div class="port" :class="[side, { fits, unfit: fits === false }]">
    <span
      ref="dot"
      class="dot"
      :class="{ several: port.several, shown }"
      :style="{ '--colour': socketColour(port.type) }"
      :title="`${port.type ?? 'unknown type'}${port.several ? ', any number of wires' : ''}`"
      :data-socket="`${side} ${port.name}`"
    />
    <span class="ellipsis">{{ port.title }}</span>
  </div>
</template>

<style scoped>
.port {
  position: relative;
  display: flex;
  align-items: center;
  height: var(--row);
  padding: 0 11px;
}
.output {
  justify-content: end;
}
.unfit {
  opacity: 0.4;
}
.dot {
  position: absolute;
  width: 12px;
  height: 12px;
  border: 2px solid var(--node);
  border-radius: 50%;
  background: var(--colour);
  cursor: crosshair;
}
.several {
  height: 16px;
  border-radius: 5px;
}
.input .dot {
  left: -6px;
}
.output .dot {
  right: -6px;
}
/* A stub of the wire that goes on outside the group. */
.shown::after {
  content: '';
  position: absolute;
  top: calc(50% - 1px);
  width: 26px;
  border-top: 2px dashed var(--colour);
  pointer-events: none;
}
.input .shown::after {
  right: 100%;
}
.output .shown::after {
  left: 100%;
}
/* A target wider than the dot, which is small on a zoomed-out canvas. */
.dot::before {
  content: '';
  position: absolute;
  inset: 50% -14px auto;
  height: var(--row);
  translate: 0 -50%;
}
.dot:hover,
.fits .dot {
  box-shadow: 0 0 0 2px var(--colour);
}
</style>
