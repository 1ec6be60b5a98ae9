<script setup lang="ts">
import { useSolution } from '../stores/solution'
import ValueTable from './ValueTable.vue'

const solution = useSolution()
</script>

<template>
  <ValueTable v-if="solution.runs.length > 0" :runs="solution.runs" />
  <div v-else class="placeholder">
    <strong>No values yet</strong>
    <p>After a run, its critical loads and the readings of its probes are listed here.</p>
  </div>
</template>
