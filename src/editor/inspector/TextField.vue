<script setup lang="ts">
import { ref, watch } from 'vue'
import { useDraft } from '../stores/draft'

const { text, multiline } = defineProps<{ text: string; multiline?: boolean }>()
const emit = defineEmits<{ edit: [text: string] }>()

const draft = useDraft()

// Each keystroke is an edit, so that Run and Save never miss one. What comes back is normalised ("1." becomes "1"),
// and must not replace what is being typed. A change from anywhere else does replace it.
const typed = ref(text)
const focused = ref(false)
let edited = draft.graph
watch([() => text, focused], () => (focused.value && draft.graph === edited) || (typed.value = text))

// All that is typed during one visit to the field is undone together.
let visit = Symbol()
watch(focused, () => (visit = Symbol()), { flush: 'sync' })

function edit(event: Event): void {
  typed.value = (event.target as HTMLInputElement).value
  draft.asOneStep(visit, () => emit('edit', typed.value))
  edited = draft.graph
}
</script>

<template>
  <component
    :is="multiline ? 'textarea' : 'input'"
    class="field"
    :value="typed"
    spellcheck="false"
    autocomplete="off"
    @input="edit"
    @focus="focused = true"
    @blur="focused = false"
  />
</template>
