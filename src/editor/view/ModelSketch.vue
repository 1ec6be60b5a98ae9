<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import { useView } from '../stores/view'
import { useLatest } from './latest'
import { bodyColour, KINDS } from './model-style'
import ModelLegend from './ModelLegend.vue'
import { sketchOf } from './sketch'

/** More would be a tangle of lines. */
const MOST_CELLS = 1000

const { id } = defineProps<{ id: string }>()
const [draft, solution, theme, view] = [useDraft(), useSolution(), useTheme(), useView()]
const { answer: preview, busy } = useLatest(
  () => ({ graph: draft.graph, id }),
  async ({ graph, id }) => {
    const answer = await solution.preview(graph, id, { mostCells: MOST_CELLS })
    return typeof answer === 'object' ? answer : undefined
  },
)
const sketch = computed(() => preview.value && sketchOf(preview.value))

watchEffect(() => busy.value || sketch.value || (view.awake = true))
</script>

<template>
  <div v-if="preview && sketch" class="sketch">
    <svg :viewBox="sketch.box" role="img" aria-label="Sketch of the model">
      <path :d="sketch.surface" :fill="bodyColour(theme.dark)" />
      <path :d="sketch.edges" class="edges" />
      <path
        v-for="({ kind, outline }, i) in sketch.symbols"
        :key="i"
        :d="outline"
        :fill="kind === 'clamp' ? 'none' : theme.plot.series[KINDS[kind][1]]"
        :stroke="theme.plot.series[KINDS[kind][1]]"
      />
    </svg>
    <ModelLegend :preview />
  </div>
</template>

<style scoped>
.sketch {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
  padding-top: 32px;
}
svg {
  width: 100%;
  height: 100%;
  padding-left: 32px;
}
path {
  vector-effect: non-scaling-stroke;
}
.edges {
  stroke: var(--text);
  stroke-opacity: 0.25;
}
</style>
