<script setup lang="ts">
import { ref, watch } from 'vue'
import { useDraft } from '../stores/draft'

const { text, multiline } = defineProps<{ text: string; multiline?: boolean }>()
const emit = defineEmits<{ edit: [text: string] }>()

// Each keystroke is an edit, so that Run and Save never miss one. What comes back is normalised ("1." becomes "1"),
// and must not replace what is being typed.
const typed = ref(text)
const focused = ref(false)
watch([() => text, focused], () => focused.value || (typed.value = text))

// All that is typed during one visit to the field is undone together.
const draft = useDraft()
let visit = Symbol()
watch(focused, () => (visit = Symbol()), { flush: 'sync' })

function edit(event: Event): void {
  typed.value = (event.target as HTMLInputElement).value
  draft.asOneStep(visit, () => emit('edit', typed.value))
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
