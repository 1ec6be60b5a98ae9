<script setup lang="ts">
import { computed, onMounted, ref, useId, useTemplateRef, watch } from 'vue'
import type { Position } from '../../graph/graph'
import { socketColour } from '../model/library'
import NodeHelp from '../shell/NodeHelp.vue'
import type { Choice, Offer } from './choices'

/** `at` is a point of the screen. */
const { offer, at } = defineProps<{ offer: Offer; at: Position }>()
const emit = defineEmits<{ close: [] }>()
const id = useId()
const [input, list] = [useTemplateRef('input'), useTemplateRef('list')]
const query = ref('')
const active = ref(0)
const choices = computed(() => offer.search(query.value))
const current = computed(() => choices.value.at(active.value))

onMounted(() => input.value?.focus())
watch(query, () => activate(0))

function activate(index: number): void {
  active.value = (index + choices.value.length) % choices.value.length || 0
  list.value?.children[active.value]?.scrollIntoView({ block: 'nearest' })
}

function choose(choice?: Choice): void {
  if (!choice) return
  emit('close')
  choice.choose()
}
</script>

<template>
  <div class="picker floating" :style="{ '--x': `${at[0]}px`, '--y': `${at[1]}px` }">
    <div class="search">
      <input
        ref="input"
        v-model="query"
        class="field"
        role="combobox"
        aria-expanded="true"
        spellcheck="false"
        :aria-label="offer.label"
        :placeholder="offer.label"
        :aria-controls="id"
        :aria-activedescendant="current && `${id}-${active}`"
        @keydown.down.prevent="activate(active + 1)"
        @keydown.up.prevent="activate(active - 1)"
        @keydown.enter.prevent="choose(current)"
        @keydown.esc.prevent="emit('close')"
        @keydown.tab.prevent="emit('close')"
        @blur="emit('close')"
      />
      <p v-if="!current" class="hint" role="status">{{ query ? 'Nothing matches.' : 'Nothing fits here.' }}</p>
      <ul :id ref="list" role="listbox" aria-label="Choices" @mousedown.prevent>
        <li
          v-for="(choice, i) in choices"
          :id="`${id}-${i}`"
          :key="i"
          role="option"
          :aria-selected="i === active"
          @pointermove="active = i"
          @click="choose(choice)"
        >
          <span class="swatch" :style="{ background: socketColour(choice.socket) }" />
          <span class="ellipsis">{{ choice.title }}</span>
          <span class="hint">{{ choice.detail }}</span>
        </li>
      </ul>
    </div>
    <NodeHelp v-if="current?.definition" class="about" :definition="current.definition" linked @mousedown.prevent />
  </div>
</template>

<style scoped>
.picker {
  position: fixed;
  top: clamp(8px, var(--y) - 20px, 100vh - 348px);
  left: clamp(8px, var(--x) - 20px, 100vw - 610px);
  display: flex;
  max-height: 340px;
  overflow: hidden;
}
.search {
  display: flex;
  flex-direction: column;
  gap: 6px;
  width: 300px;
  padding: 8px;
}
input {
  flex: none;
}
ul {
  padding: 0;
  overflow-y: auto;
}
li {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 26px;
  padding: 0 8px;
  border-radius: 5px;
  cursor: pointer;
}
li[aria-selected='true'] {
  background: var(--hover);
}
li .hint {
  flex: none;
  margin-left: auto;
}
.about {
  width: 300px;
  overflow: hidden;
  border-left: 1px solid var(--line);
  mask-image: linear-gradient(black 310px, transparent 340px);
}
</style>
