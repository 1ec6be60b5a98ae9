<script setup lang="ts">
import { Grid3x3, Wind } from '@lucide/vue'
import type { Field } from '../../graph/solution'
import { formatNumber } from '../../plot/format'
import IconButton from '../shell/IconButton.vue'
import { COMPONENTS } from './colours'
import type { Display } from './settings'
import type { ResultPicture } from './use-result-picture'

const SCALES = [0, 1, 2, 5, 10, 100, 1000]

defineProps<{ picture: ResultPicture; fields: readonly Field[] }>()
const display = defineModel<Display>({ required: true })
</script>

<template>
  <select
    class="field"
    aria-label="Field"
    :value="picture.field.name"
    @change="display.field = ($event.target as HTMLSelectElement).value"
  >
    <option v-for="{ name } in fields" :key="name">{{ name }}</option>
  </select>
  <select v-if="picture.field.components > 1" v-model="display.component" class="field" aria-label="Component">
    <option v-for="component in COMPONENTS" :key="component">{{ component }}</option>
  </select>
  <select
    v-if="picture.scale !== undefined"
    v-model="display.scale"
    class="field"
    aria-label="Scale of the deformation"
  >
    <option value="auto">auto{{ display.scale === 'auto' ? ` × ${formatNumber(picture.scale)}` : '' }}</option>
    <option v-for="scale in SCALES" :key="scale" :value="scale">× {{ scale }}</option>
  </select>
  <IconButton
    v-else
    :icon="Wind"
    label="Streamlines"
    :aria-pressed="display.streamlines"
    @click="display.streamlines = !display.streamlines"
  />
  <IconButton
    :icon="Grid3x3"
    label="Cell edges"
    :aria-pressed="picture.edges"
    @click="display.edges = !picture.edges"
  />
  <template v-if="picture.shape.isVolume">
    <select v-model="display.cutAxis" class="field" aria-label="Cut plane">
      <option v-for="(text, i) in ['no cut', 'cut x', 'cut y', 'cut z']" :key="i" :value="i - 1">{{ text }}</option>
    </select>
    <input
      v-if="picture.cut"
      v-model.number="display.cutFraction"
      type="range"
      min="0.01"
      max="0.99"
      step="0.01"
      aria-label="Place of the cut"
    />
  </template>
</template>
