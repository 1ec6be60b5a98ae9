<script setup lang="ts">
import { Unlink } from '@lucide/vue'
import { computed } from 'vue'
import { endpoint } from '../../graph/graph'
import { wireMismatch } from '../../graph/wiring'
import { disconnect } from '../model/edits'
import { catalogue, nodeTitle, socketColour } from '../model/library'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'

const { to } = defineProps<{ to: string }>()
const draft = useDraft()

const wires = computed(() => draft.graph.connections.filter((wire) => wire.to === to))

/** The outputs that could be wired here, as an alternative to dragging. */
const candidates = computed(() => {
  const target = draft.nodes.get(endpoint(to).node)
  const definition = catalogue.get(target?.type ?? '')
  return draft.graph.nodes.flatMap((node) => {
    const source = catalogue.get(node.type)
    const from = `${node.id}.${source?.output.name}`
    const fits = source && definition && node !== target && !wireMismatch({ from, to }, source, definition)
    return fits && !wires.value.some((wire) => wire.from === from) ? [from] : []
  })
})

function describe(from: string): string {
  const node = draft.nodes.get(endpoint(from).node)
  return node ? `${nodeTitle(node)} · ${node.id}` : `${from} (missing)`
}

function connectChosen(event: Event): void {
  const select = event.target as HTMLSelectElement
  draft.connect({ from: select.value, to })
  select.value = ''
}
</script>

<template>
  <div v-if="wires.length + candidates.length > 0">
    <div v-for="(wire, i) in wires" :key="i" class="source">
      <span
        class="swatch"
        :style="{ background: socketColour(draft.shapes.get(endpoint(wire.from).node)?.outputs[0]?.type) }"
      />
      <span class="ellipsis">{{ describe(wire.from) }}</span>
      <IconButton :icon="Unlink" :label="`Disconnect ${wire.from}`" @click="draft.edit(disconnect, wire)" />
    </div>
    <select
      v-if="candidates.length > 0"
      class="field"
      :aria-label="`Wire to ${endpoint(to).socket}`"
      @change="connectChosen"
    >
      <option value="" selected hidden>Wire from…</option>
      <option v-for="from in candidates" :key="from" :value="from">{{ describe(from) }}</option>
    </select>
  </div>
</template>

<style scoped>
.source {
  display: flex;
  align-items: center;
  gap: 7px;
}
.source .button {
  height: 24px;
  margin-left: auto;
}
select {
  margin-top: 2px;
  color: var(--muted);
}
</style>
