<script setup lang="ts">
import { listLabels } from '../../mesh/orient'
import type { DeckQuestion } from '../stores/deck-question'
import ModalPanel from './ModalPanel.vue'

const { question } = defineProps<{ question: DeckQuestion }>()
</script>

<template>
  <ModalPanel
    role="alertdialog"
    :title="`${question.name} cannot be converted${question.fault ? '' : ' whole'}`"
    :description="
      question.fault ?? 'Without these, the answer will not be that of the deck. The graph keeps this list in a note.'
    "
    :width="620"
    @close="question.answer('cancel')"
  >
    <ul v-if="question.omissions.length > 0" tabindex="0" aria-label="What is not converted">
      <li v-for="{ keyword, places, reason } in question.omissions" :key="keyword + reason">
        <strong>{{ keyword }}</strong> <span class="hint">{{ listLabels(places) }}</span>
        <p>{{ reason[0].toUpperCase() + reason.slice(1) }}</p>
      </li>
    </ul>
    <div class="choices">
      <button type="button" class="button outlined mesh" @click="question.answer('mesh')">Take only the mesh</button>
      <button type="button" class="button outlined" autofocus @click="question.answer('cancel')">Cancel</button>
      <button v-if="!question.fault" type="button" class="button primary" @click="question.answer('graph')">
        Go on without them
      </button>
    </div>
  </ModalPanel>
</template>

<style scoped>
ul {
  display: grid;
  gap: 10px;
  max-height: 50vh;
  margin: 0 0 12px;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
p {
  margin: 2px 0 0;
}
.choices {
  display: flex;
  gap: 8px;
}
.mesh {
  margin-right: auto;
}
</style>
