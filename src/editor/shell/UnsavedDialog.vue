<script setup lang="ts">
import { useFiles } from '../stores/files'
import ModalPanel from './ModalPanel.vue'

const files = useFiles()
</script>

<template>
  <ModalPanel
    role="alertdialog"
    title="Save your changes?"
    description="The browser could not keep this graph, and its changes are not in any file."
    :width="380"
    @close="files.decide?.('cancel')"
  >
    <div class="choices">
      <button type="button" class="button outlined discard" @click="files.decide?.('discard')">Discard</button>
      <button type="button" class="button outlined" autofocus @click="files.decide?.('cancel')">Cancel</button>
      <button type="button" class="button primary" @click="files.decide?.('save')">Save</button>
    </div>
  </ModalPanel>
</template>

<style scoped>
.choices {
  display: flex;
  gap: 8px;
  margin-top: 6px;
}
.discard {
  margin-right: auto;
  color: var(--error);
}
</style>
