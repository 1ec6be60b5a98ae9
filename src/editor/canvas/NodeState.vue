<script setup lang="ts">
import { Ban, Check, CircleAlert, CircleDashed, CirclePause, Clock, LoaderCircle, RefreshCw } from '@lucide/vue'
import { computed, type Component } from 'vue'
import { nodesText } from '../../plot/conditions'
import { formatSeconds } from '../../plot/format'
import { criticalSummary, probeSummary } from '../../plot/readings'
import { runsOfNode } from '../results/node-values'
import { useSolution, type ShownState } from '../stores/solution'

const LOOKS: Record<ShownState, readonly [icon: Component, text: string]> = {
  idle: [CircleDashed, 'not run'],
  stale: [RefreshCw, 'stale'],
  waiting: [Clock, 'waiting'],
  running: [LoaderCircle, 'running'],
  done: [Check, 'done'],
  failed: [CircleAlert, 'failed'],
  blocked: [Ban, 'blocked'],
  stopped: [CirclePause, 'stopped'],
}

const { id } = defineProps<{ id: string }>()
const solution = useSolution()
const state = computed(() => solution.stateOf(id))
const value = computed(() => {
  const { runs, probe } = runsOfNode(id)
  return state.value !== 'done' ? undefined : probe === undefined ? criticalSummary(runs) : probeSummary(runs, probe)
})
const text = computed(() => {
  const status = solution.statusOf(id)
  const [count, other] = new Set(solution.conditionsOf(id).map(nodesText))
  if (count && state.value === 'done') return other ? `${count}, …` : count
  if (status && state.value === 'done') return formatSeconds(status.seconds)
  if (status && state.value === 'running') return `${Math.floor(100 * status.fraction)} %`
  return LOOKS[state.value][1]
})
</script>

<template>
  <span class="state" :class="state" :title="value ?? LOOKS[state][1]">
    <component :is="LOOKS[state][0]" :size="12" :class="{ spinning: state === 'running' }" />
    <strong v-if="value" class="ellipsis" data-reading>{{ value }}</strong>
    <template v-else>{{ text }}</template>
  </span>
</template>

<style scoped>
.state {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
  color: var(--muted);
  font-size: 11px;
}
strong {
  max-width: 116px;
  color: var(--text);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
.done:has(strong) svg {
  display: none;
}
.done svg {
  color: var(--good);
}
.running {
  color: var(--accent);
}
.stale,
.stopped {
  color: var(--warning);
}
.failed {
  color: var(--error);
}
</style>
