<script setup lang="ts">
import { computed } from 'vue'
import { useSolution } from '../stores/solution'
import MessageItem from './MessageItem.vue'
import NodeLink from './NodeLink.vue'

const solution = useSolution()

const entries = computed(() =>
  ['error', 'warning', 'note'].flatMap((level) => solution.messages.filter((message) => message.level === level)),
)
</script>

<template>
  <ul v-if="entries.length > 0">
    <li v-for="(message, i) in entries" :key="i">
      <MessageItem :message><NodeLink :id="message.node" /></MessageItem>
    </li>
  </ul>
  <div v-else class="placeholder">
    <strong>No messages</strong>
    <p>Errors, warnings and notes appear here and on the node that they concern.</p>
  </div>
</template>

<style scoped>
ul {
  padding: 0;
  list-style: none;
}
li {
  padding: 7px 14px;
  border-bottom: 1px solid var(--line);
}
</style>
