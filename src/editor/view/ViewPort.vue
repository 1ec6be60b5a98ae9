<script setup lang="ts">
import { Box, Scan } from '@lucide/vue'
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue'
import IconButton from '../shell/IconButton.vue'
import { useTheme } from '../stores/theme'
import type { Highlight, Label, Picture, Tool } from './picture'
import { useGestures } from './use-gestures'
import { sharedViewer } from './viewer'
import ViewLabels from './ViewLabels.vue'

const { picture, label, tool, pointed, tip } = defineProps<{
  picture?: Picture
  label: string
  busy: boolean
  faded?: boolean
  tool?: Tool
  pointed?: Highlight
  /** Says what is pointed at. */
  tip?: Label
}>()
const [viewer, theme, element] = [sharedViewer(), useTheme(), useTemplateRef('element')]
const { band, listeners } = useGestures(() => tool)
const axes = shallowRef<{ x: number; y: number }[]>([])
const width = ref(0)

/** The axes change with each drawing, and the places on the canvas with them. */
function placed(each: Label): Label & { x: number; y: number } {
  const [x, y] = viewer && axes.value.length > 0 ? viewer.pixelOf(each.point) : [0, 0]
  return { ...each, x, y }
}
const labels = computed(() => [...(picture?.labels ?? []), ...(tip?.ringed ? [{ ...tip, text: '' }] : [])].map(placed))
const tipStyle = computed(() => {
  const { x = 0, y = 0 } = tip ? placed(tip) : {}
  // It shifts by as much of its own width as the point is across the canvas, so it never leaves it.
  return { left: `${x}px`, top: `${y < 44 ? y + 22 : y - 36}px`, translate: `${(-100 * x) / width.value}%` }
})

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0 && contentRect.height > 0)
    viewer?.resize((width.value = contentRect.width), contentRect.height)
})

onMounted(() => {
  if (!viewer || !element.value) return
  viewer.onTurn = (turned) => (axes.value = turned)
  viewer.attach(element.value)
  observer.observe(element.value)
})
onBeforeUnmount(() => {
  observer.disconnect()
  viewer?.detach()
})
watchEffect(() => viewer?.show(picture, theme.dark), { flush: 'post' })
watchEffect(() => viewer?.point(pointed), { flush: 'post' })
watchEffect(() => viewer?.reserveLeftButton(tool?.box !== undefined))

/** The tool has the first claim on a key, before the camera's own listener and the canvas's. */
function pressKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.target !== element.value) return
  if (['+', '=', '-'].includes(event.key)) viewer?.zoom(event.key === '-' ? 0.8 : 1.25)
  else if (!tool?.press(event)) return
  event.preventDefault()
  event.stopPropagation()
}

defineExpose({ focus: (): void => element.value?.focus() })
</script>

<template>
  <div v-if="viewer" class="port" @keydown.capture="pressKey">
    <div
      ref="element"
      class="viewer"
      :class="{ outdated: faded }"
      role="img"
      tabindex="0"
      :aria-label="label"
      :aria-busy="busy"
      v-on="listeners"
    />
    <div class="overlay">
      <svg class="labels" :class="{ outdated: faded }" aria-hidden="true">
        <ViewLabels :labels :width />
        <rect v-if="band" v-bind="band" />
      </svg>
      <div role="status" aria-label="Pointed at">
        <p v-if="tip" class="tip ellipsis" :style="tipStyle">{{ tip.text }}</p>
      </div>
    </div>
    <template v-if="picture">
      <svg class="axes" viewBox="-28 -28 56 56" aria-hidden="true">
        <g v-for="({ x, y }, i) in axes" v-show="Math.hypot(x, y) > 0.1" :key="i">
          <line :x2="16 * x" :y2="-16 * y" />
          <text :x="22 * x" :y="3 - 22 * y">{{ 'xyz'[i] }}</text>
        </g>
      </svg>
      <div class="camera">
        <IconButton :icon="Scan" label="Fit the model" @click="viewer.fit()" />
        <button
          v-for="axis in ['x', 'y', 'z'] as const"
          :key="axis"
          type="button"
          class="button icon"
          :title="`Look along ${axis}`"
          :aria-label="`Look along ${axis}`"
          @click="viewer.look(axis)"
        >
          {{ axis.toUpperCase() }}
        </button>
        <IconButton :icon="Box" label="Look obliquely" @click="viewer.look('oblique')" />
        <slot name="buttons" />
      </div>
    </template>
    <slot />
  </div>
  <div v-else class="placeholder">
    <strong>The 3D view needs WebGL</strong>
    <p>Turn on graphics acceleration in the browser, or save the ParaView files. Everything else works without it.</p>
  </div>
</template>

<style scoped>
.port {
  position: relative;
  min-height: 0;
  overflow: hidden;
  background: var(--canvas);
}
.viewer,
.overlay {
  position: absolute;
  inset: 0 var(--legend-width, 0) 0 32px;
}
.axes {
  position: absolute;
  bottom: 0;
  left: 0;
  width: 56px;
  pointer-events: none;
}
line {
  stroke: var(--muted);
}
.axes text {
  fill: var(--muted);
  font-size: 10px;
  text-anchor: middle;
}
.overlay {
  pointer-events: none;
}
.labels {
  width: 100%;
  height: 100%;
}
rect {
  fill: color-mix(in srgb, var(--accent) 10%, transparent);
  stroke: var(--accent);
}
.tip {
  position: absolute;
  z-index: 1;
  max-width: 100%;
  padding: 2px 7px;
  border-radius: 5px;
  background: var(--text);
  color: var(--panel);
  font-size: 11.5px;
  font-variant-numeric: tabular-nums;
}
.camera {
  position: absolute;
  top: 2px;
  left: 2px;
  display: grid;
}
.camera :deep(.button) {
  height: 24px;
}
.port > :slotted(.placeholder) {
  position: relative;
}
</style>
