<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'
import { computed, useTemplateRef, watch } from 'vue'
import GraphCanvas from '../canvas/GraphCanvas.vue'
import ResultsPanel from '../results/ResultsPanel.vue'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useLayout } from '../stores/layout'
import ViewPanel from '../view/ViewPanel.vue'
import NodePalette from './NodePalette.vue'

/** In per cent. Beside plots, the view leaves room for two abreast. Tables need less. */
const CANVAS_SHARE = { beside: 60, above: 50 }
const VIEW_SHARE = { besidePlots: 46, otherwise: 58 }

const [draft, canvas, layout] = [useDraft(), useCanvas(), useLayout()]
const [canvasPanel, viewPanel] = [useTemplateRef('canvasPanel'), useTemplateRef('viewPanel')]

const isBuilding = computed(() => layout.name === 'build')
const hasPlots = computed(() => draft.plan.tasks.some(({ node }) => node.type.startsWith('plot.')))

watch(isBuilding, (building) => {
  canvasPanel.value?.resize(building ? CANVAS_SHARE.beside : CANVAS_SHARE.above)
})
// The canvas has another shape beside the view, so the graph is fitted anew once it can be seen.
let fitted = isBuilding.value
watch([isBuilding, () => layout.canvas], ([building, shown]) => {
  if (!shown || building === fitted) return
  fitted = building
  requestAnimationFrame(() => canvas.commands?.showAll())
})
watch(
  () => (layout.name === 'both' && hasPlots.value ? VIEW_SHARE.besidePlots : VIEW_SHARE.otherwise),
  (share) => viewPanel.value?.resize(share),
)
</script>

<template>
  <!-- Panels are hidden and not removed, so that each keeps its zoom, its tab and its scroll position. -->
  <SplitterGroup as="main" :direction="isBuilding ? 'horizontal' : 'vertical'">
    <SplitterPanel v-show="layout.canvas" ref="canvasPanel" :min-size="15" class="graph">
      <NodePalette v-show="layout.palette" class="palette" @add="canvas.commands?.add($event)" />
      <GraphCanvas :key="draft.generation" class="nodes" />
    </SplitterPanel>
    <SplitterResizeHandle v-show="layout.canvas" class="divider" aria-label="Resize the canvas" />
    <SplitterPanel :default-size="100 - CANVAS_SHARE.above" :min-size="10">
      <SplitterGroup direction="horizontal">
        <SplitterPanel ref="viewPanel" :default-size="VIEW_SHARE.otherwise" :min-size="15">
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
