<script setup lang="ts">
import { computed, ref, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watchEffect } from 'vue'
import type { PlotRequest } from '../../graph/result'
import { chartOption } from '../../plot/chart-option'
import { createChart, type Chart } from '../../plot/echarts'
import { FIRST_FIGURES, type Figures } from '../../plot/figures'
import type { PlotView } from '../../plot/sheet'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import { afterPaint } from './after-paint'
import { viewOf } from './chart-view'
import { nearestPoint, pathCurvesOf, pixelOf, type PathPoint } from './path-point'

const ZOOM_SETTLES_MS = 150

const { plot, compact, marked } = defineProps<{ plot: PlotRequest; compact?: boolean; marked?: PathPoint }>()
const emit = defineEmits<{ seek: [to: PathPoint] }>()
const [solution, theme] = [useSolution(), useTheme()]
const element = useTemplateRef('element')
const chart = shallowRef<Chart>()
const figures = shallowRef<Figures>(FIRST_FIGURES)
const size = shallowRef({ width: 0, height: 0 })
/** Counts the changes that move the curves on the screen. */
const layouts = ref(0)
// ECharts renders inside our effect, which must not come to depend on `layouts` by reading it.
let renderings = 0
let settling: number | undefined

/** The part that is zoomed in on. A long motion is thinned for it afresh. */
const zoom = shallowRef<PlotView>()
const curves = computed(() => pathCurvesOf(plot, solution.runs))
const marker = computed(() => {
  if (!marked || !chart.value || layouts.value === 0) return undefined
  const pixel = pixelOf(chart.value, curves.value, marked)
  return pixel && chart.value.containPixel('grid', pixel) ? { left: `${pixel[0]}px`, top: `${pixel[1]}px` } : undefined
})

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0 || contentRect.height === 0) return
  chart.value ??= start()
  chart.value.resize()
  size.value = contentRect
})

onMounted(() => element.value && observer.observe(element.value))
onBeforeUnmount(() => {
  observer.disconnect()
  clearTimeout(settling)
  chart.value?.dispose()
})

watchEffect((onCleanup) => {
  if (!figures.value[plot.kind]) return void import('../../plot/kinds').then(({ FIGURES }) => (figures.value = FIGURES))
  if (!chart.value) return
  const { width, height } = size.value
  const frame = {
    theme: theme.plot,
    compact,
    live: solution.growing,
    width,
    height,
    legendRows: Math.ceil(height / 100),
    detail: zoom.value,
  }
  const option = chartOption(plot, solution.runs, frame, figures.value)
  // Merging keeps the user's zoom, and the runs they hid, while the plot grows.
  const draw = (): void => chart.value?.setOption(option, { replaceMerge: ['series'] })
  // The thumbnail on a node takes as long to draw as the full plot, so it waits until that is painted.
  if (compact) onCleanup(afterPaint(draw))
  else draw()
})

function start(): Chart {
  const started = createChart(element.value)
  started.on('rendered', () => void (layouts.value = ++renderings))
  started.on('datazoom', () => {
    clearTimeout(settling)
    if (solution.runs.some(({ kind }) => kind === 'transient'))
      settling = window.setTimeout(() => (zoom.value = viewOf(started)), ZOOM_SETTLES_MS)
  })
  started.getZr().on('click', ({ offsetX, offsetY }) => {
    const pixel = [offsetX, offsetY]
    const point =
      marked && started.containPixel('grid', pixel) && nearestPoint(started, curves.value, pixel, marked.run)
    if (point) emit('seek', point)
  })
  return started
}

defineExpose({ view: (): PlotView => (chart.value ? viewOf(chart.value) : {}) })

function resetZoom(): void {
  chart.value?.dispatchAction({ type: 'dataZoom', start: 0, end: 100 })
}
</script>

<template>
  <div class="chart">
    <div ref="element" class="chart" role="img" :aria-label="plot.title" @dblclick="resetZoom" />
    <span v-if="marker" class="marker" :style="marker" />
  </div>
</template>

<style scoped>
.marker {
  position: absolute;
  width: 14px;
  height: 14px;
  border: 3px solid var(--text);
  border-radius: 50%;
  translate: -50% -50%;
  pointer-events: none;
}
.chart {
  position: relative;
  height: 100%;
  min-height: 0;
  overflow: hidden;
}
</style>
