<script setup lang="ts">
import { FileCode, FileSpreadsheet, ImageDown } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { PlotRequest } from '../../graph/result'
import { fileStem } from '../../plot/file-name'
import { download } from '../model/download'
import IconButton from '../shell/IconButton.vue'
import { useSolution } from '../stores/solution'
import { useView } from '../stores/view'
import { LazyChart } from './lazy-chart'
import { rasterize } from './rasterize'

const { plot } = defineProps<{ plot: PlotRequest }>()
const [solution, chart] = [useSolution(), useTemplateRef('chart')]
const space = useView()
/** The state in the 3D view, if it lies on this plot. */
const marked = computed(() => {
  const at = space.marked && 'point' in space.marked ? space.marked : undefined
  return at && plot.analyses.includes(solution.runs[at.run]?.node) ? at : undefined
})
const current = computed(() => solution.isCurrent(plot.node))

/** The file has the zoom of the screen, and lacks the runs that are hidden there. */
async function save(format: 'csv' | 'svg' | 'png'): Promise<void> {
  const [name, view, { runs }] = [`${fileStem(plot.title, 'plot')}.${format}`, chart.value?.view(), solution]
  if (format === 'csv') {
    const { plotCsv } = await import('../../plot/plot-csv')
    return download(name, plotCsv(plot, runs, view), 'text/csv')
  }
  const { plotSvg } = await import('../../plot/svg')
  const svg = plotSvg(plot, runs, undefined, view)
  if (format === 'svg') download(name, svg, 'image/svg+xml')
  else download(name, await rasterize(svg), 'image/png')
}
</script>

<template>
  <figure :data-plot="plot.node">
    <figcaption>
      <span class="ellipsis">{{ plot.title }}</span>
      <span v-if="!current" class="badge tone-warning">Out of date</span>
      <span v-else class="actions">
        <IconButton :icon="FileSpreadsheet" label="Save as CSV" @click="save('csv')" />
        <IconButton :icon="FileCode" label="Save as SVG" @click="save('svg')" />
        <IconButton :icon="ImageDown" label="Save as PNG" @click="save('png')" />
      </span>
    </figcaption>
    <LazyChart ref="chart" :plot :marked :class="{ outdated: !current }" @seek="space.open" />
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template: 26px minmax(0, 1fr) / minmax(0, 1fr);
}
figcaption {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 0 8px 0 6px;
  font-weight: 600;
}
.actions {
  display: flex;
}
</style>
