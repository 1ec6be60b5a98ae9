<script setup lang="ts">
import { computed, ref } from 'vue'
import { runNames } from '../../plot/format'
import { useSolution } from '../stores/solution'
import ModeTable from './ModeTable.vue'
import RunStatus from './RunStatus.vue'

const PAGE = 20

const solution = useSolution()
const shown = ref(PAGE)
const entries = computed(() => {
  const names = runNames(solution.runs)
  return solution.runs.map((run, index) => ({ run, name: names[index] })).filter(({ run }) => run.kind === 'modes')
})
</script>

<template>
  <div class="modes">
    <section v-for="({ run, name }, i) in entries.slice(0, shown)" :key="i">
      <strong>{{ name }}</strong> <RunStatus :run />
      <ModeTable v-if="run.modes.length > 0" :run :class="{ outdated: !solution.isCurrent(run.node) }" />
      <p v-if="run.reason" class="hint">{{ run.reason }}</p>
    </section>
    <button v-if="entries.length > shown" type="button" class="button outlined" @click="shown += PAGE">
      Show more ({{ entries.length - shown }} left)
    </button>
  </div>
</template>

<style scoped>
.modes {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(270px, 100%), 1fr));
  align-items: start;
  gap: 14px;
  padding: 8px 14px;
  overflow-wrap: anywhere;
}
</style>
