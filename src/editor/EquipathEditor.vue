<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'
import { defineAsyncComponent, onMounted, useTemplateRef } from 'vue'
import GraphCanvas from './canvas/GraphCanvas.vue'
import InspectorPanel from './inspector/InspectorPanel.vue'
import ResultsPanel from './results/ResultsPanel.vue'
import NodePalette from './shell/NodePalette.vue'
import NoticeToast from './shell/NoticeToast.vue'
import StatusBanner from './shell/StatusBanner.vue'
import TopBar from './shell/TopBar.vue'
import { usePastedTables } from './shell/paste'
import { useWindowEvent } from './shell/window-events'
import { useDraft } from './stores/draft'
import { useFiles } from './stores/files'

const UnsavedDialog = defineAsyncComponent(() => import('./shell/UnsavedDialog.vue'))

const { initial } = defineProps<{ initial?: string | object }>()
const [draft, files] = [useDraft(), useFiles()]
const canvas = useTemplateRef('canvas')

onMounted(() => files.openAtStart(initial))
useWindowEvent('hashchange', files.openLink)
usePastedTables()
useWindowEvent('beforeunload', (event) => files.atRisk && event.preventDefault())

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

function drop(event: DragEvent): void {
  if (!holdsFiles(event)) return
  event.preventDefault()
  for (const file of event.dataTransfer?.files ?? []) void files.openFile(file)
}
</script>

<template>
  <div class="editor" @dragover="holdsFiles($event) && $event.preventDefault()" @drop="drop">
    <TopBar class="top" />
    <StatusBanner class="top" />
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
  <UnsavedDialog v-if="files.decide" />
</template>

<style scoped>
.editor {
  display: grid;
  grid-template: 44px auto minmax(0, 1fr) / var(--palette-width) minmax(0, 1fr) var(--inspector-width);
  min-width: 900px;
  height: 100%;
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
