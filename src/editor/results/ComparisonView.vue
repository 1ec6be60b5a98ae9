<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Cost } from '../../graph/result'
import { contestsOf } from '../../plot/comparison'
import { COST_TEXT } from '../../plot/format'
import { useSolution } from '../stores/solution'
import ComparisonTable from './ComparisonTable.vue'

const PAGE = 20

const solution = useSolution()
const measure = ref<keyof Cost>('seconds')
const shown = ref(PAGE)
const contests = computed(() => contestsOf(solution.runs, measure.value))
</script>

<template>
  <div v-if="contests.length > 0" class="comparison">
    <div class="measures" role="group" aria-label="Sort by">
      <span class="hint">Sort by</span>
      <button
        v-for="(text, name) in COST_TEXT"
        :key="name"
        type="button"
        class="button outlined"
        :aria-pressed="measure === name"
        @click="measure = name"
      >
        {{ text }}
      </button>
    </div>
    <ComparisonTable v-for="(contest, i) in contests.slice(0, shown)" :key="i" :contest :measure />
    <button v-if="contests.length > shown" type="button" class="button outlined" @click="shown += PAGE">
      Show more ({{ contests.length - shown }} left)
    </button>
  </div>
  <div v-else class="placeholder">
    <strong>Nothing to compare yet</strong>
    <p>Wire several solvers to an analysis, or several accelerators to a solver, and press Run.</p>
  </div>
</template>

<style scoped>
.comparison {
  display: grid;
  gap: 10px;
  justify-items: start;
  padding: 8px 14px;
}
.measures {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px;
}
[aria-pressed='true'] {
  border-color: var(--accent);
  color: var(--accent);
}
</style>
