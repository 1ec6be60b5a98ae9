<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { onMounted, ref, shallowRef } from 'vue'
import IconButton from '../shell/IconButton.vue'
import ModalPanel from '../shell/ModalPanel.vue'
import { useAutosave } from '../stores/autosave'
import { useFiles } from '../stores/files'
import * as shelf from './shelf'

const emit = defineEmits<{ close: [] }>()
const [autosave, files] = [useAutosave(), useFiles()]
const entries = shallowRef<shelf.Entry[]>()
/** The id of the entry whose removal waits to be confirmed. */
const doomed = ref<string>()

const titleOf = ({ title }: shelf.Entry): string => title || 'Untitled graph'
const timeOf = ({ time }: shelf.Entry): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })

async function refresh(): Promise<void> {
  await autosave.flush()
  entries.value = await shelf.list().catch(() => [])
}

function open(entry: shelf.Entry): void {
  emit('close')
  void files.openKept(entry)
}

onMounted(refresh)
</script>

<template>
  <ModalPanel
    title="Recent graphs"
    description="This browser keeps every graph that you change or open."
    @close="emit('close')"
  >
    <p v-if="entries?.length === 0">{{ autosave.failed ? 'The browser’s storage is not available.' : 'None yet.' }}</p>
    <ul>
      <li v-for="entry in entries" :key="entry.id">
        <button type="button" class="button entry" @click="open(entry)">
          <strong class="ellipsis">{{ titleOf(entry) }}</strong>
          <span class="hint">{{ entry.nodes }} nodes · {{ timeOf(entry) }}</span>
        </button>
        <button
          v-if="doomed === entry.id"
          type="button"
          class="button outlined confirm"
          @click="shelf.remove(entry).then(refresh)"
        >
          Remove for good
        </button>
        <IconButton v-else :icon="Trash2" :label="`Remove ${titleOf(entry)}`" @click="doomed = entry.id" />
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
  justify-content: space-between;
  min-width: 0;
  height: 34px;
}
.entry .hint {
  flex: none;
}
.confirm {
  color: var(--error);
}
</style>
