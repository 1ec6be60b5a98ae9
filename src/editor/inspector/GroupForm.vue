<script setup lang="ts">
import { computed } from 'vue'
import { faultOf, quote } from '../../graph/fault'
import { groupsOf, typeOfGroup, type Graph, type Group } from '../../graph/graph'
import { renameGroup, withGroup, withoutEnds } from '../model/levels'
import { nodeTitle } from '../model/library'
import { addPort, candidatesOf, renamePort, type Candidate } from '../model/ports'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import { useShelf } from '../stores/shelf'
import TextField from './TextField.vue'

/** `use` is the id of the selected node that uses the group. There is none while the group is open. */
const { group, use } = defineProps<{ group: Group; use?: string }>()
const [draft, shelf, canvas] = [useDraft(), useShelf(), useCanvas()]

const isKept = computed(() => shelf.pieces.has(typeOfGroup(group)))
const inner = computed(() => group.nodes.map((node) => ({ node, candidates: candidatesOf(group, node, draft.types) })))

/** A name changes when its field is left, since half of it may be another's. A refused one is put back. */
function rename({ target }: Event, old: string, change: (graph: Graph, name: string) => Graph): void {
  const field = target as HTMLInputElement
  try {
    if (field.value.trim() !== old) draft.editGraph(change, field.value.trim())
  } catch (error) {
    field.value = old
    useNotice().show('Cannot rename', faultOf(error, null).text)
  }
}

function withName(graph: Graph, name: string): Graph {
  if (name === '') throw new Error('A group needs a name.')
  if (groupsOf(graph).some((each) => each.name === name)) throw new Error(`Another group is called ${quote(name)}.`)
  return renameGroup(graph, group.name, name)
}

function toggle(candidate: Candidate): void {
  if (candidate.port === undefined) draft.editGraph(addPort, group, candidate)
  else draft.editGraph(withoutEnds, group.name, (end) => end === candidate.end)
}
</script>

<template>
  <section>
    <h3 class="caption">{{ use ? 'The group, for all its uses' : 'This group' }}</h3>
    <input
      class="field"
      aria-label="Name of the group"
      :value="group.name"
      @change="rename($event, group.name, withName)"
    />
    <TextField
      :text="group.description ?? ''"
      placeholder="What does it do?"
      aria-label="Description of the group"
      @edit="(text) => draft.editGraph(withGroup, { ...group, description: text || undefined })"
    />
    <div class="actions">
      <template v-if="use">
        <button type="button" class="button outlined" title="Open (E)" @click="draft.enter(use)">Open group</button>
        <button type="button" class="button outlined" title="Ungroup (Shift+G)" @click="canvas.commands?.ungroup()">
          Ungroup
        </button>
      </template>
      <button v-else type="button" class="button outlined" title="Leave (E)" @click="draft.leave()">Leave group</button>
      <button type="button" class="button outlined" @click="shelf.keep(group)">
        {{ isKept ? 'Replace in library' : 'Keep in library' }}
      </button>
      <button v-if="isKept" type="button" class="button outlined" @click="shelf.remove(group.name)">
        Remove from library
      </button>
      <button type="button" class="button outlined" @click="shelf.save(group)">Save as file</button>
    </div>
  </section>
  <section>
    <h3 class="caption">Sockets and parameters to show</h3>
    <details v-for="{ node, candidates } in inner" :key="node.id">
      <summary>
        {{ nodeTitle(node) }} <span class="hint">{{ node.id }}</span>
      </summary>
      <div v-for="each in candidates" :key="each.kind + each.end" class="candidate" :data-end="each.end">
        <label
          ><input type="checkbox" :checked="each.port !== undefined" @change="toggle(each)" /> {{ each.title }}</label
        >
        <input
          v-if="each.port !== undefined"
          class="field"
          :aria-label="`Name of ${each.title}`"
          :value="each.port"
          @change="
            rename($event, each.port, (graph, name) => renamePort(graph, group, each.kind, each.port ?? '', name))
          "
        />
      </div>
    </details>
  </section>
</template>

<style scoped>
.actions {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
summary {
  cursor: pointer;
}
.candidate {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 100px;
  align-items: center;
  min-height: 28px;
}
label {
  display: flex;
  align-items: center;
  gap: 6px;
}
[type='checkbox'] {
  accent-color: var(--accent);
}
</style>
