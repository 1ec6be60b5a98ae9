<script setup lang="ts">
import type { Field } from '../../graph/solution'
import { formatNumber } from '../../plot/format'
import { COMPONENTS } from './colours'
import { fieldTitle } from './quantities'
import type { Display } from './settings'
import type { ResultPicture } from './use-result-picture'

const SCALES = [0, 1, 2, 5, 10, 100, 1000]
const CUTS = ['no cut', 'cut x', 'cut y', 'cut z', 'oblique']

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
    <option v-for="{ name } in fields" :key="name" :value="name">{{ fieldTitle(name) }}</option>
  </select>
  <select v-if="picture.field.components > 1" v-model="display.component" class="field" aria-label="Component">
    <option v-for="component in COMPONENTS" :key="component">{{ component }}</option>
  </select>
  <select
    v-if="picture.scale !== undefined"
    v-model="display.scale"
    class="field scale"
    aria-label="Scale of the deformation"
  >
    <option value="auto">auto{{ display.scale === 'auto' ? ` × ${formatNumber(picture.scale)}` : '' }}</option>
    <option v-for="scale in SCALES" :key="scale" :value="scale">× {{ scale }}</option>
  </select>
  <select v-if="picture.shape.isVolume" v-model="display.cutAxis" class="field" aria-label="Cut plane">
    <option v-for="(text, i) in CUTS" :key="i" :value="i - 1">{{ text }}</option>
  </select>
</template>

<style scoped>
/* A deformation must never be read without its factor. */
.scale {
  flex: none;
}
</style>
