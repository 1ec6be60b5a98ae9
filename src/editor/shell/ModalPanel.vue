<script setup lang="ts">
import { X } from '@lucide/vue'
import { onBeforeUnmount, onMounted, useId, useTemplateRef, watch } from 'vue'
import { useNotice } from '../stores/notice'
import IconButton from './IconButton.vue'

const { width = 560 } = defineProps<{ title: string; description: string; width?: number }>()
const emit = defineEmits<{ close: [] }>()
const [id, notice] = [useId(), useNotice()]

// The browser's own dialog, since a library's would restyle the page around an embedded editor.
const dialog = useTemplateRef('dialog')
onMounted(() => dialog.value?.showModal())
// Closing gives the focus back, which mere removal does not.
onBeforeUnmount(() => dialog.value?.close())
// A notice would be hidden behind it.
watch(
  () => notice.current,
  (current) => current && emit('close'),
)
</script>

<template>
  <dialog
    ref="dialog"
    class="floating"
    :style="{ width: `min(${width}px, 94vw)` }"
    :aria-labelledby="`${id}-title`"
    :aria-describedby="`${id}-description`"
    @close="emit('close')"
    @mousedown.self.prevent="emit('close')"
  >
    <div class="heading">
      <h2 :id="`${id}-title`">{{ title }}</h2>
      <p :id="`${id}-description`" class="hint">{{ description }}</p>
    </div>
    <div class="content"><slot /></div>
    <IconButton class="close" :icon="X" label="Close" @click="emit('close')" />
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  max-width: none;
  max-height: 86dvh;
  margin: 7dvh auto auto;
  padding: 0;
  color: inherit;
}
dialog::backdrop {
  background: rgb(10 14 20 / 45%);
}
.heading {
  padding: 16px 48px 10px 20px;
}
h2 {
  font-size: 15px;
}
.content {
  padding: 4px 20px 20px;
  overflow-y: auto;
}
.close {
  position: absolute;
  top: 12px;
  right: 12px;
}
</style>
