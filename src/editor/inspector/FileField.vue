<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { isEmbeddedFile } from '../../graph/embedded-file'
import { faultOf } from '../../graph/fault'
import { checkFileSize } from '../../graph/file-size'
import { embed } from '../model/user-files'
import IconButton from '../shell/IconButton.vue'
import { useNotice } from '../stores/notice'

const { accept, stored } = defineProps<{ id: string; accept: readonly string[]; stored: unknown }>()
const emit = defineEmits<{ edit: [value: unknown] }>()
const notice = useNotice()
const picker = useTemplateRef('picker')

const name = computed(() => {
  if (isEmbeddedFile(stored)) return [stored, ...(stored.included ?? [])].map((file) => file.name).join(' + ')
  return typeof stored === 'string' ? stored : ''
})
/** An included file may have any ending, so the dialog must then hide none. */
const mayInclude = computed(() => isEmbeddedFile(stored) && accept.includes('.inp'))

async function embedChosen(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement
  const files = [...(input.files ?? [])]
  // The same file may be chosen again, after it has changed on disk.
  input.value = ''
  if (files.length === 0) return
  try {
    const { withChosenFiles } = await import('../model/chosen-files')
    const chosen = await Promise.all(files.map(embed))
    checkFileSize(chosen.reduce((sum, { gzip }) => sum + gzip.length, 0))
    emit('edit', withChosenFiles(isEmbeddedFile(stored) ? stored : undefined, chosen))
  } catch (error) {
    notice.show(`Cannot embed ${files.map((file) => file.name).join(', ')}`, faultOf(error, null).text)
  }
}
</script>

<template>
  <div class="file">
    <input
      ref="picker"
      type="file"
      hidden
      multiple
      :accept="mayInclude ? undefined : accept.join()"
      @change="embedChosen"
    />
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
