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
import { useActiveWithin, useWindowEvent } from './shell/window-events'
import { useCanvas } from './stores/canvas'
import { useDraft } from './stores/draft'
import { useFiles } from './stores/files'
import { useTheme } from './stores/theme'

const UnsavedDialog = defineAsyncComponent(() => import('./shell/UnsavedDialog.vue'))

/** An embedded editor changes nothing in the host page outside its own element. */
const { initial, embedded } = defineProps<{ initial?: string | object; embedded?: boolean }>()
const [draft, files, canvas, theme] = [useDraft(), useFiles(), useCanvas(), useTheme()]
const root = useTemplateRef('root')

onMounted(() => files.openAtStart(initial, embedded))
useWindowEvent('hashchange', () => files.openLink(embedded))
if (embedded) useActiveWithin(root)
usePastedTables()
useWindowEvent('beforeunload', (event) => files.atRisk && event.preventDefault())

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

function drop(event: DragEvent): void {
  if (!holdsFiles(event)) return
  event.preventDefault()
  const target = event.target as Element
  const node = target.closest('.inspector')
    ? draft.selection?.node
    : target.closest<HTMLElement>('[data-node]')?.dataset.node
  void files.openFiles([...(event.dataTransfer?.files ?? [])], { node, at: canvas.commands?.placeUnder(event) })
}
</script>

<template>
  <div
    ref="root"
    class="equipath-editor"
    :data-theme="theme.dark ? 'dark' : 'light'"
    @dragover="holdsFiles($event) && $event.preventDefault()"
    @drop="drop"
  >
    <TopBar class="top" />
    <StatusBanner class="top" />
    <NodePalette @add="canvas.commands?.add($event)" />
    <SplitterGroup as="main" direction="vertical">
      <SplitterPanel :min-size="15">
        <GraphCanvas :key="draft.generation" />
      </SplitterPanel>
      <SplitterResizeHandle class="divider" aria-label="Resize the results" />
      <SplitterPanel :default-size="41" :min-size="5">
        <ResultsPanel />
      </SplitterPanel>
    </SplitterGroup>
    <InspectorPanel :key="draft.generation" />
    <NoticeToast />
    <UnsavedDialog v-if="files.decide" />
  </div>
</template>

<style scoped>
.equipath-editor {
  display: grid;
  grid-template: 44px auto minmax(0, 1fr) / min(var(--palette-width), 20%) minmax(0, 1fr) min(
      var(--inspector-width),
      34%
    );
  min-width: 600px;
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
