<script setup lang="ts">
import { Crosshair } from '@lucide/vue'
import { useTemplateRef, watch } from 'vue'
import { useView } from '../stores/view'

const { name } = defineProps<{ name: string }>()
const [view, button] = [useView(), useTemplateRef('button')]

// The 3D view takes the focus while it picks, and hands it back.
watch(
  () => view.picking,
  (now, before) => before === name && !now && document.activeElement?.closest('.view') && button.value?.focus(),
)
</script>

<template>
  <button
    ref="button"
    type="button"
    class="button outlined pick"
    title="Point at it in the 3D view"
    :aria-label="`Pick ${name}`"
    :aria-pressed="view.picking === name"
    @click="view.picking = view.picking === name ? undefined : name"
  >
    <Crosshair :size="14" /> Pick
  </button>
</template>

<style scoped>
.pick {
  gap: 4px;
  padding: 0 7px;
}
.pick[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
</style>
