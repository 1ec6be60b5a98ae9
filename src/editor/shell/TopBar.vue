<script setup lang="ts">
import { BookOpen, CircleQuestionMark, Download, FilePlus, FolderOpen, History, Moon, Share2, Sun } from '@lucide/vue'
import { defineAsyncComponent, ref, useTemplateRef } from 'vue'
import icon from '../../../public/icon.svg?inline'
import TextField from '../inspector/TextField.vue'
import { useDraft } from '../stores/draft'
import { useFiles } from '../stores/files'
import { useFocus } from '../stores/focus'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import EditTools from './EditTools.vue'
import IconButton from './IconButton.vue'
import LayoutControl from './LayoutControl.vue'
import ManualLink from './ManualLink.vue'
import RunControl from './RunControl.vue'
import { useShortcuts } from './window-events'

const [draft, files, focus, solution, theme] = [useDraft(), useFiles(), useFocus(), useSolution(), useTheme()]
const chooser = useTemplateRef('chooser')
const chooseFile = (): void => chooser.value?.click()

const DIALOGS = {
  gallery: defineAsyncComponent(() => import('../gallery/GalleryDialog.vue')),
  recent: defineAsyncComponent(() => import('../storage/RecentDialog.vue')),
  share: defineAsyncComponent(() => import('../sharing/ShareDialog.vue')),
}
const dialog = ref<keyof typeof DIALOGS>()

const BUTTONS = [
  { name: 'New', picture: FilePlus, act: files.openEmpty },
  { name: 'Open', picture: FolderOpen, keys: 'Ctrl+O', act: chooseFile },
  { name: 'Save', picture: Download, keys: 'Ctrl+S', act: files.save },
  { name: 'Share', picture: Share2, act: () => (dialog.value = 'share') },
  { name: 'Recent', picture: History, act: () => (dialog.value = 'recent') },
  { name: 'Examples', picture: BookOpen, act: () => (dialog.value = 'gallery') },
]

useShortcuts({ o: chooseFile, s: files.save, enter: solution.run })

async function openChosen(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement
  await files.openFiles([...(input.files ?? [])])
  // Otherwise choosing the same file again would go unnoticed.
  input.value = ''
}
</script>

<template>
  <header class="top-bar" @mousedown="focus.keepOnCanvas">
    <h1><img :src="icon" alt="" width="22" height="22" /> <span class="word">Equipath</span></h1>
    <button
      v-for="{ name, picture, keys, act } in BUTTONS"
      :key="name"
      type="button"
      class="button"
      :class="{ familiar: !['New', 'Examples'].includes(name) }"
      :title="keys ? `${name} (${keys})` : name"
      @click="act"
    >
      <component :is="picture" :size="15" /> <span class="word">{{ name }}</span>
    </button>
    <component :is="DIALOGS[dialog]" v-if="dialog" @close="dialog = undefined" />
    <input ref="chooser" type="file" multiple hidden @change="openChosen" />
    <div class="title">
      <TextField
        :key="draft.generation"
        :text="draft.graph.title ?? ''"
        placeholder="Untitled graph"
        aria-label="Title of the graph"
        @edit="(title) => draft.edit((graph) => ({ ...graph, title: title || undefined }))"
      />
    </div>
    <LayoutControl />
    <EditTools />
    <RunControl />
    <ManualLink class="button icon" title="Manual" aria-label="Manual"><CircleQuestionMark :size="15" /></ManualLink>
    <IconButton
      :icon="theme.dark ? Sun : Moon"
      :label="theme.dark ? 'Light theme' : 'Dark theme'"
      @click="theme.dark = !theme.dark"
    />
  </header>
</template>

<style scoped>
.top-bar {
  container: top-bar / inline-size;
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
  margin-right: 10px;
  font-size: 15px;
  font-weight: 650;
  letter-spacing: -0.01em;
}
.title {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 6px;
  min-width: 70px;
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
/* In a narrow bar the labels are hidden to leave room for the title and Run. Screen readers still get them. */
@container top-bar (width < 1420px) {
  .familiar .word {
    position: absolute;
    width: 1px;
    overflow: hidden;
    opacity: 0;
  }
  .button:has(.word) {
    padding: 0 7px;
  }
}
@container top-bar (width < 1130px) {
  .word {
    position: absolute;
    width: 1px;
    overflow: hidden;
    opacity: 0;
  }
}
</style>
