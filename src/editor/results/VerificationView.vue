<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Check, Shift } from '../../graph/verification'
import { checkRemark, SHIFT_HEADINGS, shiftCells, verdictText } from '../../plot/verification'
import { sizeText } from '../../verify/size-text'
import { useVerification } from '../stores/verification'
import MessageItem from './MessageItem.vue'

const PAGE = 50

const verification = useVerification()
const shown = ref(PAGE)
const verificationResult = computed(() =>
  verification.step?.is === 'done' ? verification.step.verificationResult : undefined,
)
const warnings = computed(
  () => verificationResult.value?.messages.filter(({ node }) => node === null || verification.isCurrent(node)) ?? [],
)

const summary = computed(() => {
  const { step, outdated } = verification
  if (step?.is === 'solving') return ['plain', `Solving ${step.how}… ${Math.floor(100 * step.fraction)} %`]
  if (step?.is === 'ended') return ['warning', step.reason]
  if (outdated) return ['warning', 'Out of date: the graph has changed since. Verify it again.']
  if (step?.is === 'large') return ['plain', sizeText(step.size)]
  const found = verificationResult.value?.verification
  return found ? [found.status === 'holds' ? 'good' : 'warning', verdictText(found)] : []
})

/** Doubtful checks come first, so that they are not overlooked in a long sweep. */
const checks = computed(() => {
  const isDoubted = ({ status }: Check): number => Number(status === 'differs' || status === 'failed')
  return verificationResult.value?.verification?.checks.toSorted((a, b) => isDoubted(b) - isDoubted(a)) ?? []
})

const toneOf = ({ verdict }: Shift): string => (verdict === 'holds' || verdict === 'negligible' ? '' : 'tone-warning')
</script>

<template>
  <div class="verification">
    <header>
      <p :class="`tone-${summary[0]}`" role="status" aria-label="State of the verification">{{ summary[1] }}</p>
      <button v-if="verification.running" type="button" class="button outlined" @click="verification.stop">
        Stop verifying
      </button>
      <button
        v-else-if="verification.step?.is === 'large' && !verification.outdated"
        type="button"
        class="button outlined"
        @click="verification.start"
      >
        Start verifying
      </button>
    </header>
    <MessageItem v-for="(message, i) in warnings" :key="i" :message />
    <table v-if="checks.length > 0" aria-label="Second solves">
      <thead>
        <tr>
          <th v-for="heading in SHIFT_HEADINGS" :key="heading" scope="col">{{ heading }}</th>
        </tr>
      </thead>
      <tbody
        v-for="(check, i) in checks.slice(0, shown)"
        :key="i"
        :class="{ stale: !verification.isCurrent(check.node) }"
      >
        <tr>
          <th scope="rowgroup" colspan="5">{{ verificationResult?.names[check.run] }}, again {{ check.how }}</th>
        </tr>
        <tr v-for="(shift, k) in check.shifts" :key="k" :class="toneOf(shift)">
          <td v-for="(cell, column) in shiftCells(shift)" :key="column">{{ cell }}</td>
        </tr>
        <tr v-if="check.shifts.length === 0" :class="{ 'tone-warning': check.status === 'failed' }">
          <td colspan="5">{{ checkRemark(check) }}</td>
        </tr>
      </tbody>
    </table>
    <button v-if="checks.length > shown" type="button" class="button outlined" @click="shown += PAGE">
      Show more ({{ checks.length - shown }} left)
    </button>
  </div>
</template>

<style scoped>
.verification {
  display: grid;
  gap: 6px;
  justify-items: start;
  padding: 8px 14px 14px;
}
header {
  display: flex;
  align-items: center;
  gap: 12px;
  min-height: 28px;
}
header p {
  color: var(--tone, var(--text));
  font-variant-numeric: tabular-nums;
  font-weight: 550;
}
table {
  border-collapse: collapse;
}
th,
td {
  padding: 2px 28px 2px 0;
  font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere;
  text-align: left;
}
td {
  color: var(--tone, inherit);
}
:is(td, thead th):nth-child(n + 2):not(:last-child) {
  text-align: right;
}
thead th {
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 550;
}
tbody th {
  padding-top: 7px;
  border-bottom: 1px solid var(--line);
  font-weight: 550;
}
.stale :is(th, td) {
  color: var(--muted);
}
</style>
