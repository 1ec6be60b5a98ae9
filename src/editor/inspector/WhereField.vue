<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { computed, nextTick, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue'
import { groupText } from '../../preview/picking/group-text'
import { useView } from '../stores/view'
import PickButton from './PickButton.vue'
import TextField from './TextField.vue'

const { id, name, text } = defineProps<{ id: string; name: string; text: string; invalid: boolean }>()
const emit = defineEmits<{ edit: [text: string] }>()
const [view, list] = [useView(), useTemplateRef('list')]

/** The list offers all groups when it is asked for, and while one types those that complete the last word. */
const listing = ref<'all' | 'completions'>()
const active = ref(-1)

const isDrawn = computed(() => view.drawnBy(name) !== undefined)
const word = computed(() => /[\p{L}_][\p{L}\d_]*$/u.exec(text)?.[0] ?? '')
const options = computed((): readonly string[] => {
  if (!listing.value || !isDrawn.value) return []
  if (listing.value === 'all') return view.groups
  const completes = (group: string): boolean => group.toLowerCase().startsWith(word.value.toLowerCase())
  return word.value ? view.groups.filter((group) => group !== word.value && completes(group)) : []
})

watch(listing, () => (active.value = -1))
watch(
  () => options.value[active.value],
  (group) => (view.offered = group),
)
onBeforeUnmount(() => (view.offered = undefined))

function type(typed: string): void {
  emit('edit', typed)
  listing.value = 'completions'
  active.value = -1
}

async function step(by: number): Promise<void> {
  if (options.value.length === 0) listing.value = 'all'
  await nextTick()
  const count = options.value.length
  active.value = (Math.max(active.value, by < 0 ? 0 : -1) + by + count) % count
  list.value?.children[active.value]?.scrollIntoView({ block: 'nearest' })
}

/** The group goes where one is awaited, and otherwise replaces the whole text. */
function choose(group: string | undefined): void {
  const awaited = /(,|\(|\b(and|or|not)\s)\s*$/.test(text)
  const before = listing.value === 'completions' ? text.slice(0, -word.value.length) : awaited ? text : ''
  if (group !== undefined) emit('edit', before + groupText(group))
  listing.value = undefined
}

function toggle(): void {
  document.getElementById(id)?.focus()
  listing.value = listing.value === 'all' ? undefined : 'all'
}

function close(event: KeyboardEvent): void {
  if (options.value.length > 0) event.stopPropagation()
  listing.value = undefined
}
</script>

<template>
  <div class="where">
    <div class="box">
      <TextField
        :id
        :text
        role="combobox"
        aria-autocomplete="list"
        :aria-expanded="options.length > 0"
        :aria-controls="`${id}-groups`"
        :aria-activedescendant="active in options ? `${id}-${active}` : undefined"
        :aria-invalid="invalid"
        @edit="type"
        @focus="view.typing = isDrawn ? name : undefined"
        @blur="view.typing = listing = undefined"
        @keydown.down.prevent="step(1)"
        @keydown.up.prevent="step(-1)"
        @keydown.enter.exact="choose(options[active])"
        @keydown.esc="close"
      />
      <button
        v-if="isDrawn"
        type="button"
        tabindex="-1"
        aria-label="List the groups"
        @mousedown.prevent
        @click="toggle"
      >
        <ChevronDown :size="14" />
      </button>
      <ul
        v-show="options.length > 0"
        :id="`${id}-groups`"
        ref="list"
        class="floating"
        role="listbox"
        aria-label="Groups"
        @mousedown.prevent
      >
        <li
          v-for="(group, i) in options"
          :id="`${id}-${i}`"
          :key="group"
          class="ellipsis"
          role="option"
          :aria-selected="i === active"
          @pointermove="active = i"
          @click="choose(group)"
        >
          {{ group }}
        </li>
      </ul>
    </div>
    <PickButton v-if="isDrawn" :name />
  </div>
</template>

<style scoped>
.where {
  display: flex;
  gap: 4px;
}
.box {
  position: relative;
  flex: 1;
  min-width: 0;
}
.box input {
  padding-right: 24px;
}
.box button {
  position: absolute;
  inset: 0 0 0 auto;
  display: grid;
  place-content: center;
  width: 24px;
  color: var(--muted);
}
ul {
  position: absolute;
  inset: 30px 0 auto;
  max-height: 180px;
  padding: 4px;
  overflow-y: auto;
  list-style: none;
}
li {
  padding: 3px 6px;
  border-radius: 5px;
  cursor: pointer;
}
[aria-selected='true'] {
  background: var(--hover);
}
</style>
