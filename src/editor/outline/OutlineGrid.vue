<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../plot/format'
import { gridStep, toMultiple, toPlane, toScreen, type Paper } from './paper'

const { paper } = defineProps<{ paper: Paper }>()

/** The lines of constant x, and then those of constant y. Every fifth is numbered. */
const lines = computed(() => {
  const [step, low, high] = [gridStep(paper), toPlane(paper, [0, paper.height]), toPlane(paper, [paper.width, 0])]
  return [0, 1].map((c) => {
    const first = Math.ceil(low[c] / step)
    return Array.from({ length: Math.floor(high[c] / step) - first + 1 }, (_, k) => {
      const value = toMultiple((first + k) * step, step)
      const at = Math.round(toScreen(paper, [value, value])[c]) + 0.5
      const weight = value === 0 ? 'axis' : (first + k) % 5 === 0 ? 'major' : 'minor'
      return { at, weight, text: formatNumber(value, 7), d: c ? `M0 ${at}h${paper.width}` : `M${at} 0v${paper.height}` }
    })
  })
})
const numbered = computed(() => lines.value.map((each) => each.filter(({ weight }) => weight !== 'minor')))
</script>

<template>
  <g aria-hidden="true">
    <path v-for="({ d, weight }, k) in lines.flat()" :key="k" :d :class="weight" />
    <text v-for="{ at, text } in numbered[0]" :key="at" :x="at + 3" :y="paper.height - 4">{{ text }}</text>
    <template v-for="{ at, text } in numbered[1]" :key="at">
      <text v-if="at > 14 && at < paper.height - 16" x="4" :y="at - 3">{{ text }}</text>
    </template>
  </g>
</template>

<style scoped>
g {
  pointer-events: none;
}
path {
  stroke: var(--line);
}
.minor {
  opacity: 0.45;
}
.axis {
  stroke: var(--line-strong);
}
text {
  fill: var(--muted);
  font-size: 10px;
}
</style>
