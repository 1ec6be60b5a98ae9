<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { isEmbeddedFile } from '../../graph/embedded-file'
import { faultOf } from '../../graph/fault'
import { embed } from '../model/user-files'
import IconButton from '../shell/IconButton.vue'
import { useNotice } from '../stores/notice'

const { stored } = defineProps<{ id: string; accept: readonly string[]; stored: unknown }>()
const emit = defineEmits<{ edit: [value: unknown] }>()
const notice = useNotice()
const picker = useTemplateRef('picker')

const name = computed(() => (isEmbeddedFile(stored) ? stored.name : typeof stored === 'string' ? stored : ''))

async function embedChosen(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement
  const file = input.files?.[0]
  // The same file may be chosen again, after it has changed on disk.
  input.value = ''
  if (!file) return
  try {
    emit('edit', await embed(file))
  } catch (error) {
    notice.show(`Cannot embed ${file.name}`, faultOf(error, null).text)
  }
}
</script>

<template>
  <div class="file">
    <input ref="picker" type="file" hidden :accept="accept.join()" @change="embedChosen" />
    <button :id type="button" class="button outlined choose" :title="name" @click="picker?.click()">
      <FolderOpen :size="15" />
      <span class="ellipsis">{{ name || 'Choose a file…' }}</span>
    </button>
    <IconButton v-if="name" :icon="X" label="Remove file" @click="emit('edit', '')" />
  </div>
</template>

<style scoped>
.file {
  display: flex;
  grid-column: 1 / -1;
  gap: 4px;
}
.choose {
  flex: 1;
  min-width: 0;
}
.choose svg {
  flex: none;
}
</style>
