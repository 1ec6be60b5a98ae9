<script setup lang="ts">
import { computed } from 'vue'
import { useAutosave } from '../stores/autosave'
import { useFiles } from '../stores/files'
import { useSolution } from '../stores/solution'

const [autosave, files, solution] = [useAutosave(), useFiles(), useSolution()]
/** What a search found is the point of its run, so it does not wait among the messages. */
const found = computed(() => solution.found && !solution.outdated && solution.messagesOn(solution.found.node).at(-1))
const hasWebAssembly = typeof WebAssembly !== 'undefined'
const count = (value: number): string => value.toLocaleString('en')
</script>

<template>
  <div>
    <p v-if="!hasWebAssembly" class="banner tone-warning" role="alert">
      WebAssembly is missing or switched off, so graphs can be edited but not solved. Use a current browser, and leave
      its lockdown or enhanced-security mode for this site.
    </p>
    <p v-if="autosave.failed" class="banner tone-warning" role="alert">
      The browser’s storage is full or forbidden, so your changes are not being kept.
      <button type="button" class="button outlined" @click="files.save">Download the graph</button>
    </p>
    <p v-if="found" class="banner" role="status">{{ found.text }}</p>
    <p v-if="files.waiting && !solution.running && !solution.outcome" class="banner" role="status">
      This is a large job, with at least {{ count(files.waiting.unknowns) }} unknowns in
      {{ files.waiting.runs > 1 ? `${count(files.waiting.runs)} runs or more` : 'one run' }}. It waits for Run.
    </p>
  </div>
</template>

<style scoped>
.banner {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 12px;
  min-height: 34px;
  border-bottom: 1px solid var(--line);
  background: color-mix(in srgb, var(--tone, var(--accent)) 12%, var(--panel));
}
</style>
