<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../graph/result'
import { sameMethod, workOf, type Comparison, type Method } from '../../plot/comparison'
import { formatCost } from '../../plot/format'
import { nodeTitle } from '../model/library'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import MessageItem from './MessageItem.vue'
import RunStatus from './RunStatus.vue'

type Id = string | null

const { comparison } = defineProps<{ comparison: Comparison }>()
const [draft, solution] = [useDraft(), useSolution()]

const current = computed(() => solution.isCurrent(comparison.analysis))
const failures = computed(() => comparison.runs.filter(({ status }) => status === 'not-converged'))

/** A solver with nothing wired to it and one with `accelerator.none` share a column. */
const columnOf = (id: Id): Id => (draft.tasks.get(id ?? '')?.node?.type === 'accelerator.none' ? null : id)
const columns = computed(() => [...new Set(comparison.accelerators.map(columnOf))])

const runsAt = (method: Method, column: Id): Run[] =>
  comparison.runs.filter((run) => sameMethod(run, method) && columnOf(run.accelerator) === column)

const priceText = ({ cost }: Run): string =>
  comparison.measure === 'work' ? workOf(cost).toLocaleString('en') : formatCost(cost, comparison.measure)

function titleOf(id: Id): string {
  const node = draft.tasks.get(id ?? '')?.node
  return node ? nodeTitle(node) : (id ?? 'Plain')
}

/** The words that set some runs apart from others, if they all have the same. */
function distinctionOf(runs: readonly Run[]): string | undefined {
  const [first, other] = new Set(runs.flatMap(({ distinction }) => distinction ?? []))
  return other ? undefined : first
}

function headingOf(id: Id, among: readonly Id[]): string {
  const twins = among.filter((other) => titleOf(other) === titleOf(id))
  if (twins.length < 2) return titleOf(id)
  const own = comparison.runs.filter(({ solver, accelerator, integrator }) =>
    [solver, accelerator, integrator].includes(id),
  )
  return `${titleOf(id)} (${distinctionOf(own) ?? (own.length === 1 ? own[0].label : `#${twins.indexOf(id) + 1}`)})`
}

function methodHeading(method: Method): string {
  const parts = (['solver', 'integrator'] as const).flatMap((role) => {
    const id = method[role]
    return id ? headingOf(id, [...new Set(comparison.methods.map((each) => each[role] ?? null))]) : []
  })
  return parts.join(', ') || titleOf(comparison.analysis)
}

const caption = computed(() =>
  [
    ...new Set([
      titleOf(comparison.analysis),
      comparison.runs.every((run) => run.distinction) && distinctionOf(comparison.runs),
      comparison.values,
    ]),
  ]
    .filter(Boolean)
    .join(' · '),
)
</script>

<template>
  <table :class="{ outdated: !current }">
    <caption>
      {{
        caption
      }}
      <span v-if="!current" class="badge tone-warning">Out of date</span>
    </caption>
    <thead>
      <tr>
        <td />
        <th v-for="column in columns" :key="column ?? ''" scope="col">{{ headingOf(column, columns) }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(method, row) in comparison.methods" :key="row">
        <th scope="row">{{ methodHeading(method) }}</th>
        <td v-for="column in columns" :key="column ?? ''">
          <div v-for="(run, i) in runsAt(method, column)" :key="i" :title="run.reason ?? run.label">
            <span v-if="comparison.cheapest.includes(run)" class="badge tone-good">cheapest</span>
            {{ run.status === 'converged' ? priceText(run) : '' }}
            <RunStatus v-if="run.status !== 'converged'" :run />
          </div>
        </td>
      </tr>
    </tbody>
  </table>
  <MessageItem
    v-for="({ node, label, reason }, i) in failures"
    :key="i"
    :message="{ node, level: 'error', text: `${label}: ${reason}` }"
  />
</template>

<style scoped>
table {
  border-collapse: collapse;
}
caption {
  font-weight: 600;
  text-align: left;
  white-space: nowrap;
}
th,
td {
  padding: 4px 12px;
  border-bottom: 1px solid var(--line);
  font-variant-numeric: tabular-nums;
  font-weight: 400;
  text-align: right;
}
td {
  white-space: nowrap;
}
thead th {
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 550;
}
tbody th {
  padding-left: 0;
  text-align: left;
}
</style>
