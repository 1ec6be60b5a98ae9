<script setup lang="ts">
import { computed, ref } from 'vue'
import { comparisonsOf, RELIABLE_SECONDS, SOLVES_PER_FACTORIZATION, type Measure } from '../../plot/comparison'
import { COST_TEXT } from '../../plot/format'
import { useSolution } from '../stores/solution'
import ComparisonTable from './ComparisonTable.vue'

const PAGE = 20
const MEASURES: Record<Measure, string> = { work: 'Work', ...COST_TEXT }

const solution = useSolution()
const chosen = ref<Measure>()
const shown = ref(PAGE)
const comparisons = computed(() => comparisonsOf(solution.runs, chosen.value))
const isUsed = (measure: Measure): boolean => comparisons.value.some((comparison) => comparison.measure === measure)
</script>

<template>
  <div v-if="comparisons.length > 0" class="comparison">
    <div class="measures" role="group" aria-label="Sort by">
      <span class="hint">Sort by</span>
      <button
        v-for="(text, name) in MEASURES"
        :key="name"
        type="button"
        class="button outlined"
        :aria-pressed="isUsed(name)"
        @click="chosen = name"
      >
        {{ text }}
      </button>
    </div>
    <p v-if="isUsed('work')" class="hint">
      Work is the solves, plus {{ SOLVES_PER_FACTORIZATION }} for each factorisation.
    </p>
    <p v-else-if="isUsed('seconds') && comparisons.some(({ cheapest }) => cheapest.length === 0)" class="hint">
      Times under {{ RELIABLE_SECONDS }} s vary too much from run to run to name a cheapest.
    </p>
    <ComparisonTable v-for="(comparison, i) in comparisons.slice(0, shown)" :key="i" :comparison />
    <button v-if="comparisons.length > shown" type="button" class="button outlined" @click="shown += PAGE">
      Show more ({{ comparisons.length - shown }} left)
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
