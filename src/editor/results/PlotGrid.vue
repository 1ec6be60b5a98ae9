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
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(250px, 100%), 1fr));
  grid-auto-rows: minmax(170px, 1fr);
  gap: 0 8px;
  height: 100%;
  padding: 2px 8px 6px;
}
</style>
