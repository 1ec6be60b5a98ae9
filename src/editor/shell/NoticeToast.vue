<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue'
import { useNotice } from '../stores/notice'
import IconButton from './IconButton.vue'
import { useInputEvent, useWindowEvent } from './window-events'

const notice = useNotice()

// The notice has no timeout. It closes at the user's next action.
useInputEvent('keydown', ({ key }) => key === 'Escape' && notice.dismiss())
useWindowEvent('pointerdown', notice.dismiss)
</script>

<template>
  <div v-if="notice.current" class="notice floating" role="alert" @pointerdown.stop>
    <CircleAlert :size="17" />
    <div>
      <strong>{{ notice.current.title }}</strong>
      <p>{{ notice.current.text }}</p>
    </div>
    <IconButton :icon="X" label="Dismiss" @click="notice.dismiss" />
  </div>
</template>

<style scoped>
.notice {
  position: fixed;
  top: 54px;
  left: 50%;
  display: flex;
  align-items: start;
  gap: 10px;
  max-width: 520px;
  padding: 10px 6px 10px 14px;
  overflow-wrap: anywhere;
  translate: -50%;
}
.notice > svg {
  margin-top: 1px;
  color: var(--error);
}
</style>
