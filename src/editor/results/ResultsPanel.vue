<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { computed, defineAsyncComponent, toRef, watch } from 'vue'
import { useLayout } from '../stores/layout'
import { useSolution } from '../stores/solution'
import { useVerification } from '../stores/verification'
import MessageList from './MessageList.vue'
import PlotGrid from './PlotGrid.vue'

// A tab's code loads when it is opened.
const ComparisonView = defineAsyncComponent(() => import('./ComparisonView.vue'))
const ModeList = defineAsyncComponent(() => import('./ModeList.vue'))
const RunTable = defineAsyncComponent(() => import('./RunTable.vue'))
const ValueList = defineAsyncComponent(() => import('./ValueList.vue'))
const VerificationView = defineAsyncComponent(() => import('./VerificationView.vue'))

const [layout, solution, verification] = [useLayout(), useSolution(), useVerification()]
const tab = toRef(layout, 'tab')
const hasModes = computed(() => solution.runs.some(({ kind }) => kind === 'modes'))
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
  <TabsRoot v-model="tab" as="section" class="results" aria-label="Results">
    <TabsList class="tabs">
      <TabsTrigger value="plots" class="tab">Plots</TabsTrigger>
      <TabsTrigger value="values" class="tab">Values</TabsTrigger>
      <TabsTrigger value="runs" class="tab">
        Runs <span v-if="solution.runs.length > 0" class="badge">{{ solution.runs.length }}</span>
      </TabsTrigger>
      <TabsTrigger v-if="hasModes || tab === 'modes'" value="modes" class="tab">Modes</TabsTrigger>
      <TabsTrigger value="compare" class="tab">Compare</TabsTrigger>
      <TabsTrigger v-if="verification.step" value="verification" class="tab">Verification</TabsTrigger>
      <TabsTrigger value="messages" class="tab">
        Messages
        <span v-if="solution.messages.length > 0" class="badge" :class="`tone-${worst ?? 'plain'}`">{{
          solution.messages.length
        }}</span>
      </TabsTrigger>
    </TabsList>
    <TabsContent value="plots" class="page"><PlotGrid /></TabsContent>
    <TabsContent value="values" class="page"><ValueList /></TabsContent>
    <TabsContent value="runs" class="page"><RunTable /></TabsContent>
    <TabsContent value="modes" class="page"><ModeList /></TabsContent>
    <TabsContent value="compare" class="page"><ComparisonView /></TabsContent>
    <TabsContent value="verification" class="page"><VerificationView /></TabsContent>
    <TabsContent value="messages" class="page"><MessageList /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.results {
  container: results / size;
  display: grid;
  grid-template: 32px minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
  background: var(--panel);
}
.tabs {
  display: flex;
  gap: 16px;
  padding: 0 14px;
  overflow-x: auto;
  scrollbar-width: none;
  box-shadow: inset 0 -1px var(--line);
}
.tab {
  display: flex;
  align-items: center;
  gap: 6px;
  color: var(--muted);
  font-weight: 550;
}
.tab:hover,
.tab[data-state='active'] {
  color: var(--text);
}
.tab[data-state='active'] {
  box-shadow: inset 0 -2px var(--accent);
}
.page {
  overflow: auto;
}
</style>
