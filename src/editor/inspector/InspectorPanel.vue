<script setup lang="ts">
import { Group, Trash2 } from '@lucide/vue'
import { computed, defineAsyncComponent, onMounted, useTemplateRef } from 'vue'
import { annotationsOf } from '../model/annotations'
import { sizeOf } from '../model/items'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useFocus } from '../stores/focus'
import AnnotationForm from './AnnotationForm.vue'
import TextField from './TextField.vue'
import UnitsField from './UnitsField.vue'

const NodeForm = defineAsyncComponent(() => (focus.formLoaded = import('./NodeForm.vue')))
const GroupForm = defineAsyncComponent(() => import('./GroupForm.vue'))

const GESTURES = [
  ['Add a node', 'Double-click the canvas'],
  ['Edit a node', 'Click it'],
  ['Wire', 'Drag from a socket'],
  ['Select several', 'Shift+drag'],
  ['Pan, zoom', 'Drag the canvas, scroll'],
  ['Run', 'Ctrl+Enter'],
  ['All shortcuts', '?'],
]

const [draft, focus] = [useDraft(), useFocus()]
const panel = useTemplateRef('panel')
onMounted(() => (focus.inspector = panel.value))

const annotation = computed(() => annotationsOf(draft.level).find(({ id }) => draft.selected.annotations.has(id)))
const node = computed(() => draft.nodes.get(draft.selection?.node ?? ''))
</script>

<template>
  <aside ref="panel" class="inspector" aria-label="Inspector" @keydown.esc.prevent="focus.leaveForm">
    <NodeForm v-if="node" :key="node.id" :node />
    <section v-else-if="sizeOf(draft.selected) > 1">
      <h2>{{ sizeOf(draft.selected) }} selected</h2>
      <p class="hint">Drag one to move them all. Ctrl+C copies them, Ctrl+D duplicates them and Ctrl+G frames them.</p>
      <button type="button" class="button outlined" title="Group (G)" @click="useCanvas().commands?.group()">
        <Group :size="15" /> Make a group
      </button>
      <button type="button" class="button outlined" @click="draft.removeSelected">
        <Trash2 :size="15" /> Delete all
      </button>
    </section>
    <AnnotationForm v-else-if="annotation" :key="annotation.id" :annotation />
    <section v-else-if="draft.selection?.wire">
      <h2>Wire</h2>
      <p>
        From <code>{{ draft.selection.wire.from }}</code> to <code>{{ draft.selection.wire.to }}</code>
      </p>
      <button type="button" class="button outlined" @click="draft.removeSelected">
        <Trash2 :size="15" /> Delete wire
      </button>
    </section>
    <GroupForm v-else-if="draft.group" :group="draft.group" />
    <template v-else>
      <section>
        <h2>About this graph</h2>
        <TextField
          multiline
          :text="draft.graph.description ?? ''"
          placeholder="What does it analyse?"
          aria-label="Description"
          @edit="(text) => draft.edit((graph) => ({ ...graph, description: text || undefined }))"
        />
      </section>
      <section>
        <h3 class="caption">Units</h3>
        <UnitsField />
        <p class="hint">
          Plain numbers are in these units, and keep their digits if you choose others. Numbers such as 210 GPa or 0.5
          in are converted.
        </p>
      </section>
      <section>
        <h3 class="caption">How to</h3>
        <dl>
          <template v-for="[aim, gesture] in GESTURES" :key="aim">
            <dt>{{ aim }}</dt>
            <dd>{{ gesture }}</dd>
          </template>
        </dl>
      </section>
    </template>
  </aside>
</template>

<style scoped>
.inspector {
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--panel);
  overflow-wrap: anywhere;
}
.inspector :deep(section) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 13px 14px;
}
.inspector :deep(section + section) {
  border-top: 1px solid var(--line);
}
.inspector :deep(h2) {
  font-size: 14px;
  font-weight: 600;
}
.inspector :deep(section > .outlined) {
  justify-self: start;
}
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 6px 10px;
  font-size: 11.5px;
}
dd {
  color: var(--muted);
}
</style>
