<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../graph/result'
import { formatNumber, MODE_TEXT, modeQuantities, modeValue } from '../../plot/format'

const { run } = defineProps<{ run: Run }>()
const quantities = computed(() => modeQuantities([run]))
</script>

<template>
  <table :aria-label="`Modes of ${run.label}`">
    <thead>
      <tr>
        <th scope="col">Mode</th>
        <th v-for="quantity in quantities" :key="quantity" scope="col">{{ MODE_TEXT[quantity] }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(mode, k) in run.modes" :key="k">
        <th scope="row">{{ k + 1 }}</th>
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
  padding: 3px 24px 3px 0;
  font-variant-numeric: tabular-nums;
  font-weight: 400;
  text-align: right;
}
thead th {
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 550;
}
</style>
