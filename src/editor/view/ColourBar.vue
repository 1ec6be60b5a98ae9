<script setup lang="ts">
import { formatNumber } from '../../plot/format'
import { REDS, VIRIDIS, type Range } from './colours'

defineProps<{ range: Range; title: string; half?: 'upper' | 'lower' }>()
</script>

<template>
  <div class="bar" :class="half" role="group" :aria-label="`Colour bar of ${title}`">
    <p class="title">{{ title }}</p>
    <div
      class="colours"
      :style="{ background: `linear-gradient(to top, ${(half === 'lower' ? REDS : VIRIDIS).join()})` }"
    />
    <div class="ticks">
      <span v-for="t in [1, 0.5, 0]" :key="t">{{ formatNumber((1 - t) * range[0] + t * range[1]) }}</span>
    </div>
  </div>
</template>

<style scoped>
.bar {
  position: absolute;
  inset: 6px 0 6px auto;
  display: grid;
  grid-template: auto minmax(0, 1fr) / 10px minmax(0, 1fr);
  gap: 2px 5px;
  width: var(--legend-width);
  max-height: 320px;
  font-size: 11px;
}
.upper {
  bottom: 51%;
}
.lower {
  top: 51%;
}
.title {
  grid-column: 1 / -1;
  font-weight: 600;
  line-height: 1.25;
}
.colours {
  width: 10px;
  margin: 7px 0;
  border-radius: 2px;
}
.ticks {
  display: grid;
  align-content: space-between;
  font-variant-numeric: tabular-nums;
}
</style>
