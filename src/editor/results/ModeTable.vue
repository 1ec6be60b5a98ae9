<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../graph/result'
import { formatNumber, MODE_TEXT, modeQuantities, modeValue } from '../../plot/format'
import { modeUnit, withUnit } from '../../plot/units'
import { useSolution } from '../stores/solution'
import { useView } from '../stores/view'

const { run } = defineProps<{ run: Run }>()
const quantities = computed(() => modeQuantities([run]))
const [solution, view] = [useSolution(), useView()]
const index = computed(() => solution.runs.indexOf(run))

const open = (mode: number): void => view.open({ run: index.value, mode })
const isShown = (mode: number): boolean =>
  view.marked !== undefined && 'mode' in view.marked && view.marked.run === index.value && view.marked.mode === mode
</script>

<template>
  <table :aria-label="`Modes of ${run.label}`">
    <thead>
      <tr>
        <th scope="col">Mode</th>
        <th v-for="quantity in quantities" :key="quantity" scope="col">
          {{ withUnit(MODE_TEXT[quantity], modeUnit([run], quantity)) }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(mode, k) in run.modes" :key="k" :class="{ shown: isShown(k) }" @click="open(k)">
        <th scope="row">
          <button type="button" :aria-label="`Show mode ${k + 1}`" :aria-pressed="isShown(k)">{{ k + 1 }}</button>
        </th>
        <td v-for="quantity in quantities" :key="quantity">{{ formatNumber(modeValue(mode, quantity) ?? NaN, 6) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  border-collapse: collapse;
}
th,
td {
  padding: 3px 12px;
  font-variant-numeric: tabular-nums;
  font-weight: 400;
  text-align: right;
}
tbody tr {
  cursor: pointer;
}
tbody tr:hover,
.shown {
  background: var(--hover);
}
button {
  padding: 0 4px;
  color: var(--accent);
  font-weight: 600;
}
thead th {
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 550;
}
</style>
