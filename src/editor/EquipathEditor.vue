<script setup lang="ts">
import { defineAsyncComponent, onMounted, useTemplateRef } from 'vue'
import InspectorPanel from './inspector/InspectorPanel.vue'
import NoticeToast from './shell/NoticeToast.vue'
import StatusBanner from './shell/StatusBanner.vue'
import TopBar from './shell/TopBar.vue'
import WorkArea from './shell/WorkArea.vue'
import { usePastedTables } from './shell/paste'
import { useActiveWithin, useWindowEvent } from './shell/window-events'
import { useCanvas } from './stores/canvas'
import { useDeckQuestion } from './stores/deck-question'
import { useDraft } from './stores/draft'
import { useFiles } from './stores/files'
import { useLayout } from './stores/layout'
import { useTheme } from './stores/theme'

const DeckDialog = defineAsyncComponent(() => import('./shell/DeckDialog.vue'))
const UnsavedDialog = defineAsyncComponent(() => import('./shell/UnsavedDialog.vue'))

/** An embedded editor changes nothing in the host page outside its own element. */
const { initial, embedded } = defineProps<{ initial?: string | object; embedded?: boolean }>()
const [draft, files, canvas, layout, theme] = [useDraft(), useFiles(), useCanvas(), useLayout(), useTheme()]
const deckQuestion = useDeckQuestion()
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
    <WorkArea />
    <InspectorPanel v-show="layout.form" :key="draft.generation" class="form" />
    <NoticeToast />
    <DeckDialog v-if="deckQuestion.current" :question="deckQuestion.current" />
    <UnsavedDialog v-if="files.decide" />
  </div>
</template>

<style scoped>
.equipath-editor {
  display: grid;
  grid-template: 44px auto minmax(0, 1fr) / minmax(0, 1fr) fit-content(34%);
  min-width: 600px;
  height: 100%;
}
.top {
  grid-column: 1 / -1;
}
.form {
  width: var(--inspector-width);
  max-width: 100%;
}
</style>
