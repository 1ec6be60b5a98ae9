<script setup lang="ts">
// Reka's splitter would add 9 kB to the first load, for two dividers.
import { useTemplateRef } from 'vue'

const [LEAST, MOST, STEP] = [15, 85, 4]
const KEYS: Partial<Record<string, number>> = { ArrowLeft: -STEP, ArrowUp: -STEP, ArrowRight: STEP, ArrowDown: STEP }

/** A pane that is not shown is hidden and not removed, so that it keeps its zoom, its tab and its scroll position. */
const { abreast } = defineProps<{ label: string; abreast: boolean; only?: 'first' | 'second' }>()
/** The first pane's, in per cent. */
const share = defineModel<number>({ required: true })
const root = useTemplateRef('root')

const resize = (to: number): void => void (share.value = Math.min(MOST, Math.max(LEAST, to)))

function grab({ target, pointerId }: PointerEvent): void {
  ;(target as Element).setPointerCapture(pointerId)
}

function drag({ target, pointerId, clientX, clientY }: PointerEvent): void {
  if (!root.value || !(target as Element).hasPointerCapture(pointerId)) return
  const { left, top, width, height } = root.value.getBoundingClientRect()
  resize(100 * (abreast ? (clientX - left) / width : (clientY - top) / height))
}

function nudge(event: KeyboardEvent): void {
  const step = KEYS[event.key]
  if (!step) return
  event.preventDefault()
  resize(share.value + step)
}
</script>

<template>
  <div ref="root" class="split" :class="{ abreast }">
    <div v-show="only !== 'second'" class="pane" :style="{ flexGrow: share }"><slot name="first" /></div>
    <div
      v-show="!only"
      class="divider"
      role="separator"
      tabindex="0"
      :aria-label="label"
      :aria-orientation="abreast ? 'vertical' : 'horizontal'"
      :aria-valuenow="Math.round(share)"
      :aria-valuemin="LEAST"
      :aria-valuemax="MOST"
      @pointerdown.prevent="grab"
      @pointermove="drag"
      @keydown="nudge"
    />
    <div v-show="only !== 'first'" class="pane" :style="{ flexGrow: 100 - share }"><slot name="second" /></div>
  </div>
</template>

<style scoped>
.split {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.abreast {
  flex-direction: row;
}
.pane {
  display: grid;
  flex-basis: 0;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 0;
  min-height: 0;
}
.divider {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  outline: none;
  background: var(--line-strong);
  cursor: row-resize;
  touch-action: none;
}
.abreast > .divider {
  cursor: col-resize;
}
/* The line is too thin to hit. */
.divider::after {
  content: '';
  position: absolute;
  inset: -3px;
}
.divider:is(:hover, :focus-visible) {
  background: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
