<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'
import { useTemplateRef, watch } from 'vue'
import GraphCanvas from '../canvas/GraphCanvas.vue'
import ResultsPanel from '../results/ResultsPanel.vue'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useLayout } from '../stores/layout'
import ViewPanel from '../view/ViewPanel.vue'
import NodePalette from './NodePalette.vue'

/** In per cent: the canvas's share of the area, and the 3D view's of the rest. `both` has room for two plots abreast. */
const SHARES = { build: { canvas: 60, view: 46 }, both: { canvas: 50, view: 46 }, results: { canvas: 50, view: 56 } }

const [draft, canvas, layout] = [useDraft(), useCanvas(), useLayout()]
const [canvasPanel, viewPanel] = [useTemplateRef('canvasPanel'), useTemplateRef('viewPanel')]

watch(
  () => layout.name,
  (name, before) => {
    canvasPanel.value?.resize(SHARES[name].canvas)
    viewPanel.value?.resize(SHARES[name].view)
    if (name !== 'results' && [name, before].includes('build')) requestAnimationFrame(() => canvas.commands?.showAll())
  },
)
</script>

<template>
  <!-- Panels are hidden and not removed, so that each keeps its zoom, its tab and its scroll position. -->
  <SplitterGroup as="main" :direction="layout.name === 'build' ? 'horizontal' : 'vertical'">
    <SplitterPanel v-show="layout.canvas" ref="canvasPanel" :min-size="15" class="graph">
      <NodePalette v-show="layout.palette" class="palette" @add="canvas.commands?.add($event)" />
      <GraphCanvas :key="draft.generation" class="nodes" />
    </SplitterPanel>
    <SplitterResizeHandle v-show="layout.canvas" class="divider" aria-label="Resize the canvas" />
    <SplitterPanel :default-size="100 - SHARES.both.canvas" :min-size="10">
      <SplitterGroup direction="horizontal">
        <SplitterPanel ref="viewPanel" :default-size="SHARES.both.view" :min-size="15">
          <ViewPanel />
        </SplitterPanel>
        <SplitterResizeHandle v-show="layout.results" class="divider" aria-label="Resize the results" />
        <SplitterPanel v-show="layout.results" :min-size="15">
          <ResultsPanel />
        </SplitterPanel>
      </SplitterGroup>
    </SplitterPanel>
  </SplitterGroup>
</template>

<style scoped>
.graph {
  display: flex;
  min-width: 0;
  min-height: 0;
  /* The palette's card of help may be taller than the canvas. */
  overflow: visible !important;
}
.palette {
  flex: none;
  width: min(var(--palette-width), 28%);
}
.nodes {
  flex: 1;
  min-width: 0;
}
.divider {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  outline: none;
  background: var(--line-strong);
}
.divider:is([data-state='hover'], [data-state='drag'], :focus-visible) {
  background: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
