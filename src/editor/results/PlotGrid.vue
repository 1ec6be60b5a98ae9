<script setup lang="ts">
import { FileCode, FileSpreadsheet, ImageDown } from '@lucide/vue'
import type { PlotRequest } from '../../graph/result'
import { fileStem } from '../../plot/file-name'
import { plotCsv } from '../../plot/kinds'
import { download } from '../model/download'
import IconButton from '../shell/IconButton.vue'
import { useSolution } from '../stores/solution'
import { LazyChart } from './lazy-chart'
import { rasterize } from './rasterize'

const solution = useSolution()

function saveCsv(plot: PlotRequest): void {
  download(`${fileStem(plot.title, 'plot')}.csv`, plotCsv(plot, solution.runs), 'text/csv')
}

async function savePicture(plot: PlotRequest, format: 'svg' | 'png'): Promise<void> {
  const { plotSvg } = await import('../../plot/svg')
  const [name, svg] = [`${fileStem(plot.title, 'plot')}.${format}`, plotSvg(plot, solution.runs)]
  if (format === 'svg') download(name, svg, 'image/svg+xml')
  else download(name, await rasterize(svg), 'image/png')
}
</script>

<template>
  <div v-if="solution.plots.length > 0" class="plots">
    <figure v-for="plot in solution.plots" :key="plot.node" :data-plot="plot.node">
      <figcaption>
        <span class="ellipsis">{{ plot.title }}</span>
        <span v-if="!solution.isCurrent(plot.node)" class="badge tone-warning">Out of date</span>
        <span v-else class="actions">
          <IconButton :icon="FileSpreadsheet" label="Save as CSV" @click="saveCsv(plot)" />
          <IconButton :icon="FileCode" label="Save as SVG" @click="savePicture(plot, 'svg')" />
          <IconButton :icon="ImageDown" label="Save as PNG" @click="savePicture(plot, 'png')" />
        </span>
      </figcaption>
      <LazyChart :plot :class="{ outdated: !solution.isCurrent(plot.node) }" />
    </figure>
  </div>
  <div v-else class="placeholder">
    <strong>No plots yet</strong>
    <p>Wire the runs of an analysis to a plot node, and press Run.</p>
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(250px, 100%), 1fr));
  grid-auto-rows: minmax(170px, 1fr);
  gap: 0 8px;
  height: 100%;
  padding: 2px 8px 6px;
}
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
