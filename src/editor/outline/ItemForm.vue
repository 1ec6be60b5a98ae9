<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { unitOf } from '../../graph/units/systems'
import { lengthOf, radiusOf } from '../../mesh/outline/side'
import { formatNumber } from '../../plot/format'
import TextField from '../inspector/TextField.vue'
import { useDraft } from '../stores/draft'
import { useSketchContext } from './context'
import { columnOf, namingRows, type Field, type Item } from './sketch'
import { nameIn, withField, withName } from './sketch-edits'

const FIELDS: Record<Item['kind'], readonly Field[]> = {
  point: ['x', 'y'],
  side: ['arc', 'name'],
  hole: ['x', 'y', 'radius', 'name'],
}
const TITLES: Record<Field, string> = { x: 'x', y: 'y', arc: 'Arc', radius: 'Radius', name: 'Name' }

const [{ sketch, tools }, draft] = [useSketchContext(), useDraft()]

function textOf(item: Item, field: Field): string {
  if (field === 'name') return nameIn(sketch.tables, item.table, namingRows(sketch.items, item))
  return sketch.tables[item.table][item.row]?.[columnOf(item.table, field)] ?? ''
}

function edit(item: Item, field: Field, text: string): void {
  if (field === 'name') sketch.write(withName(sketch.tables, item.table, namingRows(sketch.items, item), text))
  else sketch.reshape(withField(sketch.tables, item.table, item.row, field, text))
}

/** A region's name can be given at its points too, since it belongs to no side. */
const fieldsOf = ({ kind, table }: Item): readonly Field[] =>
  kind === 'point' && table === 'regions' ? [...FIELDS.point, 'name'] : FIELDS[kind]

const fields = computed(() => {
  const item = sketch.selected
  const units = { name: '', arc: '°' } as Partial<Record<Field, string>>
  return (item ? fieldsOf(item).map((field) => ({ item, field })) : []).map(({ item, field }) => ({
    key: `${item.key} ${field}`,
    title: TITLES[field],
    unit: units[field] ?? unitOf(draft.graph.units, 'length'),
    text: textOf(item, field),
    placeholder: field === 'name' ? item.name : field === 'arc' ? 'straight' : '',
    write: (text: string) => edit(item, field, text),
  }))
})

const isFilled = computed({
  get: () => sketch.outline.filled?.includes(sketch.selected?.hole ?? '') ?? false,
  set: (value) => sketch.selected?.hole && sketch.setFilled(sketch.selected.hole, value),
})

const measures = computed(() => {
  if (sketch.selected?.kind !== 'side') return ''
  const { side } = sketch.selected
  return `Length ${formatNumber(lengthOf(side), 6)}${side.sweep ? `, radius ${formatNumber(radiusOf(side), 6)}` : ''}`
})
</script>

<template>
  <div class="form">
    <select v-model="sketch.chosen" class="field" aria-label="Selected">
      <option :value="undefined">Nothing selected</option>
      <option v-for="{ key, title } in sketch.items" :key :value="key">{{ title }}</option>
    </select>
    <label v-for="{ key, title, unit, text, placeholder, write } in fields" :key>
      <span
        >{{ title }} <span class="hint" aria-hidden="true">{{ unit }}</span></span
      >
      <TextField :text :placeholder @edit="write" />
    </label>
    <label v-if="sketch.selected?.hole" title="Mesh it too, as a region">
      <span>Filled</span>
      <input v-model="isFilled" type="checkbox" :disabled="!sketch.isReadable" />
    </label>
    <p v-if="measures" class="hint">{{ measures }}</p>
    <div v-if="sketch.selected" class="actions">
      <button v-if="sketch.selected.kind !== 'hole'" type="button" class="button outlined" @click="tools.addPoint()">
        <Plus :size="15" /> Add point
      </button>
      <button type="button" class="button outlined" :disabled="!tools.canRemove" @click="tools.remove">
        <Trash2 :size="15" /> Delete
      </button>
    </div>
  </div>
</template>

<style scoped>
.form {
  display: grid;
  gap: 6px;
}
label {
  display: grid;
  grid-template-columns: 76px minmax(0, 1fr);
  align-items: center;
  font-weight: 550;
}
label > * > *,
input {
  font-weight: 400;
}
[type='checkbox'] {
  justify-self: start;
  accent-color: var(--accent);
}
.actions {
  display: flex;
  gap: 6px;
}
</style>
