<script setup lang="ts">
import { computed } from 'vue'
import { nodeTitle } from '../model/library'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import MessageItem from './MessageItem.vue'

const [draft, solution] = [useDraft(), useSolution()]

const entries = computed(() =>
  ['error', 'warning', 'note']
    .flatMap((level) => solution.messages.filter((message) => message.level === level))
    .map((message) => ({ message, node: draft.nodes.get(message.node ?? '') })),
)
</script>

<template>
  <ul v-if="entries.length > 0">
    <li v-for="({ message, node }, i) in entries" :key="i">
      <MessageItem :message>
        <button v-if="node" type="button" title="Show this node" @click="draft.selection = { node: node.id }">
          {{ nodeTitle(node) }} · {{ node.id }}
        </button>
      </MessageItem>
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
button {
  margin-right: 10px;
  color: var(--accent);
  font-weight: 550;
}
button:hover {
  text-decoration: underline;
}
</style>
