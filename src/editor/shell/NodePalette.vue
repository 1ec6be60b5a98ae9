<script setup lang="ts">
import { Search } from '@lucide/vue'
import { computed, ref } from 'vue'
import { searchLibrary, socketColour } from '../model/library'
import { NODE_DRAG_TYPE } from './node-drag'

const emit = defineEmits<{ add: [type: string] }>()
const query = ref('')
const families = computed(() => searchLibrary(query.value))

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
        @keydown.enter="addFirstMatch"
      />
    </label>
    <div class="families">
      <section v-for="family in families" :key="family.title">
        <h2 class="caption">{{ family.title }}</h2>
        <button
          v-for="{ type, title, summary, output } in family.definitions"
          :key="type"
          type="button"
          class="entry"
          draggable="true"
          :title="summary"
          :data-type="type"
          @click="emit('add', type)"
          @dragstart="$event.dataTransfer?.setData(NODE_DRAG_TYPE, type)"
        >
          <span class="swatch" :style="{ background: socketColour(output.name) }" />
          <span class="ellipsis">{{ title }}</span>
        </button>
      </section>
      <p v-if="families.length === 0" class="hint">No node matches “{{ query }}”.</p>
    </div>
  </nav>
</template>

<style scoped>
.palette {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
.search {
  position: relative;
  margin: 10px 10px 4px;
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
  padding: 0 6px 12px;
  overflow-y: auto;
}
h2,
.hint {
  padding: 11px 8px 3px;
}
.entry {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  height: 24px;
  padding: 0 8px;
  border-radius: 5px;
  cursor: grab;
}
.entry:hover {
  background: var(--hover);
}
</style>
