<script setup lang="ts">
import { computed, defineAsyncComponent, toRef, useId, watch } from 'vue'
import TabList from '../shell/TabList.vue'
import { useLayout } from '../stores/layout'
import { useSolution } from '../stores/solution'
import { useVerification } from '../stores/verification'
import MessageList from './MessageList.vue'
import PlotGrid from './PlotGrid.vue'

// A tab's code loads when it is opened.
const PAGES = [
  { name: 'plots', title: 'Plots', page: PlotGrid },
  { name: 'values', title: 'Values', page: defineAsyncComponent(() => import('./ValueList.vue')) },
  { name: 'runs', title: 'Runs', page: defineAsyncComponent(() => import('./RunTable.vue')) },
  { name: 'modes', title: 'Modes', page: defineAsyncComponent(() => import('./ModeList.vue')) },
  { name: 'compare', title: 'Compare', page: defineAsyncComponent(() => import('./ComparisonView.vue')) },
  { name: 'verification', title: 'Verification', page: defineAsyncComponent(() => import('./VerificationView.vue')) },
  { name: 'messages', title: 'Messages', page: MessageList },
]

const [layout, solution, verification] = [useLayout(), useSolution(), useVerification()]
const tab = toRef(layout, 'tab')
const hasModes = computed(() => solution.runs.some(({ kind }) => kind === 'modes'))
const panel = useId()
const tabs = computed(() =>
  PAGES.filter(
    ({ name }) => name === tab.value || ({ modes: hasModes.value, verification: !!verification.step }[name] ?? true),
  ),
)
const worst = computed(() =>
  ['error', 'warning'].find((level) => solution.messages.some((each) => each.level === level)),
)

function reveal(name: string): void {
  tab.value = name
  layout.showResults()
}

/** When a run ends, switch to the tab that shows its results. */
watch(
  () => solution.running,
  (running) => {
    if (running || !solution.outcome || verification.running) return
    if (solution.outcome === 'invalid') reveal('messages')
    else if (solution.plots.length === 0 && solution.runs.length > 0) tab.value = hasModes.value ? 'modes' : 'values'
    else if (tab.value === 'messages' || (tab.value === 'modes' && !hasModes.value)) tab.value = 'plots'
  },
)

watch(
  () => verification.step?.is,
  (step) => {
    if (step === 'solving') reveal('verification')
    else if (!step && tab.value === 'verification') tab.value = 'plots'
  },
)
</script>

<template>
  <section class="results" aria-label="Results">
    <TabList v-slot="{ tab: name }" v-model="tab" :tabs :panel>
      <span v-if="name === 'runs' && solution.runs.length > 0" class="badge">{{ solution.runs.length }}</span>
      <span
        v-if="name === 'messages' && solution.messages.length > 0"
        class="badge"
        :class="`tone-${worst ?? 'plain'}`"
      >
        {{ solution.messages.length }}
      </span>
    </TabList>
    <div :id="panel" :key="tab" role="tabpanel" class="page" tabindex="0" :aria-labelledby="`${panel}-${tab}`">
      <component :is="PAGES.find(({ name }) => name === tab)?.page" />
    </div>
  </section>
</template>

<style scoped>
.results {
  container: results / size;
  display: grid;
  grid-template: 32px minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
  background: var(--panel);
}
.page {
  overflow: auto;
}
</style>
