<script setup lang="ts">
import { Box, Scan, Square } from '@lucide/vue'
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watchEffect } from 'vue'
import IconButton from '../shell/IconButton.vue'
import { useTheme } from '../stores/theme'
import type { Picture } from './picture'
import { sharedViewer } from './viewer'

/** A press that moves further than this many pixels turns the model, and is no click. */
const CLICK_SLACK = 4

const { picture, label } = defineProps<{ picture?: Picture; label: string; faded?: boolean }>()
const emit = defineEmits<{ pick: [point: number, adding: boolean] }>()
const [viewer, theme, element] = [sharedViewer(), useTheme(), useTemplateRef('element')]
const axes = shallowRef<{ x: number; y: number }[]>([])
const labels = shallowRef<{ text: string; x: number; y: number }[]>([])
let pressed = { x: 0, y: 0 }

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0 && contentRect.height > 0) viewer?.resize(contentRect.width, contentRect.height)
})

onMounted(() => {
  if (!viewer || !element.value) return
  viewer.onTurn = (turned) => {
    axes.value = turned
    labels.value = picture?.labels?.map(({ text, point }) => ({ text, ...viewer.screenPlaceOf(point) })) ?? []
  }
  viewer.attach(element.value)
  observer.observe(element.value)
})
onBeforeUnmount(() => {
  observer.disconnect()
  viewer?.detach()
})
watchEffect(() => viewer?.show(picture, theme.dark), { flush: 'post' })

function press({ x, y }: PointerEvent): void {
  pressed = { x, y }
}

function click(event: MouseEvent): void {
  if (Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_SLACK) return
  const point = viewer?.pointAt(event)
  if (point !== undefined) emit('pick', point, event.shiftKey)
}

function zoomByKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || !['+', '=', '-'].includes(event.key)) return
  event.stopPropagation()
  viewer?.zoom(event.key === '-' ? 0.8 : 1.25)
}
</script>

<template>
  <div v-if="viewer" class="port">
    <div
      ref="element"
      class="viewer"
      :class="{ outdated: faded }"
      role="img"
      tabindex="0"
      :aria-label="label"
      @pointerdown="press"
      @click="click"
      @keydown="zoomByKey"
    />
    <template v-if="picture">
      <svg v-if="picture.labels" class="labels" aria-hidden="true">
        <text v-for="({ text, x, y }, i) in labels" :key="i" :x="x + 5" :y="y - 5">{{ text }}</text>
      </svg>
      <svg class="axes" viewBox="-28 -28 56 56" aria-hidden="true">
        <g v-for="({ x, y }, i) in axes" v-show="Math.hypot(x, y) > 0.1" :key="i">
          <line :x2="16 * x" :y2="-16 * y" />
          <text :x="22 * x" :y="3 - 22 * y">{{ 'xyz'[i] }}</text>
        </g>
      </svg>
      <div class="camera">
        <IconButton :icon="Scan" label="Fit the model" @click="viewer.fit()" />
        <IconButton :icon="Square" label="Look along z" @click="viewer.look(true)" />
        <IconButton :icon="Box" label="Look obliquely" @click="viewer.look(false)" />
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
.viewer {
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
text {
  fill: var(--muted);
  font-size: 10px;
  text-anchor: middle;
}
.labels {
  position: absolute;
  top: 0;
  left: 32px;
  width: calc(100% - 32px - var(--legend-width, 0px));
  height: 100%;
  pointer-events: none;
}
.labels text {
  fill: var(--text);
  font-size: 11px;
  paint-order: stroke;
  stroke: var(--canvas);
  stroke-width: 3px;
  text-anchor: start;
}
.camera {
  position: absolute;
  top: 2px;
  left: 2px;
  display: grid;
}
.port > :slotted(.placeholder) {
  position: relative;
}
</style>
