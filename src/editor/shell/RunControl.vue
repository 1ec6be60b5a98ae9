<script setup lang="ts">
import { Play, ShieldCheck, Square } from '@lucide/vue'
import { computed } from 'vue'
import type { Outcome } from '../../graph/result'
import { useFiles } from '../stores/files'
import { useSolution } from '../stores/solution'
import { useVerification } from '../stores/verification'

const SUMMARIES: Record<Outcome, readonly [tone: string, text: string]> = {
  complete: ['good', 'Solved'],
  'not-converged': ['error', 'Not converged'],
  stopped: ['warning', 'Stopped'],
  invalid: ['error', 'Errors in the graph'],
}

const [files, solution, verification] = [useFiles(), useSolution(), useVerification()]
const summary = computed(() => {
  if (solution.running && solution.waitingFor) return ['warning', solution.waitingFor]
  if (solution.running) return ['plain', `Solving… ${Math.floor(100 * solution.progress)} %`]
  if (solution.outdated) return ['warning', 'Changed since the last run']
  if (!solution.outcome) return ['plain', files.measuring ? 'Measuring the job…' : 'Not run yet']
  return solution.outcome === 'complete' && solution.runs.length === 0
    ? ['plain', 'No analysis to solve']
    : SUMMARIES[solution.outcome]
})

/** The second click of a double click would find the button changed, and undo the first. */
function toggle({ detail }: MouseEvent): void {
  if (detail > 1) return
  if (solution.running) solution.stop()
  else void solution.run()
}
</script>

<template>
  <span
    class="summary ellipsis"
    :class="`tone-${summary[0]}`"
    role="status"
    :title="summary[1]"
    aria-label="State of the run"
    >{{ summary[1] }}</span
  >
  <progress v-if="solution.running" :value="solution.progress" aria-label="Progress" />
  <label v-if="solution.queue" class="queue" :title="`Send the runs to the workers of ${solution.queue}`">
    <input v-model="solution.onQueue" type="checkbox" :disabled="solution.running" /> On the queue
  </label>
  <button
    type="button"
    class="button"
    title="Solve again with another solver and on a finer mesh"
    :disabled="solution.running || verification.running"
    @click="verification.request"
  >
    <ShieldCheck :size="15" /> Verify
  </button>
  <button
    type="button"
    class="button primary"
    :class="{ stop: solution.running }"
    :title="solution.running ? 'Stop, and keep the steps found' : 'Run (Ctrl+Enter)'"
    @click="toggle"
  >
    <component :is="solution.running ? Square : Play" :size="13" fill="currentColor" />
    {{ solution.running ? 'Stop' : 'Run' }}
  </button>
</template>

<style scoped>
.summary {
  margin: 0 8px;
  color: var(--tone, var(--muted));
  font-variant-numeric: tabular-nums;
}
.queue {
  display: flex;
  gap: 4px;
  align-items: center;
  margin-right: 8px;
  white-space: nowrap;
}
.primary {
  justify-content: center;
  width: 80px;
}
.primary.stop {
  --accent: var(--error);
}
progress {
  position: absolute;
  bottom: -1px;
  left: 0;
  width: 100%;
  height: 2px;
  border: 0;
  background: none;
  appearance: none;
}
progress::-webkit-progress-bar {
  background: none;
}
progress::-webkit-progress-value {
  background: var(--accent);
}
progress::-moz-progress-bar {
  background: var(--accent);
}
</style>
