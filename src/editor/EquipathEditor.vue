<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'
import { onMounted, useTemplateRef, watchEffect } from 'vue'
import GraphCanvas from './canvas/GraphCanvas.vue'
import InspectorPanel from './inspector/InspectorPanel.vue'
import { examples } from './model/examples'
import ResultsPanel from './results/ResultsPanel.vue'
import NodePalette from './shell/NodePalette.vue'
import NoticeToast from './shell/NoticeToast.vue'
import TopBar from './shell/TopBar.vue'
import UnsavedDialog from './shell/UnsavedDialog.vue'
import { usePastedTables } from './shell/paste'
import { useWindowEvent } from './shell/window-events'
import { useDraft } from './stores/draft'
import { useFiles } from './stores/files'

const [draft, files] = [useDraft(), useFiles()]
const canvas = useTemplateRef('canvas')

onMounted(() => files.openExample(examples[0]))
usePastedTables()
useWindowEvent('beforeunload', (event) => draft.unsaved && event.preventDefault())
watchEffect(() => (document.title = `${draft.unsaved ? '• ' : ''}${draft.graph.title ?? 'Untitled graph'} – Equipath`))
</script>

<template>
  <div class="editor">
    <TopBar class="top" />
    <NodePalette @add="canvas?.add($event)" />
    <SplitterGroup as="main" direction="vertical">
      <SplitterPanel :min-size="15">
        <GraphCanvas ref="canvas" :key="draft.generation" />
      </SplitterPanel>
      <SplitterResizeHandle class="divider" aria-label="Resize the results" />
      <SplitterPanel :default-size="41" :min-size="5">
        <ResultsPanel />
      </SplitterPanel>
    </SplitterGroup>
    <InspectorPanel :key="draft.generation" />
  </div>
  <NoticeToast />
  <UnsavedDialog />
</template>

<style scoped>
.editor {
  display: grid;
  grid-template: 44px minmax(0, 1fr) / var(--palette-width) minmax(0, 1fr) var(--inspector-width);
  min-width: 900px;
  height: 100dvh;
}
.top {
  grid-column: 1 / -1;
}
.divider {
  position: relative;
  z-index: 2;
  height: 1px;
  outline: none;
  background: var(--line);
}
.divider::after {
  content: '';
  position: absolute;
  top: 4px;
  left: calc(50% - 16px);
  width: 32px;
  height: 3px;
  border-radius: 2px;
  background: var(--line-strong);
}
.divider:is([data-state='hover'], [data-state='drag'], :focus-visible) {
  background: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
