import { defineAsyncComponent } from 'vue'

/** ECharts is half of the site's script. It loads while the first graph is being solved. */
export const LazyChart = defineAsyncComponent(() => import('./PlotChart.vue'))
