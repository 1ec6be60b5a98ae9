<script setup lang="ts">
import { Unlink } from '@lucide/vue'
import { computed } from 'vue'
import { outputsOf } from '../../graph/define-node'
import { endpoint, type Connection } from '../../graph/graph'
import { wireMismatch } from '../../graph/wiring'
import { disconnect, sameWire } from '../model/edits'
import { nodeTitle, socketColour } from '../model/library'
import type { Port } from '../model/node-shape'
import { socketTitle } from '../model/param-text'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'

/** `sockets` are those of the input or the parameter `name`. A vector has one for each component. */
const { node, name, sockets } = defineProps<{ node: string; name: string; sockets: readonly string[] }>()
const draft = useDraft()

const ends = computed(() => sockets.map((socket) => `${node}.${socket}`))
const wires = computed(() => draft.level.connections.filter(({ to }) => ends.value.includes(to)))
const definition = computed(() => draft.types.get(draft.nodes.get(node)?.type ?? ''))

/** The wires that could be added here, as an alternative to dragging. */
const candidates = computed(() =>
  draft.level.nodes.flatMap(({ id, type }) => {
    const source = draft.types.get(type)
    if (!source || !definition.value || id === node) return []
    return Object.keys(outputsOf(source))
      .flatMap((output) => ends.value.map((to) => ({ from: `${id}.${output}`, to })))
      .filter(
        (wire) => !wireMismatch(wire, source, definition.value) && !wires.value.some((each) => sameWire(each, wire)),
      )
  }),
)

const outputOf = (from: string): Port | undefined =>
  draft.shapes.get(endpoint(from).node)?.outputs.find((port) => port.name === endpoint(from).socket)

function describe({ from, to }: Connection): string {
  const { node: id, socket } = endpoint(from)
  const source = draft.nodes.get(id)
  const output = (draft.shapes.get(id)?.outputs.length ?? 0) > 1 ? `.${socket}` : ''
  const component = sockets.length > 1 ? `${socketTitle(definition.value, endpoint(to).socket)}: ` : ''
  return component + (source ? `${nodeTitle(source)} · ${id}${output}` : `${from} (missing)`)
}

function connectChosen(event: Event): void {
  const select = event.target as HTMLSelectElement
  draft.connect(candidates.value[select.selectedIndex - 1])
  select.value = ''
}
</script>

<template>
  <div v-if="wires.length + candidates.length > 0">
    <div v-for="(wire, i) in wires" :key="i" class="source">
      <span class="swatch" :style="{ background: socketColour(outputOf(wire.from)?.type) }" />
      <span class="ellipsis">{{ describe(wire) }}</span>
      <IconButton :icon="Unlink" :label="`Disconnect ${wire.from}`" @click="draft.edit(disconnect, wire)" />
    </div>
    <select v-if="candidates.length > 0" class="field" :aria-label="`Wire to ${name}`" @change="connectChosen">
      <option value="" selected hidden>Wire from…</option>
      <option v-for="(wire, i) in candidates" :key="i" :value="wire.from">{{ describe(wire) }}</option>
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
