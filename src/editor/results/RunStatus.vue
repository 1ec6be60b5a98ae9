<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../graph/result'
import { STATUS_TEXT } from '../../plot/format'
import { useSolution } from '../stores/solution'

const TONES = { converged: 'good', 'not-converged': 'error', stopped: 'warning' }

const { run } = defineProps<{ run: Run }>()
const solution = useSolution()

const badge = computed(() => {
  if (!solution.isCurrent(run.node)) return { text: 'out of date', tone: 'warning' }
  if (solution.growing && run.status === 'stopped') return { text: 'running', tone: 'plain' }
  return { text: STATUS_TEXT[run.status], tone: TONES[run.status] }
})
</script>

<template>
  <span class="badge" :class="`tone-${badge.tone}`">{{ badge.text }}</span>
</template>
