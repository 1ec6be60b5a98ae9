<script setup lang="ts">
import { Maximize2, Minimize2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { catalogue } from '../model/library'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'
import NodeView from './NodeView.vue'
import ResultView from './ResultView.vue'
import { useViewSettings } from './settings'

const draft = useDraft()
// It follows the graphs that are opened, also while only nodes are shown.
useViewSettings()
const large = ref(false)

/** The selected node, if it can be drawn by itself. */
const subject = computed(() => {
  const node = draft.nodes.get(draft.selection?.node ?? '')
  return node && catalogue.get(node.type)?.output.preview ? node.id : undefined
})
</script>

<template>
  <div class="view" :class="{ large }" @keydown.esc="large = false">
    <component :is="subject ? NodeView : ResultView" :key="draft.generation" v-bind="subject ? { id: subject } : {}">
      <IconButton
        :icon="large ? Minimize2 : Maximize2"
        :label="large ? 'Shrink the view' : 'Enlarge the view'"
        @click="large = !large"
      />
    </component>
  </div>
</template>

<style scoped>
.view {
  height: 100%;
  overflow: hidden;
  background: var(--panel);
}
.large:has(.toolbar) {
  position: fixed;
  inset: 44px var(--inspector-width) 0 0;
  z-index: 9;
  height: auto;
}
.view :deep(.toolbar) {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 32px;
  padding: 0 8px;
}
.view :deep(.toolbar :is(.field, .button)) {
  height: 24px;
}
.view :deep(.field) {
  width: auto;
  max-width: 170px;
  text-overflow: ellipsis;
}
.view :deep(.gap) {
  flex: 1;
}
.view :deep([type='range']) {
  min-width: 60px;
  accent-color: var(--accent);
}
.view :deep([aria-pressed='true']) {
  background: var(--hover);
  color: var(--accent);
}
.view :deep(.remark) {
  position: absolute;
  top: 4px;
  left: 36px;
  max-width: calc(100% - 44px - var(--legend-width));
  padding: 3px 6px;
  border-radius: 6px;
  background: var(--panel);
}
</style>
