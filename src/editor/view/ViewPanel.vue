<script setup lang="ts">
import { Maximize2, Minimize2 } from '@lucide/vue'
import { defineAsyncComponent } from 'vue'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'
import { useLayout } from '../stores/layout'
import { useView } from '../stores/view'

const ModelSketch = defineAsyncComponent(() => import('./ModelSketch.vue'))
const ModelView = defineAsyncComponent(() => import('./ModelView.vue'))
const ResultView = defineAsyncComponent(() => import('./ResultView.vue'))

const [draft, layout, view] = [useDraft(), useLayout(), useView()]
</script>

<template>
  <section
    class="view"
    aria-label="3D view"
    @pointerenter="view.awake = true"
    @focusin="view.awake = true"
    @keydown.esc="layout.enlarged = false"
  >
    <div class="segments" role="group" aria-label="What the view shows">
      <button type="button" :aria-pressed="view.showing === 'model'" @click="view.show('model')">Model</button>
      <button type="button" :aria-pressed="view.showing === 'result'" @click="view.show('result')">Result</button>
    </div>
    <ResultView v-if="view.showing === 'result'" :key="draft.generation" />
    <div v-else-if="view.subject === undefined" class="placeholder">
      <strong>No model yet</strong>
      <p>A mesh appears here as soon as you add one, and so do its supports, loads and probes.</p>
    </div>
    <ModelView v-else-if="view.awake" :id="view.subject" :key="`model ${draft.generation}`" />
    <ModelSketch v-else :id="view.subject" />
    <IconButton
      class="enlarge"
      :icon="layout.enlarged ? Minimize2 : Maximize2"
      :label="layout.enlarged ? 'Shrink the view' : 'Enlarge the view'"
      @click="layout.enlarged = !layout.enlarged"
    />
  </section>
</template>

<style scoped>
.view {
  container: view / size;
  position: relative;
  height: 100%;
  overflow: hidden;
  background: linear-gradient(var(--panel) 31px, var(--line) 31px 32px, var(--canvas) 32px);
}
.view > .segments {
  position: absolute;
  top: 3px;
  left: 6px;
}
.enlarge {
  position: absolute;
  top: 2px;
  right: 2px;
}
.view :deep(.toolbar) {
  display: flex;
  align-items: center;
  gap: 4px;
  height: 32px;
  padding: 0 8px 0 4px;
}
/* The first toolbar lies between the switch and the button that enlarges the view. */
.view :deep(.toolbar:first-child) {
  margin: 0 32px 0 122px;
  padding: 0;
}
.view :deep(.toolbar :is(.field, .button)) {
  height: 24px;
}
.view :deep(.field) {
  width: auto;
  max-width: 190px;
  text-overflow: ellipsis;
  field-sizing: content;
}
.view :deep(.gap) {
  flex: 1;
}
.view :deep([type='range']) {
  min-width: 40px;
  accent-color: var(--accent);
}
.view :deep(.button[aria-pressed='true']) {
  color: var(--accent);
}
.view :deep(.remark) {
  position: absolute;
  top: 4px;
  left: 36px;
  max-width: calc(100% - 44px - var(--legend-width, 0px));
  padding: 3px 6px;
  border-radius: 6px;
  background: var(--panel);
  pointer-events: none;
}
</style>
