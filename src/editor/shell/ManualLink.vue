<script setup lang="ts">
import { computed, inject } from 'vue'
import { MANUAL } from './manual'

/** With the type of a node, the link leads to its entry in the node reference. */
const { node } = defineProps<{ node?: string }>()
const manual = inject(MANUAL, undefined)
const page = computed(() => (node ? `nodes.html#${node.replaceAll('.', '-')}` : 'index.html'))
</script>

<template>
  <a v-if="manual" :href="manual + page" target="_blank"><slot>This node in the manual</slot></a>
</template>

<style scoped>
a.hint {
  color: var(--accent);
}
</style>
