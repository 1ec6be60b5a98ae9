<script setup lang="ts">
import { UNIT_SYSTEMS } from '../../graph/units/systems'
import { useDraft } from '../stores/draft'

const draft = useDraft()

function choose(event: Event): void {
  const units = (event.target as HTMLSelectElement).value || undefined
  draft.editGraph((graph) => ({ ...graph, units }))
}
</script>

<template>
  <select class="field" aria-label="Units" :value="draft.graph.units ?? ''" @change="choose">
    <option value="">Any consistent units</option>
    <option v-for="[name, { force, length, mass, stress }] in UNIT_SYSTEMS" :key="name" :value="name">
      {{ force }}, {{ length }}, {{ mass }}, s, {{ stress }}
    </option>
  </select>
</template>
