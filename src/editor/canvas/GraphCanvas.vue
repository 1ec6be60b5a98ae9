<script setup lang="ts">
import { Maximize, Network, ZoomIn, ZoomOut } from '@lucide/vue'
import { getActivePinia } from 'pinia'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import { EMPTY_GRAPH } from '../../graph/graph'
import { addNode } from '../model/edits'
import { boundsOf, boxesOf, freeSpot, tidy, type Box } from '../model/layout'
import { catalogue } from '../model/library'
import { METRICS, shapesOf } from '../model/node-shape'
import IconButton from '../shell/IconButton.vue'
import { NODE_DRAG_TYPE } from '../shell/node-drag'
import { useDraft } from '../stores/draft'
import { createCanvas, type Canvas } from './create-canvas'
import { centreOn, contains, fit, toGraph, visibleBox } from './viewport'

const draft = useDraft()
const pinia = getActivePinia()
const surface = useTemplateRef('surface')
let canvas: Canvas

onMounted(() => {
  if (!surface.value || !pinia) throw new Error('The canvas needs Pinia to be installed.')
  canvas = createCanvas(surface.value, pinia)
  // The splitter gives the canvas its size only after mounting it.
  requestAnimationFrame(showAll)
})
onBeforeUnmount(() => canvas.destroy())

/** A node that is selected from elsewhere, such as by its message, is brought into view. */
watch(
  () => draft.selection,
  (selection) => {
    const nodes = draft.graph.nodes.filter(({ id }) => id === selection?.node)
    const [box] = boxesOf({ ...draft.graph, nodes }, draft.shapes)
    if (!box || surface.value?.matches(':hover') || contains(visibleBox(canvas.area), box)) return
    void centreOn(canvas.area, box, canvas.area.area.transform.k)
  },
)

function showAll(): void {
  const boxes = boxesOf(draft.graph, draft.shapes)
  if (boxes.length > 0) void fit(canvas.area, boundsOf(boxes))
}

function zoomBy(factor: number): void {
  void centreOn(canvas.area, visibleBox(canvas.area), canvas.area.area.transform.k * factor)
}

function tidyUp(): void {
  draft.edit(tidy, catalogue)
  showAll()
}

/** Adds a node on free ground near the middle of the view. */
function add(type: string): void {
  const alone = addNode(EMPTY_GRAPH, { id: type, type, position: [0, 0] })
  const [{ width, height }] = boxesOf(alone, shapesOf(alone, catalogue))
  const view = visibleBox(canvas.area)
  const wanted: Box = { x: view.x + (view.width - width) / 2, y: view.y + (view.height - height) / 2, width, height }
  draft.addNode(type, freeSpot(wanted, boxesOf(draft.graph, draft.shapes)))
}

function drop({ dataTransfer, clientX, clientY }: DragEvent): void {
  const type = dataTransfer?.getData(NODE_DRAG_TYPE)
  if (!type || !catalogue.has(type)) return
  const [x, y] = toGraph(canvas.area, clientX, clientY)
  draft.addNode(type, [x - METRICS.width / 2, y - Math.round(METRICS.header / 2)])
}

defineExpose({ add })
</script>

<template>
  <section class="canvas" aria-label="Canvas">
    <div
      ref="surface"
      class="surface"
      tabindex="-1"
      @pointerdown.capture="surface?.focus()"
      @keydown.delete.prevent="draft.removeSelected"
      @dragover.prevent
      @drop.prevent="drop"
    />
    <div v-if="draft.graph.nodes.length === 0" class="placeholder">
      <strong>An empty graph</strong>
      <p>Drag a mesh here from the palette, then wire it through an element and a model to an analysis.</p>
    </div>
    <div class="tools" role="toolbar" aria-label="View">
      <IconButton :icon="ZoomIn" label="Zoom in" @click="zoomBy(1.25)" />
      <IconButton :icon="ZoomOut" label="Zoom out" @click="zoomBy(0.8)" />
      <IconButton :icon="Maximize" label="Show all" @click="showAll" />
      <IconButton :icon="Network" label="Tidy layout" :disabled="draft.graph.nodes.length === 0" @click="tidyUp" />
    </div>
  </section>
</template>

<style scoped>
.canvas {
  position: relative;
  height: 100%;
  background: radial-gradient(var(--canvas-dot) 1px, transparent 1px) 0 0 / 20px 20px var(--canvas);
}
.surface {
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
.tools {
  position: absolute;
  bottom: 10px;
  left: 10px;
  display: flex;
  padding: 2px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  box-shadow: var(--shadow);
}
</style>
