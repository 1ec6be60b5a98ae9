import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { outline as definition, OUTLINE_TABLES } from '../../../nodes/mesh/outline'
import { storedParams } from '../../graph/catalogue'
import { abridgeFiles, contentOf, isEmbeddedFile } from '../../graph/embedded-file'
import { faultOf } from '../../graph/fault'
import type { Graph } from '../../graph/graph'
import { readRows } from '../../graph/table/read-rows'
import { joinRows } from '../../graph/table/rows'
import { cellsOfTable } from '../../graph/table/unit-cells'
import { faultsOf, type Fault } from '../../mesh/outline/faults'
import { outlineOf, withRegions, type Outline, type Row } from '../../mesh/outline/outline'
import { setParam } from '../model/edits'
import { useDraft } from '../stores/draft'
import { itemsOf, TABLES, type Item, type TableName, type Tables } from './sketch'
import { filledAfter, tablesOf, withAliasesKept, withNamesKept } from './sketch-edits'

export interface Sketch {
  readonly tables: Tables
  /** While a table has an error, this is the last outline that could be read. */
  readonly outline: Outline
  readonly items: readonly Item[]
  readonly faults: readonly Fault[]
  /** Whether the outline is current. Only then can it be edited by pointing. */
  readonly isReadable: boolean
  readonly isFromFile: boolean
  /** The key of the selected item. */
  chosen?: string
  readonly selected?: Item
  /** Writes of the same `step` are undone together. */
  write(tables: Tables, step?: symbol): void
  /** Writes a change of places or arcs, under which the sides keep the names that the graph uses. */
  reshape(tables: Tables, step?: symbol): void
  /** The tables, ready for a row to be added or deleted at an item. */
  renumberable(item: Item): Tables
  /** Whether the hole or cut-out of this name is meshed, as a region. */
  setFilled(hole: string, isFilled: boolean): void
  copyFileIntoTables(): void
}

const byTable = <Value>(make: (name: TableName) => Value): Record<TableName, Value> =>
  Object.fromEntries(TABLES.map((name) => [name, make(name)])) as Record<TableName, Value>

/** The outline of a `mesh.outline` node. The graph holds it, so the drawing and the tables cannot differ. */
export function useSketch(id: string): Sketch {
  const draft = useDraft()
  const stored = computed(() => {
    const node = draft.nodes.get(id)
    return node ? storedParams(node, definition) : {}
  })
  const task = computed(() => draft.tasks.get(draft.taskId(id)))
  /** With numbers in place of units and named values, as far as they are known before a run. */
  const params = computed(() => ({ ...stored.value, ...task.value?.plain, ...task.value?.params }))
  const tables = computed(() =>
    byTable((name) =>
      cellsOfTable(String(stored.value[name]), OUTLINE_TABLES[name].columns, draft.graph.units, task.value?.named),
    ),
  )
  const isFromFile = computed(() => Boolean(stored.value.file))

  const read = shallowRef({
    outline: outlineOf([], [], []),
    loops: { cutouts: [] as number[], regions: [] as number[] },
  })
  const unreadable = ref<string>()

  function rowsOf(name: TableName): Row[] {
    const { faults, pending } = task.value ?? {}
    if (faults?.[name]) throw new Error(faults[name])
    if (pending?.includes(name)) throw new Error('This outline depends on a list of values, so edit it in the tables.')
    const text = String(params.value[name])
    return text.trim() ? readRows(name, text, OUTLINE_TABLES[name].columns, () => {}) : []
  }

  /** `cutouts` gives the cut-out of each row in that table. */
  function readRegions(shape: Outline, cutouts: number[]): typeof read.value {
    const rows = rowsOf('regions')
    const outline = withRegions(shape, rows, String(params.value.fill))
    return { outline, loops: { cutouts, regions: rows.map(({ values }) => values[0]) } }
  }

  function readTables(): typeof read.value {
    const [points, holes, cutouts] = [rowsOf('points'), rowsOf('holes'), rowsOf('cutouts')]
    return readRegions(
      outlineOf(points, holes, cutouts),
      cutouts.map(({ values }) => values[0]),
    )
  }

  async function readFile(): Promise<typeof read.value> {
    const { file, layers, scale } = { ...params.value, file: stored.value.file } as Record<string, unknown>
    if (!isEmbeddedFile(file)) throw new Error('Choose the file, to see its outline.')
    const { readDrawing } = await import('../../mesh/outline/files/read-drawing')
    const outline = readDrawing(contentOf(file), { layers: String(layers), scale: Number(scale) || 1 }, () => {})
    return readRegions(
      outline,
      [...outline.cutouts].flatMap(([number, corners]) => corners.map(() => number)),
    )
  }

  watch(
    () =>
      JSON.stringify(
        [stored.value.file, ...[...TABLES, 'fill', 'layers', 'scale'].map((name) => params.value[name])],
        abridgeFiles,
      ),
    async (_, __, onCleanup) => {
      let isCurrent = true
      onCleanup(() => (isCurrent = false))
      try {
        const next = isFromFile.value ? await readFile() : readTables()
        if (isCurrent) [read.value, unreadable.value] = [next, undefined]
      } catch (error) {
        if (isCurrent) unreadable.value = faultOf(error, id).text
      }
    },
    { immediate: true, flush: 'sync' },
  )

  const outline = computed(() => read.value.outline)
  const items = computed(() => itemsOf(outline.value, read.value.loops))
  const chosen = ref<string>()

  const withTables = (graph: Graph, edited: Tables): Graph =>
    TABLES.filter((name) => edited[name] !== tables.value[name]).reduce(
      (before, name) => setParam(before, id, name, joinRows(edited[name], OUTLINE_TABLES[name].columns)),
      graph,
    )

  const withFilled = (graph: Graph, names: readonly string[]): Graph => setParam(graph, id, 'fill', names.join(', '))

  function isUsed(name: string): boolean {
    const others = draft.level.nodes
      .filter((node) => node.id !== id)
      .flatMap((node) => Object.values(node.params ?? {}))
    return [stored.value.fill, ...others].some(
      (value) => typeof value === 'string' && value.split(/\W+/).includes(name),
    )
  }

  const sketch = reactive({
    tables,
    outline,
    items,
    faults: computed(() => (unreadable.value ? [{ text: unreadable.value }] : faultsOf(outline.value))),
    isReadable: computed(() => !unreadable.value),
    isFromFile,
    chosen,
    selected: computed(() => items.value.find(({ key }) => key === chosen.value)),
    write(edited: Tables, step: symbol = Symbol()): void {
      const before = outline.value
      draft.asOneStep(step, () => draft.edit(withTables, edited))
      const filled = filledAfter(before, outline.value)
      if (filled.join() !== (outline.value.filled ?? []).join())
        draft.asOneStep(step, () => draft.edit(withFilled, filled))
    },
    reshape(edited: Tables, step: symbol = Symbol()): void {
      const before = items.value
      sketch.write(edited, step)
      const kept = withAliasesKept(tables.value, before, items.value, isUsed)
      if (kept !== tables.value) sketch.write(kept, step)
    },
    renumberable: (item: Item) => withNamesKept(tables.value, items.value, item, isUsed),
    setFilled(hole: string, isFilled: boolean): void {
      const others = (outline.value.filled ?? []).filter((name) => name !== hole)
      draft.edit(withFilled, isFilled ? [...others, hole] : others)
    },
    copyFileIntoTables(): void {
      draft.edit((graph) =>
        setParam(withTables(graph, { ...tables.value, ...tablesOf(outline.value) }), id, 'file', ''),
      )
    },
  })
  return sketch
}
