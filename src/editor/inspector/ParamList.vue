<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { storedParams } from '../../graph/catalogue'
import type { NodeInterface } from '../../graph/define-node'
import type { GraphNode } from '../../graph/graph'
import { dimensionOf, isRelevant } from '../../graph/param'
import { paramOfSocket } from '../../graph/wiring'
import { setParam } from '../model/edits'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'
import ParamField from './ParamField.vue'
import PresetField from './PresetField.vue'

const { node, definition } = defineProps<{ node: GraphNode; definition: NodeInterface }>()
const draft = useDraft()

const params = computed(() => storedParams(node, definition))
const fields = computed(() =>
  Object.entries(definition.params)
    .filter(([, spec]) => isRelevant(spec, params.value))
    .map(([name, spec]) => ({
      node: node.id,
      name,
      spec,
      stored: params.value[name],
      dimension: dimensionOf(spec, params.value),
    })),
)
const rare = computed(() => fields.value.filter(({ spec }) => spec.advanced))

// What has been changed is never hidden. The fold then stays as the user leaves it, also when a default is typed again.
const isUnfolded = rare.value.some(
  ({ name, spec, stored }) =>
    String(stored) !== String(spec.default) ||
    draft.level.connections.some(({ to }) => paramOfSocket(to) === `${node.id}.${name}`),
)

// A hand-written file may have unknown parameters. They get no field, but the user must be able to remove them.
const unknown = computed(() => Object.keys(params.value).filter((name) => !Object.hasOwn(definition.params, name)))
</script>

<template>
  <section v-if="Object.keys(params).length > 0" class="params">
    <h3 class="caption">Parameters</h3>
    <PresetField v-if="definition.presets" :node :presets="definition.presets" />
    <ParamField v-for="field in fields.filter(({ spec }) => !spec.advanced)" :key="field.name" v-bind="field" />
    <details v-if="rare.length > 0" :open="isUnfolded || undefined">
      <summary>More parameters ({{ rare.length }})</summary>
      <ParamField v-for="field in rare" :key="field.name" v-bind="field" />
    </details>
    <div v-for="name in unknown" :key="name" class="stray">
      <span class="ellipsis">Unknown parameter {{ name }}</span>
      <IconButton :icon="X" :label="`Remove ${name}`" @click="draft.edit(setParam, node.id, name, undefined)" />
    </div>
  </section>
</template>

<style scoped>
section.params {
  gap: 11px;
}
summary {
  color: var(--muted);
  cursor: pointer;
}
details > .param {
  margin-top: 11px;
}
.stray {
  display: flex;
  align-items: center;
  justify-content: space-between;
  color: var(--error);
}
</style>
