<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { paramTitle, type NumberSpec } from '../../graph/param'
import { setParam } from '../model/edits'
import { sliderRange } from '../model/slider-range'
import { useDraft } from '../stores/draft'
import { useLive } from '../stores/live'

const { node, name, spec, value } = defineProps<{ node: string; name: string; spec: NumberSpec; value: number }>()
const [draft, live] = [useDraft(), useLive()]

// The range follows a typed value, but must not change while the slider is dragged.
const centre = ref(value)
const range = computed(() => sliderRange(centre.value, spec))
let slid: number | undefined
let gesture = Symbol()
watch(
  () => value,
  () => value === slid || (centre.value = value),
)

/** This cannot wait for the focus event, which Firefox sends only after the first input of a drag. */
function begin(): void {
  gesture = Symbol()
}

function slide(event: Event): void {
  slid = (event.target as HTMLInputElement).valueAsNumber
  draft.asOneStep(gesture, () => draft.edit(setParam, node, name, slid))
  live.request()
}

/** Widens the range when the slider is released at its end. */
function widen(): void {
  if (Math.abs(value) >= Math.max(-range.value.min, range.value.max)) centre.value = value
}
</script>

<template>
  <input
    type="range"
    v-bind="range"
    :value
    :aria-label="`Slide ${paramTitle(name, { kind: 'number', ...spec }).toLowerCase()}`"
    :title="live.enabled ? 'Solves again as you slide' : 'Waits for Run, until the graph has solved within 3 s'"
    @pointerdown="begin"
    @blur="begin"
    @input="slide"
    @change="widen"
  />
</template>

<style scoped>
input {
  display: block;
  height: 18px;
  accent-color: var(--accent);
  cursor: ew-resize;
}
</style>
