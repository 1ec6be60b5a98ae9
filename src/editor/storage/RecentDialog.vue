<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { ref, shallowRef, watch } from 'vue'
import IconButton from '../shell/IconButton.vue'
import ModalPanel from '../shell/ModalPanel.vue'
import { useWindowEvent } from '../shell/window-events'
import { useAutosave } from '../stores/autosave'
import { useFiles } from '../stores/files'
import { openIds } from './open-entries'
import * as storedGraphs from './stored-graphs'

const emit = defineEmits<{ close: [] }>()
const [autosave, files] = [useAutosave(), useFiles()]
const entries = shallowRef<storedGraphs.Entry[]>()
const inUse = shallowRef<ReadonlySet<string>>()
/** The id of the entry whose removal waits to be confirmed. */
const removing = ref<string>()

const titleOf = ({ title }: storedGraphs.Entry): string => title || 'Untitled graph'
const timeOf = ({ time }: storedGraphs.Entry): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })

async function refresh(): Promise<void> {
  await autosave.flush()
  inUse.value = await openIds()
  entries.value = await storedGraphs.list().catch(() => [])
}

function markOf({ id }: storedGraphs.Entry): string | undefined {
  if (id === autosave.entry?.id) return 'Open'
  return inUse.value?.has(id) ? 'Open in another tab' : undefined
}

async function remove(entry: storedGraphs.Entry): Promise<void> {
  // Another tab may have opened it since the list was drawn.
  await refresh()
  if (!markOf(entry)) await storedGraphs.remove(entry).then(refresh)
}

function open(entry: storedGraphs.Entry): void {
  emit('close')
  void files.openKept(entry)
}

watch(() => autosave.entry, refresh, { immediate: true })
useWindowEvent('focus', refresh)
</script>

<template>
  <ModalPanel
    title="Recent graphs"
    description="This browser keeps every graph that you change or open. Open ones cannot be removed."
    @close="emit('close')"
  >
    <p v-if="entries?.length === 0">{{ autosave.failed ? 'The browser’s storage is not available.' : 'None yet.' }}</p>
    <ul>
      <li v-for="entry in entries" :key="entry.id">
        <button type="button" class="button entry" @click="open(entry)">
          <strong class="ellipsis">{{ titleOf(entry) }}</strong>
          <span v-if="markOf(entry)" class="badge tone-good">{{ markOf(entry) }}</span>
          <span class="hint">{{ entry.nodes }} nodes · {{ timeOf(entry) }}</span>
        </button>
        <button
          v-if="removing === entry.id && !markOf(entry)"
          type="button"
          class="button outlined confirm"
          @click="remove(entry)"
        >
          Remove for good
        </button>
        <IconButton
          v-else
          :icon="Trash2"
          :label="`Remove ${titleOf(entry)}`"
          :disabled="markOf(entry) !== undefined"
          @click="removing = entry.id"
        />
      </li>
    </ul>
  </ModalPanel>
</template>

<style scoped>
ul {
  padding: 0;
}
li {
  display: flex;
  align-items: center;
}
.entry {
  flex: 1;
  min-width: 0;
  height: 34px;
}
.entry .hint {
  flex: none;
  margin-left: auto;
}
.confirm {
  color: var(--error);
}
</style>
