<script setup lang="ts">
import { useSolution } from '../stores/solution'
import PlotFigure from './PlotFigure.vue'

const solution = useSolution()
</script>

<template>
  <div v-if="solution.plots.length > 0" class="plots">
    <PlotFigure v-for="plot in solution.plots" :key="plot.node" :plot />
  </div>
  <div v-else class="placeholder">
    <strong>No plots yet</strong>
    <p>Wire the runs of an analysis to a plot node, and press Run.</p>
  </div>
</template>

<style scoped>
.plots {
  --narrowest: 250px;

  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(var(--narrowest), 100%), 1fr));
  grid-auto-rows: minmax(230px, 1fr);
  gap: 0 8px;
  height: 100%;
  padding: 2px 8px 6px;
}
/* A tall panel has its plots one above the other. */
@container results (aspect-ratio < 1.2) {
  .plots {
    --narrowest: 420px;
  }
}
</style>
