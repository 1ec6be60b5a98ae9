<script setup lang="ts">
import { formatNumber } from '../../plot/format'
import { VIRIDIS, type Range } from './colours'

defineProps<{ range: Range }>()
</script>

<template>
  <div class="bar" role="group" aria-label="Colour bar">
    <div class="colours" :style="{ background: `linear-gradient(to top, ${VIRIDIS.join()})` }" />
    <div class="ticks">
      <span v-for="t in [1, 0.5, 0]" :key="t">{{ formatNumber((1 - t) * range[0] + t * range[1]) }}</span>
    </div>
  </div>
</template>

<style scoped>
.bar {
  position: absolute;
  inset: 12px 0 12px auto;
  display: flex;
  gap: 5px;
  width: var(--legend-width);
  max-height: 260px;
}
.colours {
  width: 10px;
  margin: 7px 0;
  border-radius: 2px;
}
.ticks {
  display: grid;
  align-content: space-between;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
}
</style>
