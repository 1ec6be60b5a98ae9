<script setup lang="ts">
import type { NodeDefinition } from '../../graph/define-node'
import { paramWords } from '../model/param-text'
import ManualLink from './ManualLink.vue'

/** `linked` adds a link to the manual. Set it only where the pointer can reach the help. */
defineProps<{ definition: NodeDefinition; linked?: boolean }>()
</script>

<template>
  <div class="help">
    <strong>{{ definition.title }}</strong>
    <p>{{ definition.summary }}</p>
    <p class="hint">
      Takes {{ Object.keys(definition.inputs).join(', ') || 'no inputs' }}. Gives {{ definition.output.name }}.
    </p>
    <p v-if="definition.source" class="hint">Source: {{ definition.source }}</p>
    <ManualLink v-if="linked" class="hint" :node="definition.type" />
    <p v-for="(spec, name) in definition.params" :key="name" class="hint">
      <b>{{ paramWords(name) }}</b> {{ spec.help }}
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
