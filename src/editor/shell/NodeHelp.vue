<script setup lang="ts">
import { outputsOf, type NodeInterface } from '../../graph/define-node'
import { paramTitle } from '../../graph/param'
import ManualLink from './ManualLink.vue'

/** `linked` adds a link to the manual. Set it only where the pointer can reach the help. */
defineProps<{ definition: NodeInterface; linked?: boolean }>()
</script>

<template>
  <div class="help">
    <strong>{{ definition.title }}</strong>
    <p>{{ definition.summary }}</p>
    <p class="hint">
      Takes {{ Object.keys(definition.inputs).join(', ') || 'no inputs' }}. Gives
      {{ Object.keys(outputsOf(definition)).join(', ') || 'nothing' }}.
    </p>
    <p v-if="definition.source" class="hint">Source: {{ definition.source }}</p>
    <ManualLink v-if="linked && !definition.outputs" class="hint" :node="definition.type" />
    <p v-for="(spec, name) in definition.params" :key="name" class="hint">
      <b>{{ paramTitle(name, spec) }}</b> {{ spec.help }}
    </p>
  </div>
</template>

<style scoped>
.help {
  display: grid;
  align-content: start;
  gap: 5px;
  padding: 12px 14px;
}
b {
  margin-right: 3px;
  color: var(--text);
  font-weight: 550;
}
</style>
