<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Run } from '../../graph/result'
import { formatNumber, MODE_TEXT, modeQuantities, modeValue, runNames } from '../../plot/format'
import { probeNames, readingsOf, type NamedReading } from '../../plot/readings'
import { modeUnit, probeUnit, timeUnit, withUnit } from '../../plot/units'
import { useSolution } from '../stores/solution'
import RunStatus from './RunStatus.vue'

const PAGE = 100

/** `probes` limits the columns, for a narrow table. */
const { runs, probes } = defineProps<{ runs: readonly Run[]; probes?: readonly string[] }>()
const solution = useSolution()
const shown = ref(PAGE)

const figure = (value: number | undefined): string => (value === undefined ? '' : formatNumber(value, probes ? 5 : 6))

const names = computed(() => probes ?? probeNames(runs))
const ofModes = computed(() => modeQuantities(runs).filter((quantity) => quantity !== 'lambda'))
const hasLoads = computed(
  () => modeQuantities(runs).includes('lambda') || runs.some((run) => readingsOf(run, []).length > 0),
)
const timed = computed(() => runs.some(({ path }) => path.time))

const headings = computed(() => [
  ...(timed.value ? [withUnit('t', timeUnit(runs))] : []),
  ...(hasLoads.value ? ['λ'] : []),
  ...names.value.map((name) => withUnit(name, probeUnit(runs, name))),
  ...ofModes.value.map((quantity) => withUnit(MODE_TEXT[quantity], modeUnit(runs, quantity))),
])

function rowOf(
  { title, time, lambda, probes: read = {} }: Partial<NamedReading> & { title: string },
  mode?: Run['modes'][number],
): string[] {
  return [
    title,
    ...(timed.value ? [figure(time)] : []),
    ...(hasLoads.value ? [figure(lambda)] : []),
    ...names.value.map((name) => figure(Object.hasOwn(read, name) ? read[name] : undefined)),
    ...ofModes.value.map((quantity) => figure(modeValue(mode, quantity))),
  ]
}

const groups = computed(() => {
  const titles = runNames(runs)
  return runs.slice(0, shown.value).map((run, k) => ({
    run,
    name: titles[k],
    rows: [
      ...readingsOf(run, probes).map((reading) => rowOf(reading)),
      ...run.modes.map((mode, i) => rowOf({ title: `mode ${i + 1}`, lambda: modeValue(mode, 'lambda') }, mode)),
    ],
  }))
})
</script>

<template>
  <table :class="{ narrow: probes }" aria-label="Values">
    <thead>
      <tr>
        <th scope="col">Point</th>
        <th v-for="(heading, i) in headings" :key="i" scope="col" class="number">{{ heading }}</th>
      </tr>
    </thead>
    <tbody v-for="({ run, name, rows }, k) in groups" :key="k" :class="{ stale: !solution.isCurrent(run.node) }">
      <tr>
        <th scope="rowgroup" :colspan="headings.length + 1">
          {{ name }}
          <RunStatus v-if="run.status !== 'converged' || !solution.isCurrent(run.node)" :run />
        </th>
      </tr>
      <tr v-for="([title, ...cells], i) in rows" :key="i">
        <th scope="row">{{ title }}</th>
        <td v-for="(cell, c) in cells" :key="c" class="number">{{ cell }}</td>
      </tr>
    </tbody>
  </table>
  <button v-if="runs.length > shown" type="button" class="button outlined" @click="shown += PAGE">
    Show more ({{ runs.length - shown }} left)
  </button>
</template>

<style scoped>
table {
  min-width: min(100%, 420px);
  border-collapse: collapse;
}
th,
td {
  padding: 2px 12px;
  font-weight: 400;
  text-align: left;
}
thead th {
  position: sticky;
  top: 0;
  padding-block: 6px;
  background: var(--panel);
  box-shadow: inset 0 -1px var(--line);
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 550;
}
[scope='rowgroup'] {
  padding-top: 8px;
  font-weight: 600;
  overflow-wrap: anywhere;
}
[scope='row'],
.stale {
  color: var(--muted);
}
.number {
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}
.narrow :is(th, td) {
  position: static;
  padding-inline: 0;
}
.narrow .number {
  padding-left: 8px;
}
</style>
