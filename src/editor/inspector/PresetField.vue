<script setup lang="ts">
import { computed } from 'vue'
import type { NodeInterface } from '../../graph/define-node'
import type { GraphNode } from '../../graph/graph'
import { updateNode } from '../model/edits'
import { useDraft } from '../stores/draft'
import UnitsField from './UnitsField.vue'

const { node, presets } = defineProps<{ node: GraphNode; presets: NonNullable<NodeInterface['presets']> }>()
const draft = useDraft()

const matches = (values: Readonly<Record<string, unknown>>): boolean =>
  Object.entries(values).every(([name, value]) => node.params?.[name] === value)
const chosen = computed(() => Object.keys(presets).find((name) => matches(presets[name])) ?? '')

function choose(event: Event): void {
  const values = presets[(event.target as HTMLSelectElement).value]
  draft.edit(updateNode, node.id, { params: { ...node.params, ...values } })
}
</script>

<template>
  <select v-if="draft.graph.units" class="field" aria-label="Common materials" :value="chosen" @change="choose">
    <option value="" hidden>Choose a common material…</option>
    <option v-for="(_, name) in presets" :key="name">{{ name }}</option>
  </select>
  <div v-else>
    <UnitsField />
    <p class="hint">Name the graph’s units to choose from common materials.</p>
  </div>
</template>
