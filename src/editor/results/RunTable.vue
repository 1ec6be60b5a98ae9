<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Cost } from '../../graph/result'
import { byPrice } from '../../plot/comparison'
import { COST_TEXT, formatCost, runNames } from '../../plot/format'
import { runColour } from '../../plot/theme'
import { trunksOf } from '../../plot/traces'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import RunStatus from './RunStatus.vue'

const PAGE = 200

const [solution, theme] = [useSolution(), useTheme()]
const sortedBy = ref<keyof Cost>()
const shown = ref(PAGE)

const rows = computed(() => {
  const [names, trunks] = [runNames(solution.runs), trunksOf(solution.runs)]
  const all = solution.runs.map((run, index) => ({ run, index, name: names[index], trunk: trunks[index] }))
  const compare = sortedBy.value && byPrice(sortedBy.value)
  return (compare ? all.sort((a, b) => compare(a.run, b.run)) : all).slice(0, shown.value)
})
</script>

<template>
  <table v-if="solution.runs.length > 0">
    <thead>
      <tr>
        <th>Run</th>
        <th>Status</th>
        <th class="number">Unknowns</th>
        <th
          v-for="(heading, measure) in COST_TEXT"
          :key="measure"
          class="number"
          :aria-sort="sortedBy === measure ? 'ascending' : undefined"
        >
          <button
            type="button"
            title="Put the cheapest first"
            @click="sortedBy = sortedBy === measure ? undefined : measure"
          >
            {{ heading }}
          </button>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ run, index, name, trunk } in rows" :key="index" :class="{ stale: !solution.isCurrent(run.node) }">
        <th scope="row">
          <span class="swatch" :style="{ background: runColour(theme.plot, trunk) }" />
          {{ name }}
          <p v-if="run.status === 'not-converged'" class="hint">{{ run.reason }}</p>
        </th>
        <td><RunStatus :run /></td>
        <td class="number">{{ run.unknowns.toLocaleString('en') }}</td>
        <td v-for="(_, measure) in COST_TEXT" :key="measure" class="number">{{ formatCost(run.cost, measure) }}</td>
      </tr>
    </tbody>
    <tfoot v-if="solution.runs.length > shown">
      <tr>
        <td colspan="8">
          <button type="button" class="button outlined" @click="shown += PAGE">
            Show more ({{ solution.runs.length - shown }} left)
          </button>
        </td>
      </tr>
    </tfoot>
  </table>
  <div v-else class="placeholder">
    <strong>No runs yet</strong>
    <p>An analysis makes one run for each solver wired to it, and for each accelerator of that solver.</p>
  </div>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
}
th,
td {
  padding: 6px 12px;
  border-bottom: 1px solid var(--line);
  font-weight: 400;
  text-align: left;
}
thead th {
  position: sticky;
  top: 0;
  background: var(--panel);
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 550;
}
[aria-sort] button {
  color: var(--accent);
}
[aria-sort] button::before {
  content: '↑ ';
}
tbody th {
  overflow-wrap: anywhere;
}
.swatch {
  margin-right: 4px;
}
.number {
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}
.stale {
  color: var(--muted);
}
</style>
