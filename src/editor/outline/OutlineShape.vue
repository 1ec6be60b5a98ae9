<script setup lang="ts">
import { computed } from 'vue'
import { allLoops, pathOf, toScreen, type Paper } from './paper'
import type { Sketch } from './use-sketch'

const { sketch, paper } = defineProps<{ sketch: Sketch; paper: Paper }>()

const path = computed(() =>
  allLoops(sketch.outline)
    .map((loop) => pathOf(paper, loop))
    .join(''),
)
const marks = computed(() => sketch.faults.flatMap(({ at }) => (at ? [toScreen(paper, at)] : [])))
</script>

<template>
  <g class="shape" :class="{ faulty: sketch.faults.length > 0 }">
    <path class="region" :d="path" />
    <circle v-for="([cx, cy], k) in marks" :key="k" class="fault" :cx :cy r="9" />
  </g>
</template>

<style scoped>
.shape {
  pointer-events: none;
}
.region {
  fill: color-mix(in srgb, var(--socket-mesh) 20%, transparent);
  fill-rule: evenodd;
  stroke: var(--socket-mesh);
  stroke-linejoin: round;
  stroke-width: 1.5;
}
.faulty .region {
  fill: color-mix(in srgb, var(--muted) 12%, transparent);
  stroke: var(--muted);
}
.fault {
  fill: color-mix(in srgb, var(--error) 25%, transparent);
  stroke: var(--error);
  stroke-width: 2;
}
</style>
