import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Graph } from '../../graph/graph'
import { writeGraph } from '../../graph/write-graph'
import { definitions } from '../model/library'
import * as shelf from '../storage/shelf'
import { useDraft } from './draft'

/** In this tab's own storage: the entry that it shows, or the name of its example. */
const SHOWN = 'equipath/shown'

export interface Origin {
  readonly entry?: shelf.Entry
  readonly example?: string
}

/** Keeps every change of the draft in the browser, at once. An example is kept from its first change on. */
export const useAutosave = defineStore('autosave', () => {
  const draft = useDraft()
  /** The last graph that is safe. */
  const kept = shallowRef<Graph>(draft.graph)
  const failed = ref(false)
  let entry: shelf.Entry | undefined
  let writing = Promise.resolve()

  const behind = computed(() => draft.graph !== kept.value)

  async function write(): Promise<void> {
    const { graph, generation } = draft
    if (!behind.value) return
    try {
      const written = await shelf.put(
        entry,
        { title: graph.title ?? '', nodes: graph.nodes.length },
        writeGraph(graph, definitions),
      )
      failed.value = false
      if (generation !== draft.generation) return
      ;[entry, kept.value] = [written, graph]
      remember({ id: entry.id })
    } catch {
      failed.value = true
    }
  }

  /** Resolves when the draft is kept, or cannot be. Changes made during a write are written together after it. */
  const flush = (): Promise<void> => (writing = writing.then(write))
  watch(() => draft.graph, flush)

  /** The draft has just been opened. One that came from a file or a link is kept now. */
  function begin(origin: Origin): void {
    entry = origin.entry
    remember({ id: entry?.id, example: origin.example })
    if (entry || origin.example || draft.graph.nodes.length === 0) kept.value = draft.graph
  }

  /** What this tab showed before a reload, or else the graph that was changed last. */
  async function lastShown(): Promise<Origin> {
    try {
      const entries = await shelf.list()
      const shown = JSON.parse(sessionStorage.getItem(SHOWN) ?? '{}') as { id?: string; example?: string }
      return shown.example ? shown : { entry: entries.find(({ id }) => id === shown.id) ?? entries.at(0) }
    } catch {
      failed.value = true
      return {}
    }
  }

  function remember(shown: { id?: string; example?: string }): void {
    try {
      sessionStorage.setItem(SHOWN, JSON.stringify(shown))
    } catch {
      // A reload then opens the graph that was changed last, and loses nothing.
    }
  }

  return { failed, behind, flush, begin, lastShown }
})
