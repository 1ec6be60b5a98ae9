<script setup lang="ts">
import { computed } from 'vue'
import { formatSeconds, runNames, STATUS_TEXT } from '../../plot/format'
import { runColour } from '../../plot/theme'
import type { Run } from '../../graph/result'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'

const COUNTS = { steps: 'Steps', iterations: 'Iterations', factorizations: 'Factorisations', solves: 'Solves' }
const TONES = { converged: 'good', 'not-converged': 'error', stopped: 'warning' }

const [solution, theme] = [useSolution(), useTheme()]
const names = computed(() => runNames(solution.runs))

function badgeOf({ node, status }: Run): { text: string; tone: string } {
  if (!solution.isCurrent(node)) return { text: 'out of date', tone: 'warning' }
  if (solution.running && status === 'stopped') return { text: 'running', tone: 'plain' }
  return { text: STATUS_TEXT[status], tone: TONES[status] }
}
</script>

<template>
  <table v-if="solution.runs.length > 0">
    <thead>
      <tr>
        <th>Run</th>
        <th>Status</th>
        <th class="number">Unknowns</th>
        <th v-for="heading in COUNTS" :key="heading" class="number">{{ heading }}</th>
        <th class="number">Time</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(run, i) in solution.runs" :key="i" :class="{ stale: !solution.isCurrent(run.node) }">
        <th scope="row">
          <span class="swatch" :style="{ background: runColour(theme.plot, i) }" />
          {{ names[i] }}
          <p v-if="run.status === 'not-converged'" class="hint">{{ run.reason }}</p>
        </th>
        <td>
          <span class="badge" :class="`tone-${badgeOf(run).tone}`">{{ badgeOf(run).text }}</span>
        </td>
        <td class="number">{{ run.unknowns.toLocaleString('en') }}</td>
        <td v-for="(_, count) in COUNTS" :key="count" class="number">{{ run.cost[count].toLocaleString('en') }}</td>
        <td class="number">{{ formatSeconds(run.cost.seconds) }}</td>
      </tr>
    </tbody>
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
