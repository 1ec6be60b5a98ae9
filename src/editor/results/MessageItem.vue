<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from '@lucide/vue'
import type { Message } from '../../graph/result'

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info }

defineProps<{ message: Message }>()
</script>

<template>
  <div class="message" :class="`tone-${message.level}`">
    <component :is="ICONS[message.level]" :size="14" role="img" :aria-label="message.level" />
    <p><slot />{{ message.text }}</p>
  </div>
</template>

<style scoped>
.message {
  display: flex;
  gap: 8px;
  overflow-wrap: anywhere;
}
svg {
  margin-top: 2px;
  color: var(--tone, var(--muted));
}
</style>
