<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { useDraft } from '../stores/draft'
import NodeForm from './NodeForm.vue'
import TextField from './TextField.vue'

const GESTURES = [
  ['Add a node', 'Drag or click it in the palette'],
  ['Edit a node', 'Click it'],
  ['Wire', 'Drag from socket to socket'],
  ['Remove', 'Select, then Delete'],
  ['Pan, zoom', 'Drag the canvas, scroll'],
  ['Run', 'Ctrl+Enter'],
]

const draft = useDraft()
const node = computed(() => draft.nodes.get(draft.selection?.node ?? ''))
</script>

<template>
  <aside class="inspector" aria-label="Inspector">
    <NodeForm v-if="node" :key="node.id" :node />
    <section v-else-if="draft.selection?.wire">
      <h2>Wire</h2>
      <p>
        From <code>{{ draft.selection.wire.from }}</code> to <code>{{ draft.selection.wire.to }}</code>
      </p>
      <button type="button" class="button outlined" @click="draft.removeSelected">
        <Trash2 :size="15" /> Delete wire
      </button>
    </section>
    <template v-else>
      <section>
        <h2>About this graph</h2>
        <TextField
          multiline
          :text="draft.graph.description ?? ''"
          placeholder="What does it analyse, and in which units?"
          aria-label="Description"
          @edit="(text) => draft.edit((graph) => ({ ...graph, description: text || undefined }))"
        />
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
.outlined {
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
