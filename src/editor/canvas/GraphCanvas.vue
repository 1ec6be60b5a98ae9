<script setup lang="ts">
import { getActivePinia } from 'pinia'
import { defineAsyncComponent, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import { NODE_DRAG_TYPE } from '../shell/node-drag'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useFocus } from '../stores/focus'
import { useLive } from '../stores/live'
import { useShelf } from '../stores/shelf'
import AnnotationLayer from './AnnotationLayer.vue'
import CanvasControls from './CanvasControls.vue'
import { createCanvas, type Canvas } from './create-canvas'
import GroupTrail from './GroupTrail.vue'
import MiniMap from './MiniMap.vue'
import { boxStyle } from './viewport'

const StartingPoints = defineAsyncComponent(() => import('../gallery/StartingPoints.vue'))

const [draft, focus, shared] = [useDraft(), useFocus(), useCanvas()]
const pinia = getActivePinia()
const surface = useTemplateRef('surface')
const canvas = shallowRef<Canvas>()
let pressed = false
// The store must exist before any slider is drawn, so that it records the times of the runs.
useLive()

onMounted(() => {
  if (!surface.value || !pinia) throw new Error('The canvas needs Pinia to be installed.')
  canvas.value = createCanvas(surface.value, pinia)
  focus.canvas = surface.value
  shared.commands = canvas.value.commands
  // The canvas has its size only once the page has been laid out.
  requestAnimationFrame(() => canvas.value?.commands.showAll())
})
onBeforeUnmount(() => canvas.value?.destroy())

watch(
  () => draft.taskId(''),
  () => {
    canvas.value?.commands.showAll()
    focus.toCanvas()
  },
)

/** What is selected from elsewhere, such as by a message or by Tab, is brought into view. */
watch(
  () => draft.selection,
  () => pressed || canvas.value?.commands.reveal(),
)

function press(event: PointerEvent): void {
  pressed = true
  window.addEventListener('pointerup', () => setTimeout(() => (pressed = false)), { once: true })
  focus.toCanvas()
  canvas.value?.gestures.press(event)
}

function drop(event: DragEvent): void {
  const [type, at] = [event.dataTransfer?.getData(NODE_DRAG_TYPE), canvas.value?.commands.placeUnder(event)]
  if (!at || !type) return
  if (draft.types.has(type)) draft.addNode(type, at)
  else if (useShelf().pieces.has(type)) canvas.value?.commands.add(type, at)
  focus.toCanvas()
}
</script>

<template>
  <section class="canvas" aria-label="Canvas">
    <div
      ref="surface"
      class="surface"
      role="group"
      aria-label="Nodes"
      tabindex="0"
      @pointerdown.capture="press"
      @dragover.prevent
      @drop.prevent="drop"
    />
    <div v-if="draft.graph.nodes.length === 0" class="placeholder">
      <strong>An empty graph</strong>
      <p>
        Choose a starting point above, or double-click here and add a mesh. Then drag a wire from its socket to see what
        can come next.
      </p>
    </div>
    <StartingPoints v-if="draft.generation > 0 && draft.graph.nodes.length === 0" />
    <template v-if="canvas">
      <Teleport :to="canvas.area.area.content.holder">
        <AnnotationLayer :graph="canvas.shown.value" />
        <div v-if="canvas.gestures.band.value" class="band" :style="boxStyle(canvas.gestures.band.value)" />
      </Teleport>
      <CanvasControls :canvas />
      <GroupTrail v-if="draft.group" />
      <MiniMap :area="canvas.area" :view="canvas.view" />
    </template>
  </section>
</template>

<style scoped>
.canvas {
  position: relative;
  display: flex;
  height: 100%;
  background: radial-gradient(var(--canvas-dot) 1px, transparent 1px) 0 0 / 20px 20px var(--canvas);
}
.surface {
  flex: 1;
  min-width: 0;
  height: 100%;
  /* Unlike the hidden overflow that Rete sets, this cannot be scrolled by focusing a node. */
  overflow: clip !important;
  outline: none;
  user-select: none;
}
/* Rete stacks in the order of adding, which would let a wire cover the socket that it ends on. */
.surface :deep(div:has(> .node)) {
  z-index: 1;
}
.surface :deep(div:has(> .node.selected)) {
  z-index: 2;
}
.placeholder {
  position: absolute;
  inset: 0;
  pointer-events: none;
}
.band {
  position: absolute;
  z-index: 3;
  border: 1px solid var(--accent);
  background: color-mix(in srgb, var(--accent) 10%, transparent);
}
/* While it is dragged, the graph is one picture that slides, and is not painted again for each frame. */
.surface:active > :deep(div) {
  will-change: transform;
}
</style>
