<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { Annotation } from '../../graph/graph'
import { updateAnnotation } from '../model/annotations'
import { useDraft } from '../stores/draft'
import TextField from './TextField.vue'

const { annotation } = defineProps<{ annotation: Annotation }>()
const draft = useDraft()
const isNote = computed(() => draft.level.notes?.includes(annotation))
</script>

<template>
  <section>
    <h2>{{ isNote ? 'Note' : 'Frame' }}</h2>
    <TextField
      :multiline="isNote"
      :text="annotation.text"
      :aria-label="isNote ? 'Text of the note' : 'Title of the frame'"
      @edit="(text) => draft.edit(updateAnnotation, annotation.id, { text })"
    />
    <p class="hint">
      Drag its corner to resize it.
      {{
        isNote ? '' : 'Drag its title to move the marked nodes, which it holds. Drag a node in or out to change them.'
      }}
    </p>
    <button type="button" class="button outlined" @click="draft.removeSelected"><Trash2 :size="15" /> Delete</button>
  </section>
</template>
