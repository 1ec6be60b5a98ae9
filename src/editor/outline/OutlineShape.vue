<script setup lang="ts">
import { computed, useId } from 'vue'
import { drawnLoops, pathOf, toScreen, type Paper } from './paper'
import type { Sketch } from './use-sketch'

const { sketch, paper } = defineProps<{ sketch: Sketch; paper: Paper }>()

const clip = useId()
const loops = computed(() => drawnLoops(sketch.outline))
const path = computed(() => loops.value.bounds.map((loop) => pathOf(paper, loop)).join(''))
const regions = computed(() => loops.value.regions.map((loop) => pathOf(paper, loop)))
const marks = computed(() => sketch.faults.flatMap(({ at }) => (at ? [toScreen(paper, at)] : [])))
</script>

<template>
  <g class="shape" :class="{ faulty: sketch.faults.length > 0 }">
    <path class="meshed" :d="path" />
    <clipPath :id="clip"><path :d="path" clip-rule="evenodd" /></clipPath>
    <g v-for="(d, k) in regions" :key="k">
      <path class="overhang" :d />
      <path class="region" :d :clip-path="`url(#${clip})`" />
    </g>
    <circle v-for="([cx, cy], k) in marks" :key="k" class="fault" :cx :cy r="9" />
  </g>
</template>

<style scoped>
.shape {
  pointer-events: none;
}
.meshed {
  fill: color-mix(in srgb, var(--socket-mesh) 20%, transparent);
  fill-rule: evenodd;
  stroke: var(--socket-mesh);
  stroke-linejoin: round;
  stroke-width: 1.5;
}
.region {
  fill: color-mix(in srgb, var(--socket-material) 35%, var(--field));
  stroke: var(--socket-material);
  stroke-width: 1.5;
}
.overhang {
  fill: none;
  stroke: var(--socket-material);
  stroke-dasharray: 4 3;
}
.faulty :is(.meshed, .region) {
  fill: color-mix(in srgb, var(--muted) 12%, transparent);
  stroke: var(--muted);
}
.fault {
  fill: color-mix(in srgb, var(--error) 25%, transparent);
  stroke: var(--error);
  stroke-width: 2;
}
</style>
