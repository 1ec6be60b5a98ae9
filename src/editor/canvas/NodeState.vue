<script setup lang="ts">
import { Ban, Check, CircleAlert, CircleDashed, CirclePause, Clock, LoaderCircle, RefreshCw } from '@lucide/vue'
import { computed, type Component } from 'vue'
import { nodesText } from '../../plot/conditions'
import { formatSeconds } from '../../plot/format'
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
  <span class="state" :class="state" :title="LOOKS[state][1]">
    <component :is="LOOKS[state][0]" :size="12" :class="{ spinning: state === 'running' }" />
    {{ text }}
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
