<script setup lang="ts">
import { computed } from 'vue'
import type { Label } from './picture'

/** The length of the line from a ring to its words, in pixels. It keeps them off what the ring marks. */
const LEADER = 26

const { labels, width } = defineProps<{ labels: readonly (Label & { x: number; y: number })[]; width: number }>()

/** Words go up and to the right. Those of a ring go away from a ring nearby, and none leaves the canvas. */
const placed = computed(() =>
  labels.map((label, i) => {
    const { x, y, ringed } = label
    const isCrowding = (other: typeof label, k: number): boolean =>
      k !== i && other.ringed === true && other.text !== '' && Math.hypot(other.x - x, other.y - y) < 3 * LEADER
    const k = ringed ? labels.findIndex(isCrowding) : -1
    const isLower = k >= 0 && (y - labels[k].y || i - k) > 0
    const [across, down] = [x > width - 70 ? -1 : 1, isLower || y < 40 ? 1 : -1]
    const reach = ringed ? LEADER / Math.SQRT2 : 5
    return { ...label, across, down, reach }
  }),
)
</script>

<template>
  <g v-for="({ text, x, y, ringed, across, down, reach }, i) in placed" :key="i" :transform="`translate(${x} ${y})`">
    <template v-for="layer in ringed ? ['halo', 'ink'] : []" :key="layer">
      <circle :class="layer" r="3.5" />
      <path v-if="text" :class="layer" :d="`M${3 * across} ${3 * down}L${reach * across} ${reach * down}`" />
    </template>
    <text
      v-if="text"
      :x="(reach + 1) * across"
      :y="(reach + 1) * down + (down > 0 ? 8 : 0)"
      :text-anchor="across < 0 ? 'end' : 'start'"
    >
      {{ text }}
    </text>
  </g>
</template>

<style scoped>
text {
  fill: var(--text);
  font-size: 11px;
  font-weight: 550;
  paint-order: stroke;
  stroke: var(--canvas);
  stroke-linejoin: round;
  stroke-width: 3px;
}
.halo {
  fill: none;
  stroke: var(--canvas);
  stroke-width: 3px;
}
.ink {
  fill: none;
  stroke: var(--text);
}
</style>
