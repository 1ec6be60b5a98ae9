<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { storedParams } from '../../graph/catalogue'
import type { Graph } from '../../graph/graph'
import { isTable } from '../../graph/table-param'
import { joinRows } from '../../graph/table/rows'
import { cellsOfTable } from '../../graph/table/unit-cells'
import { setParam } from '../model/edits'
import { catalogue } from '../model/library'
import { renumbered, withBlock, withPasted, type Rows } from '../model/table-edits'
import { useDraft } from '../stores/draft'
import TextField from './TextField.vue'

/** In pixels. Only the rows in sight are in the page, so that a table may have thousands. */
const ROW = 22
const [SHOWN, SPARE] = [9, 4]

const { node, name, text, columns, hasUnits } = defineProps<{
  id: string
  node: string
  name: string
  text: string
  columns: readonly string[]
  hasUnits: boolean
}>()
const draft = useDraft()
const scroller = useTemplateRef('scroller')
const [asText, scrolled] = [ref(false), ref(0)]

// What is being typed stays as it is, even where the text that it makes would be split in another way.
const rows = shallowRef<Rows>([])
let written: string | undefined
watch(
  () => text,
  () => {
    if (text !== written)
      rows.value = cellsOfTable(
        text,
        columns,
        hasUnits ? draft.graph.units : undefined,
        draft.tasks.get(draft.taskId(node))?.named,
      )
    written = undefined
  },
  { immediate: true },
)

const headings = computed(() => [...columns.map((column) => column.replace('?', '')), 'group'])
/** The last row is empty, and typing there adds one. */
const inSight = computed(() => {
  const first = Math.max(0, Math.min(Math.floor(scrolled.value / ROW), rows.value.length - SHOWN) - SPARE)
  return Array.from({ length: Math.min(SHOWN + 2 * SPARE, rows.value.length + 1 - first) }, (_, k) => first + k)
})

function cellAt(row: number, column: number): string {
  const cells = rows.value[row] ?? []
  return column < columns.length ? (cells[column] ?? '') : cells.slice(column).join(' ')
}

function write(changed: Rows, also: (graph: Graph) => Graph = (graph) => graph): void {
  rows.value = changed
  const joined = (written = joinRows(
    changed.slice(0, changed.findLastIndex((cells) => cells.some(Boolean)) + 1),
    columns,
  ))
  draft.edit((graph) => also(setParam(graph, node, name, joined)))
}

// All that is typed during one visit to a cell is undone together.
let visit = Symbol()
function enter(): void {
  visit = Symbol()
}

function type(row: number, column: number, { target }: Event): void {
  const changed = withBlock(rows.value, row, column, [[(target as HTMLInputElement).value]])
  const tidy = column < columns.length ? changed : changed.with(row, changed[row].slice(0, column + 1))
  draft.asOneStep(visit, () => write(tidy))
}

function paste(row: number, column: number, event: ClipboardEvent): void {
  event.stopPropagation()
  const pasted = withPasted(rows.value, row, column, event.clipboardData?.getData('text/plain') ?? '', columns)
  if (!pasted) return
  event.preventDefault()
  write(pasted)
  enter()
}

function remove(row: number, column: number = 0): void {
  const owner = draft.nodes.get(node)
  const definition = owner && catalogue.get(owner.type)
  if (!definition || row >= rows.value.length) return
  const stored = storedParams(owner, definition)
  write(rows.value.toSpliced(row, 1), (graph) =>
    Object.entries(definition.params).reduce(
      (edited, [other, spec]) =>
        isTable(spec) && spec.refersTo === name
          ? setParam(edited, node, other, renumbered(String(stored[other]), spec.columns, row + 1))
          : edited,
      graph,
    ),
  )
  enter()
  void focus(row, column)
}

async function focus(wanted: number, column: number): Promise<void> {
  const row = Math.max(0, Math.min(wanted, rows.value.length))
  await nextTick()
  if (!scroller.value) return
  const top = Math.min(Math.max(scroller.value.scrollTop, (row + 1 - SHOWN) * ROW), row * ROW)
  scrolled.value = scroller.value.scrollTop = top
  await nextTick()
  const input = scroller.value.querySelector<HTMLInputElement>(`[data-cell="${row} ${column}"]`)
  input?.focus()
  input?.select()
}

