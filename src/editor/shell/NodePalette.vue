<script setup lang="ts">
import { ChevronRight, Search } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import type { NodeInterface } from '../../graph/define-node'
import { socketColour } from '../model/library'
import { byFamily, searchNodes } from '../model/search'
import { useFocus } from '../stores/focus'
import { useShelf } from '../stores/shelf'
import { NODE_DRAG_TYPE } from './node-drag'
import NodeHelp from './NodeHelp.vue'

const emit = defineEmits<{ add: [type: string] }>()
const query = ref('')
const shelf = useShelf()
const families = computed(() => byFamily(searchNodes(query.value, shelf.offered)))
const focus = useFocus()
/** The entry under the pointer or the focus. */
const explained = shallowRef<NodeInterface>()

function add(type: string): void {
  explained.value = undefined
  emit('add', type)
  focus.toCanvas()
}

function startDrag({ dataTransfer }: DragEvent, type: string): void {
  explained.value = undefined
  dataTransfer?.setData(NODE_DRAG_TYPE, type)
}

function addFirstMatch(): void {
  if (query.value.trim() === '' || families.value.length === 0) return
  emit('add', families.value[0].definitions[0].type)
  query.value = ''
}
</script>

<template>
  <nav class="palette" aria-label="Palette">
    <label class="search">
      <Search :size="14" />
      <input
        v-model="query"
        class="field"
        type="search"
        placeholder="Search nodes"
        aria-label="Search nodes"
        @input="explained = undefined"
        @keydown.enter="addFirstMatch"
      />
    </label>
    <div class="families">
      <details v-for="family in families" :key="family.title + query" :open="query.trim() !== ''">
        <summary>
          <ChevronRight :size="13" />
          {{ family.title }}
          <span class="count">{{ family.definitions.length }}</span>
          <span class="swatch" :style="{ background: socketColour(family.definitions[0].output.name) }" />
        </summary>
        <button
          v-for="definition in family.definitions"
          :key="definition.type"
          type="button"
          class="entry"
          draggable="true"
          :aria-description="definition.summary"
          :data-type="definition.type"
          @click="add(definition.type)"
          @dragstart="startDrag($event, definition.type)"
          @pointerenter="explained = definition"
          @pointerleave="explained = undefined"
          @focus="explained = definition"
          @blur="explained = undefined"
        >
          <span class="ellipsis">{{ definition.title }}</span>
        </button>
      </details>
      <p v-if="families.length === 0" class="hint">No node matches “{{ query }}”.</p>
    </div>
    <NodeHelp v-if="explained" class="card floating" :definition="explained" />
  </nav>
</template>

<style scoped>
.palette {
  position: relative;
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
.search {
  position: relative;
  margin: 6px 10px 4px;
}
.search svg {
  position: absolute;
  top: 7px;
  left: 8px;
  color: var(--muted);
}
.search input {
  padding-left: 28px;
}
.families {
  padding: 0 6px 4px;
  overflow-y: auto;
}
.card {
  position: absolute;
  top: 10px;
  left: calc(100% + 8px);
  width: 340px;
  pointer-events: none;
}
summary {
  display: flex;
  align-items: center;
  gap: 6px;
  /* All families fit in a window that is 720 pixels high. */
  height: clamp(19.5px, 2.6vh, 24px);
  padding: 0 8px 0 4px;
  border-radius: 5px;
  font-weight: 600;
  cursor: pointer;
}
[open] > summary svg {
  rotate: 90deg;
}
.count {
  margin-left: auto;
  color: var(--muted);
  font-size: 11px;
  font-weight: 400;
}
.families > .hint {
  padding: 11px 8px 3px;
}
.entry {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  height: 24px;
  padding: 0 8px 0 23px;
  border-radius: 5px;
  cursor: grab;
}
summary:hover,
.entry:hover {
  background: var(--hover);
}
</style>
