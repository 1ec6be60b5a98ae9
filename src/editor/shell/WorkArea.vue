<script setup lang="ts">
import { computed, ref, watch, watchEffect } from 'vue'
import GraphCanvas from '../canvas/GraphCanvas.vue'
import ResultsPanel from '../results/ResultsPanel.vue'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useLayout } from '../stores/layout'
import ViewPanel from '../view/ViewPanel.vue'
import NodePalette from './NodePalette.vue'
import SplitPane from './SplitPane.vue'

/** In per cent. Beside plots, the view leaves room for two abreast. Tables need less. */
const CANVAS_SHARE = { beside: 60, above: 50 }
const VIEW_SHARE = { besidePlots: 46, otherwise: 58 }

const [draft, canvas, layout] = [useDraft(), useCanvas(), useLayout()]
const [canvasShare, viewShare] = [ref(0), ref(0)]

const isBuilding = computed(() => layout.name === 'build')
const isBesidePlots = computed(
  () => layout.name === 'both' && draft.plan.tasks.some(({ node }) => node.type.startsWith('plot.')),
)

watchEffect(() => (canvasShare.value = isBuilding.value ? CANVAS_SHARE.beside : CANVAS_SHARE.above))
watchEffect(() => (viewShare.value = isBesidePlots.value ? VIEW_SHARE.besidePlots : VIEW_SHARE.otherwise))

// The canvas has another shape beside the view, so the graph is fitted anew once it can be seen.
let fitted = isBuilding.value
watch([isBuilding, () => layout.canvas], ([building, shown]) => {
  if (!shown || building === fitted) return
  fitted = building
  requestAnimationFrame(() => canvas.commands?.showAll())
})
</script>

<template>
  <main>
    <SplitPane
      v-model="canvasShare"
      label="Resize the canvas"
      :abreast="isBuilding"
      :only="layout.canvas ? undefined : 'second'"
    >
      <template #first>
        <div class="graph">
          <NodePalette v-show="layout.palette" class="palette" @add="canvas.commands?.add($event)" />
          <GraphCanvas :key="draft.generation" class="nodes" />
        </div>
      </template>
      <template #second>
        <SplitPane v-model="viewShare" label="Resize the results" abreast :only="layout.results ? undefined : 'first'">
          <template #first><ViewPanel /></template>
          <template #second><ResultsPanel /></template>
        </SplitPane>
      </template>
    </SplitPane>
  </main>
</template>

<style scoped>
main {
  min-height: 0;
}
.graph {
  display: flex;
}
.palette {
  flex: none;
  width: min(var(--palette-width), 28%);
}
.nodes {
  flex: 1;
  min-width: 0;
  overflow: clip;
}
</style>
