<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, useTemplateRef } from 'vue'
import { distance, minus, step, type Vec2 } from '../../mesh/outline/plane'
import { dragOf, type Drag } from './drags'
import OutlineGrid from './OutlineGrid.vue'
import OutlineItems from './OutlineItems.vue'
import OutlineShape from './OutlineShape.vue'
import { toPlane, toScreen } from './paper'
import type { Item } from './sketch'
import { useSketchContext } from './context'

/** In pixels. A press that moves less is a click. */
const SLACK = 3

const { sketch, tools } = useSketchContext()
const svg = useTemplateRef('svg')

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0) tools.fit(contentRect.width, contentRect.height)
})
onMounted(() => {
  if (svg.value) observer.observe(svg.value)
  // The dialog moves the focus as it opens.
  requestAnimationFrame(() => svg.value?.focus())
})
onBeforeUnmount(() => observer.disconnect())
defineExpose({ focus: (): void => svg.value?.focus() })

function pixelOf({ clientX, clientY }: MouseEvent): Vec2 {
  const { left = 0, top = 0 } = svg.value?.getBoundingClientRect() ?? {}
  return [clientX - left, clientY - top]
}
const placeOf = (event: MouseEvent): Vec2 => toPlane(tools.paper, pixelOf(event))

let press: { pixel: Vec2; drag: Drag; isMoving?: boolean } | undefined

function begin(event: PointerEvent, drag: Drag): void {
  press = { pixel: pixelOf(event), drag }
  svg.value?.setPointerCapture(event.pointerId)
}

function grab(event: PointerEvent, item: Item, grip: boolean): void {
  if (event.button !== 0) return
  event.stopPropagation()
  sketch.chosen = item.key
  if (sketch.isReadable) begin(event, dragOf(sketch, tools, item, grip, placeOf(event), Symbol()))
}

function pressPaper(event: PointerEvent): void {
  const start = placeOf(event)
  if (tools.tool === 'select' || event.button !== 0) {
    if (event.button === 0) sketch.chosen = undefined
    return begin(
      event,
      (to) => (tools.paper = { ...tools.paper, centre: step(tools.paper.centre, minus(start, to), 1) }),
    )
  }
  const [isHole, undoStep] = [tools.tool === 'hole', Symbol()]
  tools.place(tools.snap(start), undoStep)
  if (isHole && sketch.selected) begin(event, dragOf(sketch, tools, sketch.selected, true, start, undoStep))
}

function move(event: PointerEvent): void {
  if (press && (press.isMoving ||= distance(press.pixel, pixelOf(event)) > SLACK)) press.drag(placeOf(event))
  tools.cursor = tools.snap(placeOf(event))
}

function release(): void {
  press = undefined
}

function addPoint(event: MouseEvent): void {
  if (sketch.selected?.kind === 'side') tools.addPoint(placeOf(event))
}

/** The polygon so far, with a rubber band to the cursor. */
const trail = computed(() =>
  [...tools.pending, ...(tools.cursor ? [tools.cursor] : [])].map((corner) => toScreen(tools.paper, corner)),
)
</script>

<template>
  <svg
    ref="svg"
    role="application"
    aria-label="Drawing"
    tabindex="0"
    :class="{ drawing: tools.tool !== 'select' }"
    @pointerdown="pressPaper"
    @pointermove="move"
    @lostpointercapture="release"
    @dblclick="addPoint"
    @contextmenu.prevent
    @wheel.prevent="tools.zoom(1.2 ** -Math.sign($event.deltaY), placeOf($event))"
  >
    <OutlineGrid :paper="tools.paper" />
    <OutlineShape :sketch :paper="tools.paper" :class="{ outdated: tools.tool === 'outline' }" />
    <OutlineItems v-if="tools.tool === 'select'" :sketch :paper="tools.paper" @grab="grab" />
    <g v-else class="trail">
      <polyline :points="trail.join(' ')" />
      <circle v-for="([cx, cy], k) in trail" :key="k" :cx :cy r="4" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 100%;
  border-radius: 6px;
  background: var(--field);
  box-shadow: 0 0 0 1px var(--line-strong);
  outline: none;
  touch-action: none;
  user-select: none;
}
svg:focus-visible {
  box-shadow: 0 0 0 2px var(--accent);
}
.drawing {
  cursor: crosshair;
}
.trail {
  fill: var(--accent);
  pointer-events: none;
}
polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 2;
}
</style>
