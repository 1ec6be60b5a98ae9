<script setup lang="ts">
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watchEffect } from 'vue'
import type { PlotRequest } from '../../graph/result'
import { chartOption } from '../../plot/chart-option'
import { createChart, type Chart } from '../../plot/echarts'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'

const { plot, compact } = defineProps<{ plot: PlotRequest; compact?: boolean }>()
const [solution, theme] = [useSolution(), useTheme()]
const element = useTemplateRef('element')
const chart = shallowRef<Chart>()
const size = shallowRef({ width: 0, height: 0 })

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0 || contentRect.height === 0) return
  chart.value ??= createChart(element.value)
  chart.value.resize()
  size.value = contentRect
})

onMounted(() => element.value && observer.observe(element.value))
onBeforeUnmount(() => {
  observer.disconnect()
  chart.value?.dispose()
})

watchEffect(() => {
  const { width, height } = size.value
  const frame = { theme: theme.plot, compact, live: solution.running, width, legendRows: Math.ceil(height / 100) }
  // Merging keeps the user's zoom, and the runs they hid, while the plot grows.
  chart.value?.setOption(chartOption(plot, solution.runs, frame), { replaceMerge: ['series'] })
})

function resetZoom(): void {
  chart.value?.dispatchAction({ type: 'dataZoom', start: 0, end: 100 })
}
</script>

<template>
  <div ref="element" class="chart" role="img" :aria-label="plot.title" @dblclick="resetZoom" />
</template>

<style scoped>
.chart {
  height: 100%;
  min-height: 0;
  overflow: hidden;
}
</style>
