<script setup lang="ts">
import {
  AlertDialogCancel,
  AlertDialogContent,
  AlertDialogDescription,
  AlertDialogOverlay,
  AlertDialogRoot,
  AlertDialogTitle,
} from 'reka-ui'
import { useFiles } from '../stores/files'

const files = useFiles()
</script>

<template>
  <AlertDialogRoot :open="files.decide !== undefined" @update:open="files.decide?.('cancel')">
    <AlertDialogOverlay class="overlay" />
    <AlertDialogContent class="dialog floating">
      <AlertDialogTitle class="heading">Save your changes?</AlertDialogTitle>
      <AlertDialogDescription
        >The browser could not keep this graph, and its changes are not in any file.</AlertDialogDescription
      >
      <div class="choices">
        <button type="button" class="button outlined discard" @click="files.decide?.('discard')">Discard</button>
        <AlertDialogCancel class="button outlined">Cancel</AlertDialogCancel>
        <button type="button" class="button primary" @click="files.decide?.('save')">Save</button>
      </div>
    </AlertDialogContent>
  </AlertDialogRoot>
</template>

<style scoped>
.overlay {
  position: fixed;
  inset: 0;
  z-index: 10;
  background: rgb(10 14 20 / 45%);
}
.dialog {
  position: fixed;
  top: 30%;
  left: calc(50% - 190px);
  width: 380px;
  padding: 20px;
}
.heading {
  margin-bottom: 6px;
  font-size: 15px;
}
.choices {
  display: flex;
  gap: 8px;
  margin-top: 20px;
}
.discard {
  margin-right: auto;
  color: var(--error);
}
</style>
