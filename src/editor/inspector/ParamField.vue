<script setup lang="ts">
import { computed, defineAsyncComponent, useId } from 'vue'
import { evaluateParam } from '../../graph/evaluate-param'
import { faultOf } from '../../graph/fault'
import { commaWarning, isNumberList } from '../../graph/number-list'
import type { ParamSpec } from '../../graph/param'
import { isTable } from '../../graph/table-param'
import { formatNumber } from '../../plot/format'
import { setParam } from '../model/edits'
import { paramWords } from '../model/param-text'
import { useDraft } from '../stores/draft'
import ParamControl from './ParamControl.vue'
import ParamSlider from './ParamSlider.vue'
import WireList from './WireList.vue'

const TableField = defineAsyncComponent(() => import('./TableField.vue'))

const { node, name, spec, stored } = defineProps<{ node: string; name: string; spec: ParamSpec; stored: unknown }>()
const draft = useDraft()
const id = useId()

const wired = computed(() => draft.graph.connections.some(({ to }) => to === `${node}.${name}`))

/** The error in the value, or else the result of its formula. */
const evaluated = computed((): { fault?: string; equals?: string } => {
  try {
    const value = wired.value ? undefined : evaluateParam(name, spec, stored)
    return typeof value === 'number' && typeof stored === 'string' ? { equals: formatNumber(value, 7) } : {}
  } catch (error) {
    return { fault: faultOf(error, node).text }
  }
})
const warning = computed(() => isNumberList(spec) && commaWarning(name, String(stored)))
</script>

<template>
  <div class="param" :data-param="name">
    <label :for="id">
      {{ paramWords(name) }}
      <span v-if="'dimension' in spec && spec.dimension" class="dimension">{{ spec.dimension }}</span>
    </label>
    <TableField
      v-if="isTable(spec) && typeof stored === 'string'"
      :id
      :node
      :name
      :text="stored"
      :columns="spec.columns"
    />
    <ParamControl
      v-else-if="!wired"
      :id
      :name
      :spec
      :stored
      :invalid="evaluated.fault !== undefined"
      @edit="(value) => draft.edit(setParam, node, name, value)"
    />
    <ParamSlider
      v-if="spec.kind === 'number' && spec.main && !wired && typeof stored === 'number'"
      class="wide"
      :node
      :name
      :spec
      :value="stored"
    />
    <WireList v-if="spec.kind === 'number' || wired" :to="`${node}.${name}`" class="wide" />
    <p v-if="evaluated.fault" class="hint wide fault">{{ evaluated.fault }}</p>
    <p v-else-if="warning" class="hint wide warning">{{ warning }}</p>
    <p v-else class="hint wide">
      <span v-if="evaluated.equals" class="equals">= {{ evaluated.equals }}</span>
      {{ spec.help }}
    </p>
  </div>
</template>

<style scoped>
.param {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 118px;
  align-items: center;
  gap: 3px 8px;
}
label {
  font-weight: 550;
}
label::first-letter {
  text-transform: uppercase;
}
.dimension {
  display: inline-block;
  color: var(--muted);
  font-size: 11px;
  font-style: italic;
  font-weight: 400;
}
.wide {
  grid-column: 1 / -1;
}
.fault {
  color: var(--error);
}
.warning {
  color: var(--warning);
}
.equals {
  float: right;
  margin-left: 8px;
  color: var(--text);
}
</style>
