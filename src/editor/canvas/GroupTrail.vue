<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { nodeTitle } from '../model/library'
import { useDraft } from '../stores/draft'

const draft = useDraft()
</script>

<template>
  <nav class="trail floating" aria-label="Open groups">
    <button type="button" class="button ellipsis" title="Leave the group (E)" @click="draft.leave(0)">
      Whole graph
    </button>
    <template v-for="({ use }, i) in draft.trail" :key="i">
      <ChevronRight :size="13" />
      <strong v-if="i === draft.trail.length - 1" class="ellipsis" aria-current="location">{{ nodeTitle(use) }}</strong>
      <button v-else type="button" class="button ellipsis" @click="draft.leave(i + 1)">{{ nodeTitle(use) }}</button>
    </template>
  </nav>
</template>

<style scoped>
.trail {
  position: absolute;
  bottom: 8px;
  left: 42px;
  display: flex;
  align-items: center;
  max-width: calc(100% - 240px);
  padding: 2px;
}
strong {
  padding: 0 8px;
}
</style>
