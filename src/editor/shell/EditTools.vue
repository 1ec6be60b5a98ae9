<script setup lang="ts">
import { Keyboard, Redo2, Undo2 } from '@lucide/vue'
import { defineAsyncComponent, ref } from 'vue'
import { useDraft } from '../stores/draft'
import IconButton from './IconButton.vue'
import { useKeys } from './window-events'

const ShortcutList = defineAsyncComponent(() => import('./ShortcutList.vue'))
const draft = useDraft()
const listing = ref(false)

useKeys({ 'ctrl+z': draft.undo, 'ctrl+shift+z': draft.redo, 'ctrl+y': draft.redo, '?': () => (listing.value = true) })
</script>

<template>
  <IconButton :icon="Undo2" label="Undo" title="Undo (Ctrl+Z)" :disabled="!draft.canUndo" @click="draft.undo" />
  <IconButton :icon="Redo2" label="Redo" title="Redo (Ctrl+Shift+Z)" :disabled="!draft.canRedo" @click="draft.redo" />
  <IconButton :icon="Keyboard" label="Shortcuts" title="Shortcuts (?)" @click="listing = true" />
  <ShortcutList v-if="listing" @close="listing = false" />
</template>
