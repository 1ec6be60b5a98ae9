<script setup lang="ts">
import { Trash2, X } from '@lucide/vue'
import { computed, defineAsyncComponent } from 'vue'
import { endpoint, groupsByType, type GraphNode } from '../../graph/graph'
import { paramOfSocket } from '../../graph/wiring'
import { caseText, nodesText, totalsText } from '../../plot/conditions'
import { disconnect, updateNode } from '../model/edits'
import { socketColour } from '../model/library'
import MessageItem from '../results/MessageItem.vue'
import NodeLink from '../results/NodeLink.vue'
import { runsOfNode } from '../results/node-values'
import IconButton from '../shell/IconButton.vue'
import ManualLink from '../shell/ManualLink.vue'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import ParamList from './ParamList.vue'
import TextField from './TextField.vue'
import WireList from './WireList.vue'

const ValueTable = defineAsyncComponent(() => import('../results/ValueTable.vue'))
const OutlineField = defineAsyncComponent(() => import('../outline/OutlineField.vue'))
const GroupForm = defineAsyncComponent(() => import('./GroupForm.vue'))

const { node } = defineProps<{ node: GraphNode }>()
const [draft, solution] = [useDraft(), useSolution()]

const definition = computed(() => draft.types.get(node.type))
const group = computed(() => groupsByType(draft.graph).get(node.type))
const specs = computed(() => definition.value?.params ?? {})
const isParam = (name: string): boolean => Object.hasOwn(specs.value, paramOfSocket(name))
const inputs = computed(() => draft.shapes.get(node.id)?.inputs.filter(({ name }) => !isParam(name)) ?? [])
const messages = computed(() => solution.messagesOn(draft.taskId(node.id)))
const applied = computed(() => solution.conditionsOf(draft.taskId(node.id)))
const values = computed(() => runsOfNode(draft.taskId(node.id)))
const hasValues = computed(() => {
  const { runs, probe } = values.value
  return runs.some(({ events, modes, path }) =>
    probe ? Object.hasOwn(path.probes, probe) : events.length + modes.length > 0,
  )
})
const MOST_CASES = 20

// A hand-written file may have wires to nodes that do not exist. The user must be able to remove them.
const looseWires = computed(() =>
  draft.level.connections.filter(
    ({ from, to }) => endpoint(from).node === node.id && !draft.nodes.has(endpoint(to).node),
  ),
)
</script>

<template>
  <section>
    <div class="line">
      <span class="swatch" :style="{ background: socketColour(definition?.output.name) }" />
      <h2 class="ellipsis">{{ definition?.title ?? 'Unknown node' }}</h2>
      <IconButton :icon="Trash2" label="Delete node" @click="draft.removeSelected" />
    </div>
    <p class="hint">
      {{ definition?.summary ?? 'It cannot run here, but it is saved again with its parameters and wires.' }}
    </p>
    <p v-if="definition?.source" class="hint">Source: {{ definition.source }}</p>
    <TextField
      :text="node.label ?? ''"
      placeholder="Add a label"
      aria-label="Label"
      @edit="(label) => draft.edit(updateNode, node.id, { label: label || undefined })"
    />
  </section>
  <OutlineField v-if="node.type === 'mesh.outline'" :node="node.id" />
  <ParamList v-if="definition" :node :definition />
  <section v-if="hasValues" class="values" tabindex="0" aria-label="Values">
    <ValueTable :runs="values.runs" :probes="values.probe === undefined ? [] : [values.probe]" />
  </section>
  <section v-if="applied.length > 0">
    <h3 class="caption">Acts on</h3>
    <p v-for="(each, i) in applied.slice(0, MOST_CASES)" :key="i">
      {{ nodesText(each) }} of {{ caseText(each) }}
      <span v-for="total in totalsText(each, 6)" :key="total" class="total hint">Total {{ total }} at λ = 1</span>
    </p>
    <p v-if="applied.length > MOST_CASES" class="hint">There are {{ applied.length - MOST_CASES }} more cases.</p>
  </section>
  <section v-if="messages.length > 0">
    <h3 class="caption">Messages</h3>
    <MessageItem v-for="(message, i) in messages" :key="i" :message>
      <NodeLink v-if="group && message.node !== draft.taskId(node.id)" :id="message.node"
    /></MessageItem>
    <div v-for="(wire, i) in looseWires" :key="i" class="line stray">
      <span class="ellipsis">Loose wire to {{ wire.to }}</span>
      <IconButton :icon="X" :label="`Disconnect ${wire.to}`" @click="draft.edit(disconnect, wire)" />
    </div>
  </section>
  <section v-if="inputs.length > 0">
    <h3 class="caption">Inputs</h3>
    <div v-for="{ name } in inputs" :key="name" class="input">
      <h4>{{ name }}</h4>
      <WireList :node="node.id" :name :sockets="[name]" />
    </div>
  </section>
  <GroupForm v-if="group" :group :use="node.id" />
  <section v-else-if="definition?.inputs.solvers">
    <button type="button" class="button outlined" @click="useCanvas().commands?.compareAll(node.id)">
      Compare all solvers
    </button>
    <p class="hint">Adds a copy of this analysis with every solver and accelerator, and runs it.</p>
  </section>
  <section>
    <p class="hint">
      Type <code>{{ node.type }}</code>, id <code>{{ node.id }}</code>
    </p>
    <ManualLink v-if="definition && !group" class="hint" :node="node.type" />
  </section>
</template>

<style scoped>
.line {
  display: flex;
  align-items: center;
  gap: 8px;
}
.line .button {
  margin: -4px -4px -4px auto;
}
.values {
  max-height: 240px;
  overflow-y: auto;
}
.total {
  display: block;
}
.stray {
  color: var(--error);
}
h4 {
  font-weight: 550;
}
h4::first-letter {
  text-transform: uppercase;
}
h4:only-child::after {
  content: 'Not wired';
  float: right;
  color: var(--muted);
  font-weight: 400;
}
</style>