function press(row: number, column: number, event: KeyboardEvent): void {
  const { selectionStart, selectionEnd, value } = event.target as HTMLInputElement
  const action = {
    ArrowUp: () => focus(row - 1, column),
    ArrowDown: () => focus(row + 1, column),
    ArrowLeft: selectionEnd === 0 && column > 0 && (() => focus(row, column - 1)),
    ArrowRight: selectionStart === value.length && column < columns.length && (() => focus(row, column + 1)),
    PageUp: () => focus(row - SHOWN, column),
    PageDown: () => focus(row + SHOWN, column),
    Enter: () => focus(row + 1, row + 1 < rows.value.length ? column : 0),
    'ctrl+Home': () => focus(0, column),
    'ctrl+End': () => focus(Infinity, column),
    'ctrl+Delete': () => remove(row, column),
  }[`${event.ctrlKey || event.metaKey ? 'ctrl+' : ''}${event.key}`]
  if (!action || event.shiftKey || event.altKey || event.isComposing) return
  event.preventDefault()
  void action()
}
</script>

<template>
  <button type="button" class="switch hint" @click="asText = !asText">{{ asText ? 'Show grid' : 'Show text' }}</button>
  <TextField
    v-if="asText"
    :id
    class="whole"
    multiline
    :text
    @edit="(typed) => draft.edit(setParam, node, name, typed)"
  />
  <div
    v-else
    class="grid whole"
    role="table"
    :aria-label="name"
    :aria-rowcount="rows.length + 2"
    :style="{ '--digits': String(rows.length).length, '--row': `${ROW}px` }"
  >
    <div role="row" class="head" aria-rowindex="1">
      <span role="columnheader">#</span>
      <span v-for="heading in headings" :key="heading" role="columnheader">{{ heading }}</span>
      <span class="end" />
    </div>
    <div
      ref="scroller"
      class="scroller"
      role="rowgroup"
      :style="{ maxHeight: `${(SHOWN + 0.5) * ROW}px` }"
      @scroll="scrolled = scroller?.scrollTop ?? 0"
      @vue:mounted="scrolled = 0"
    >
      <div :style="{ height: `${(rows.length + 1) * ROW}px`, paddingTop: `${inSight[0] * ROW}px` }">
        <div v-for="row in inSight" :key="row" role="row" :aria-rowindex="row + 2">
          <span role="rowheader">{{ row < rows.length ? row + 1 : '+' }}</span>
          <span
            v-for="(heading, column) in headings"
            :key="column"
            role="cell"
            :class="{ long: cellAt(row, column).length > 6 }"
          >
            <input
              :id="row === inSight[0] && column === 0 ? id : undefined"
              :data-cell="`${row} ${column}`"
              :value="cellAt(row, column)"
              :title="cellAt(row, column)"
              :aria-label="`${name} row ${row + 1} ${heading}`"
              spellcheck="false"
              autocomplete="off"
              @focus="enter"
              @input="type(row, column, $event)"
              @paste="paste(row, column, $event)"
              @keydown="press(row, column, $event)"
            />
          </span>
          <span role="cell" class="end">
            <button
              v-if="row < rows.length"
              type="button"
              tabindex="-1"
              title="Delete the row (Ctrl+Delete)"
              :aria-label="`Delete ${name} row ${row + 1}`"
              @click="remove(row)"
            >
              <X :size="12" />
            </button>
          </span>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.whole {
  grid-column: 1 / -1;
}
textarea.whole {
  max-height: 220px;
}
.switch {
  justify-self: end;
  color: var(--accent);
}
.grid {
  overflow: hidden;
  border: 1px solid var(--line-strong);
  border-radius: 6px;
  background: var(--field);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
.head,
.scroller {
  overflow: hidden auto;
  scrollbar-gutter: stable;
  scrollbar-width: thin;
  overflow-anchor: none;
}
[role='row'] {
  display: flex;
  height: var(--row);
  border-bottom: 1px solid var(--line);
  line-height: calc(var(--row) - 1px);
}
[role='row'] > * {
  flex: 1;
  min-width: 0;
}
[role='row'] > .long:focus-within {
  flex: 6;
}
[role='row'] > .end {
  flex: 0 0 18px;
}
.head {
  overflow: hidden;
  background: var(--hover);
}
[role$='header'] {
  text-indent: 4px;
  color: var(--muted);
  font-size: 11px;
}
[role$='header']:first-child {
  flex: 0 0 calc(var(--digits) * 1ch + 9px);
  padding-right: 4px;
  text-indent: 0;
  text-align: right;
}
[role='cell'] {
  display: flex;
}
input {
  width: 100%;
  min-width: 0;
  padding: 0 3px;
  border: 0;
  border-left: 1px solid var(--line);
  background: none;
  outline-offset: -2px;
  text-overflow: ellipsis;
}
[role='cell'] button {
  display: grid;
  flex: 1;
  place-items: center;
  color: var(--muted);
}
[role='cell'] button:hover {
  color: var(--error);
}
</style>
