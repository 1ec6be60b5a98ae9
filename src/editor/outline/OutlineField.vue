<script setup lang="ts">
import { PenTool, Table } from '@lucide/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import OutlineShape from './OutlineShape.vue'
import { paperFor } from './paper'
import { useSketch } from './use-sketch'

const OutlineDialog = defineAsyncComponent(() => import('./OutlineDialog.vue'))

const { node } = defineProps<{ node: string }>()
const sketch = useSketch(node)
const isOpen = ref(false)
const paper = computed(() => paperFor(sketch.outline, 240, 120, 12))
</script>

<template>
  <section>
    <svg
      :viewBox="`0 0 ${paper.width} ${paper.height}`"
      role="img"
      aria-label="The outline"
      @click="isOpen = !sketch.isFromFile"
    >
      <OutlineShape :sketch :paper />
    </svg>
    <p v-if="sketch.faults.length > 0" class="hint fault">{{ sketch.faults[0].text }}</p>
    <button v-if="!sketch.isFromFile" type="button" class="button outlined" @click="isOpen = true">
      <PenTool :size="15" /> Draw…
    </button>
    <button v-else-if="sketch.isReadable" type="button" class="button outlined" @click="sketch.copyFileIntoTables">
      <Table :size="15" /> Copy into the tables, to edit
    </button>
    <OutlineDialog v-if="isOpen" :sketch @close="isOpen = false" />
  </section>
</template>

<style scoped>
section > svg {
  max-height: 160px;
  width: 100%;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--field);
  cursor: pointer;
}
.fault {
  color: var(--error);
}
</style>
