<script setup lang="ts">
import { computed, defineAsyncComponent, useId } from 'vue'
import { commaWarning, isNumberList } from '../../graph/number-list'
import { paramTitle, type ParamSpec } from '../../graph/param'
import { isTable } from '../../graph/table-param'
import { unitOf } from '../../graph/units/systems'
import { socketsOfParam } from '../../graph/wiring'
import { formatNumber } from '../../plot/format'
import { setParam } from '../model/edits'
import { useDraft } from '../stores/draft'
import ParamControl from './ParamControl.vue'
import ParamSlider from './ParamSlider.vue'
import WireList from './WireList.vue'

const TableField = defineAsyncComponent(() => import('./TableField.vue'))

const { node, name, spec, stored, dimension } = defineProps<{
  node: string
  name: string
  spec: ParamSpec
  stored: unknown
  dimension?: string
}>()
const draft = useDraft()
const id = useId()

const isWired = (socket: string): boolean => draft.level.connections.some(({ to }) => to === `${node}.${socket}`)
const wired = computed(() => isWired(name))
const sockets = computed(() => [...new Set([...socketsOfParam(name, spec), ...(wired.value ? [name] : [])])])
const unit = computed(() => unitOf(draft.graph.units, dimension))

/** Its name on the outside of the group that it is in. */
const port = computed(
  () => Object.entries(draft.group?.params ?? {}).find(([, ends]) => ends.includes(`${node}.${name}`))?.[0],
)

/** The error in the value, or else the result of its formulas. */
const evaluated = computed((): { fault?: string; equals?: string } => {
  const { task, socket } = draft.behind(node, 'params', name)
  const values = [task?.params[socket]].flat()
  const isComputed =
    [stored].flat().some((each) => typeof each === 'string') && values.every((each) => typeof each === 'number')
  const equals = isComputed ? `${values.map((value) => formatNumber(value, 7)).join(', ')} ${unit.value}` : undefined
  return { fault: task && Object.hasOwn(task.faults, socket) ? task.faults[socket] : undefined, equals }
})
const warning = computed(() => isNumberList(spec) && commaWarning(name, String(stored)))
</script>

<template>
  <div class="param" :data-param="name">
    <label :for="id">
      {{ paramTitle(name, spec) }}
      <span v-if="dimension && dimension !== 'any'" :class="unit ? 'unit' : 'dimension'">{{ unit || dimension }}</span>
    </label>
    <TableField
      v-if="isTable(spec) && typeof stored === 'string'"
      :id
      :node
      :name
      :text="stored"
      :columns="spec.columns"
      :has-units="dimension !== undefined"
    />
    <ParamControl
      v-else-if="!wired"
      :id
      :name
      :spec
      :stored
      :wired="sockets.map(isWired)"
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
    <WireList v-if="sockets.length > 0" :node :sockets :name class="wide" />
    <p v-if="port" class="hint wide">The group shows it as {{ port }}. This is its default.</p>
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
.unit,
.dimension {
  display: inline-block;
  color: var(--muted);
  font-size: 11px;
  font-weight: 400;
}
.dimension {
  font-style: italic;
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
