<script setup lang="ts">
import { X } from '@lucide/vue'
import { DialogContent, DialogDescription, DialogOverlay, DialogRoot, DialogTitle } from 'reka-ui'
import IconButton from './IconButton.vue'

const { width = 560 } = defineProps<{ title: string; description: string; width?: number }>()
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogOverlay class="overlay" />
    <DialogContent class="panel floating" :style="{ width: `min(${width}px, 94vw)` }">
      <div class="heading">
        <DialogTitle class="name">{{ title }}</DialogTitle>
        <DialogDescription class="hint">{{ description }}</DialogDescription>
      </div>
      <div class="content"><slot /></div>
      <IconButton class="close" :icon="X" label="Close" @click="emit('close')" />
    </DialogContent>
  </DialogRoot>
</template>

<style scoped>
.overlay {
  position: fixed;
  inset: 0;
  z-index: 10;
  background: rgb(10 14 20 / 45%);
}
.panel {
  position: fixed;
  top: 7dvh;
  left: 50%;
  display: flex;
  flex-direction: column;
  max-height: 86dvh;
  translate: -50%;
}
.heading {
  padding: 16px 48px 10px 20px;
}
.name {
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
