<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { storedParams } from '../../graph/catalogue'
import type { NodeDefinition } from '../../graph/define-node'
import type { GraphNode } from '../../graph/graph'
import { isRelevant } from '../../graph/param'
import { setParam } from '../model/edits'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'
import ParamField from './ParamField.vue'

const { node, definition } = defineProps<{ node: GraphNode; definition: NodeDefinition }>()
const draft = useDraft()

const params = computed(() => storedParams(node, definition))
const shown = computed(() => Object.entries(definition.params).filter(([, spec]) => isRelevant(spec, params.value)))

// A hand-written file may have unknown parameters. They get no field, but the user must be able to remove them.
const unknown = computed(() => Object.keys(params.value).filter((name) => !Object.hasOwn(definition.params, name)))
</script>

<template>
  <section v-if="Object.keys(params).length > 0" class="params">
    <h3 class="caption">Parameters</h3>
    <ParamField v-for="[name, spec] in shown" :key="name" :node="node.id" :name :spec :stored="params[name]" />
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
.stray {
  display: flex;
  align-items: center;
  justify-content: space-between;
  color: var(--error);
}
</style>
