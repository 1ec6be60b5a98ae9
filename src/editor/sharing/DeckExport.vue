<script setup lang="ts">
import { FileOutput } from '@lucide/vue'
import { computed, onUnmounted, ref, shallowRef, watch } from 'vue'
import type { DeckResult } from '../../deck/write/write-deck'
import { faultOf } from '../../graph/fault'
import { givesRuns } from '../../graph/sweep'
import { fileStem } from '../../plot/file-name'
import { download } from '../model/download'
import { startDeckWorker } from '../solver/start-workers'
import { useDraft } from '../stores/draft'

const draft = useDraft()
const analyses = computed(() => draft.plan.tasks.filter(givesRuns).map(({ node }) => node))
const analysis = ref<string>()
const worker = shallowRef<ReturnType<typeof startDeckWorker>>()
const result = shallowRef<DeckResult>()
watch(analysis, () => (result.value = undefined))
onUnmounted(() => worker.value?.terminate())

const status = computed(() => {
  if (worker.value) return 'Writing the deck. A path is solved first, to find its loads.'
  if (!result.value) return 'An .inp file, to check a structure in another program or to go on with it there.'
  if (result.value.deck) return 'The deck was saved.'
  return result.value.isIncomplete
    ? 'Nothing was saved, since the deck would give another answer.'
    : 'Nothing was saved.'
})

async function save(skipUnconverted: boolean): Promise<void> {
  const [{ graph }, own] = [draft, (worker.value = startDeckWorker())]
  result.value = undefined
  try {
    result.value = await own.call((service) => service.write(graph, { skipUnconverted, analysis: analysis.value }))
    if (result.value?.deck) download(`${fileStem(graph.title ?? '', 'deck')}.inp`, result.value.deck.text, 'text/plain')
  } catch (error) {
    result.value = { messages: [faultOf(error, null)], isIncomplete: false }
  } finally {
    own.terminate()
    worker.value = undefined
  }
}
</script>

<template>
  <div class="row">
    <button type="button" class="button outlined" :disabled="worker !== undefined" @click="save(false)">
      <FileOutput :size="15" /> Save as CalculiX deck
    </button>
    <select v-if="analyses.length > 1" v-model="analysis" class="field" aria-label="Analysis to write">
      <option :value="undefined">All analyses that fit in one deck</option>
      <option v-for="{ id, label } in analyses" :key="id" :value="id">{{ label || id }}</option>
    </select>
    <button v-if="worker" type="button" class="button outlined" @click="worker.terminate()">Stop</button>
    <button v-if="result?.isIncomplete && !result.deck" type="button" class="button outlined" @click="save(true)">
      Save it anyway
    </button>
  </div>
  <p class="hint" role="status">{{ status }}</p>
  <ul v-if="result?.messages.length" aria-label="What the deck lacks or changes">
    <li v-for="({ node, level, text }, k) in result.messages" :key="k" :class="`tone-${level}`">
      <b v-if="node">{{ node }}:</b> {{ text }}
    </li>
  </ul>
</template>

<style scoped>
.row {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin: 6px 0;
}
select {
  width: auto;
}
ul {
  max-height: 30vh;
  margin: 6px 0 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
li {
  margin-top: 4px;
  padding: 2px 8px;
  border-left: 3px solid var(--tone, var(--line));
}
</style>
