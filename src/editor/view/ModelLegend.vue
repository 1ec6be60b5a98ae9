<script setup lang="ts">
import type { Preview } from '../../graph/preview'
import { useTheme } from '../stores/theme'
import { KINDS, kindsIn } from './model-style'

defineProps<{ preview: Preview }>()
const theme = useTheme()
</script>

<template>
  <div class="legend">
    <slot>
      <span v-for="kind in kindsIn(preview)" :key="kind">
        <span class="swatch" :style="{ background: theme.plot.series[KINDS[kind][1]] }" />{{ KINDS[kind][0] }}
      </span>
    </slot>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  min-height: 26px;
  max-height: 50px;
  padding: 1px 6px;
  overflow-y: auto;
  font-size: 11.5px;
}
.legend > :deep(*) {
  display: flex;
  align-items: center;
  gap: 5px;
  max-width: 160px;
  height: 24px;
  padding: 0 6px;
  border-radius: 5px;
}
.legend :deep(button) {
  height: 20px;
  margin: 2px;
  border: 1px solid var(--line);
  background: var(--panel);
}
.legend :deep(button:hover) {
  background: var(--hover);
}
</style>
