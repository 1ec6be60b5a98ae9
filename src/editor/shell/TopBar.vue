<script setup lang="ts">
import { BookOpen, Download, FilePlus, FolderOpen, History, Moon, Share2, Sun } from '@lucide/vue'
import { defineAsyncComponent, ref, useTemplateRef } from 'vue'
import icon from '../../../public/icon.svg?inline'
import TextField from '../inspector/TextField.vue'
import { useDraft } from '../stores/draft'
import { useFiles } from '../stores/files'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import EditTools from './EditTools.vue'
import IconButton from './IconButton.vue'
import RunControl from './RunControl.vue'
import { useShortcuts } from './window-events'

const [draft, files, solution, theme] = [useDraft(), useFiles(), useSolution(), useTheme()]
const chooser = useTemplateRef('chooser')
const chooseFile = (): void => chooser.value?.click()

const DIALOGS = {
  gallery: defineAsyncComponent(() => import('../gallery/GalleryDialog.vue')),
  recent: defineAsyncComponent(() => import('../storage/RecentDialog.vue')),
  share: defineAsyncComponent(() => import('../sharing/ShareDialog.vue')),
}
const dialog = ref<keyof typeof DIALOGS>()

useShortcuts({ o: chooseFile, s: files.save, enter: solution.run })

async function openChosen(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement
  const file = input.files?.[0]
  if (file) await files.openFile(file)
  // Otherwise choosing the same file again would go unnoticed.
  input.value = ''
}
</script>

<template>
  <header class="top-bar">
    <h1><img :src="icon" alt="" width="22" height="22" /> Equipath</h1>
    <button type="button" class="button" @click="files.openEmpty"><FilePlus :size="15" /> New</button>
    <button type="button" class="button" title="Open (Ctrl+O)" @click="chooseFile">
      <FolderOpen :size="15" /> Open
    </button>
    <button type="button" class="button" title="Save (Ctrl+S)" @click="files.save"><Download :size="15" /> Save</button>
    <button type="button" class="button" @click="dialog = 'share'"><Share2 :size="15" /> Share</button>
    <button type="button" class="button" @click="dialog = 'recent'"><History :size="15" /> Recent</button>
    <button type="button" class="button" @click="dialog = 'gallery'"><BookOpen :size="15" /> Examples</button>
    <component :is="DIALOGS[dialog]" v-if="dialog" @close="dialog = undefined" />
    <input ref="chooser" type="file" hidden @change="openChosen" />
    <div class="title">
      <TextField
        :text="draft.graph.title ?? ''"
        placeholder="Untitled graph"
        aria-label="Title of the graph"
        @edit="(title) => draft.edit((graph) => ({ ...graph, title: title || undefined }))"
      />
    </div>
    <EditTools />
    <RunControl />
    <IconButton
      :icon="theme.dark ? Sun : Moon"
      :label="theme.dark ? 'Light theme' : 'Dark theme'"
      @click="theme.dark = !theme.dark"
    />
  </header>
</template>

<style scoped>
.top-bar {
  position: relative;
  display: flex;
  align-items: center;
  gap: 3px;
  padding: 0 10px 0 14px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
h1 {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  width: calc(var(--palette-width) - 12px);
  font-size: 15px;
  font-weight: 650;
  letter-spacing: -0.01em;
}
.title {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 6px;
  min-width: 0;
  margin-left: 8px;
  padding-left: 10px;
  border-left: 1px solid var(--line);
}
.title input {
  width: auto;
  max-width: 420px;
  font-weight: 600;
  text-overflow: ellipsis;
  field-sizing: content;
}
.title input:not(:hover, :focus) {
  border-color: transparent;
  background: none;
}
</style>
