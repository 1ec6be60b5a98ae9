<script setup lang="ts">
import { computed } from 'vue'
import { nodeTitle } from '../model/library'
import { useDraft } from '../stores/draft'

/** `id` is that of the plan, so the node may be inside a group. */
const { id } = defineProps<{ id: string | null }>()
const draft = useDraft()
const node = computed(() => draft.tasks.get(id ?? '')?.node)
</script>

<template>
  <button v-if="node" type="button" title="Show this node" @click="draft.show(node.id)">
    {{ nodeTitle(node) }} · {{ node.id }}
  </button>
</template>

<style scoped>
button {
  margin-right: 10px;
  color: var(--accent);
  font-weight: 550;
  text-align: left;
}
button:hover {
  text-decoration: underline;
}
</style>
