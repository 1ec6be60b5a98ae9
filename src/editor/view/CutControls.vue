<script setup lang="ts">
import { FlipHorizontal2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { formatNumber } from '../../plot/format'
import IconButton from '../shell/IconButton.vue'
import { parseNormal, type Cut } from './cut'
import { withoutNoise } from './quantities'
import { CUT_STEP, type Display } from './settings'
import type { Shape } from './shape'

const { cut, shape } = defineProps<{ cut: Cut; shape: Shape }>()
const display = defineModel<Display>({ required: true })

const typed = ref(display.value.cutNormal.join(', '))
const isValid = computed(() => parseNormal(typed.value) !== undefined)

function type(text: string): void {
  typed.value = text
  display.value.cutNormal = parseNormal(text) ?? display.value.cutNormal
}

const reading = computed(() => {
  const { cutAxis, cutFraction } = display.value
  if (cutAxis > 2) return `${Math.round(100 * cutFraction)} %`
  const place = shape.unplace(cut.normal.map((x) => x * cut.level))[cutAxis]
  return `${'xyz'[cutAxis]} = ${formatNumber(withoutNoise(place, shape.size))}`
})
</script>

<template>
  <div class="toolbar cut" role="group" aria-label="Cut">
    <input
      v-if="display.cutAxis > 2"
      class="field normal"
      aria-label="Normal of the cut"
      title="The normal of the cut: its x, y and z"
      :value="typed"
      :aria-invalid="!isValid"
      @input="type(($event.target as HTMLInputElement).value)"
    />
    <p v-if="display.cutAxis > 2 && !isValid" class="fault ellipsis" role="alert">Give three numbers, not all 0.</p>
    <template v-else>
      <input
        v-model.number="display.cutFraction"
        type="range"
        :min="CUT_STEP"
        :max="1 - CUT_STEP"
        :step="CUT_STEP"
        aria-label="Place of the cut"
        :aria-valuetext="reading"
      />
      <span class="reading">{{ reading }}</span>
    </template>
    <IconButton
      :icon="FlipHorizontal2"
      label="Keep the other side"
      :aria-pressed="display.cutFlipped"
      @click="display.cutFlipped = !display.cutFlipped"
    />
  </div>
</template>

<style scoped>
.normal {
  flex: none;
  min-width: 84px;
}
[type='range'],
.fault {
  flex: 1 0 60px;
  width: 60px;
}
.fault {
  color: var(--error);
}
.reading {
  flex: none;
  min-width: 66px;
  font-variant-numeric: tabular-nums;
}
</style>
