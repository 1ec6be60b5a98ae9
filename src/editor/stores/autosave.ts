import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Graph } from '../../graph/graph'
import { writeGraph } from '../../graph/write-graph'
import { definitions } from '../model/library'
import { markClosed, markOpen, openIds } from '../storage/open-entries'
import * as storedGraphs from '../storage/stored-graphs'
import { useDraft } from './draft'

/** In this tab's own storage: the entry that it shows, or the name of its example. */
const SHOWN = 'equipath/shown'

export interface Origin {
  readonly entry?: storedGraphs.Entry
  readonly example?: string
}

/** Keeps every change of the draft in the browser, at once. An example is kept from its first change on. */
export const useAutosave = defineStore('autosave', () => {
  const draft = useDraft()
  /** The last graph that was stored. */
  const kept = shallowRef<Graph>(draft.graph)
  const failed = ref(false)
  const entry = shallowRef<storedGraphs.Entry>()
  /** Whether another tab had the entry open first. It is then left to that tab, and the first change makes a new one. */
  let inherited = false
  /** The draft as it was opened. */
  let opened: Graph | undefined
  let writing = Promise.resolve()

  const behind = computed(() => draft.graph !== kept.value)

  async function claim(id: string | undefined, isNew: boolean = false): Promise<void> {
    await markClosed()
    if (id === undefined) return
    inherited = !isNew && ((await openIds())?.has(id) ?? true)
    markOpen(id)
  }

  async function write(): Promise<void> {
    const { graph, generation } = draft
    if (!behind.value) return
    try {
      const [summary, text] = [{ title: graph.title ?? '', nodes: graph.nodes.length }, writeGraph(graph, definitions)]
      // A file or a link that is opened again reuses its entry.
      const existing = graph === opened && !entry.value ? await storedGraphs.find(summary, text) : undefined
      const written = await storedGraphs.put(existing ?? (inherited ? undefined : entry.value), summary, text)
      failed.value = false
      if (generation !== draft.generation) return
      const moved = written.id !== entry.value?.id
      ;[entry.value, kept.value] = [written, graph]
      remember({ id: written.id })
      if (moved) await claim(written.id, written.id !== existing?.id)
    } catch {
      failed.value = true
    }
  }

  /**
   * Resolves when the draft has been stored, or storing has failed. Changes made during a write are written together
   * after it.
   */
  async function flush(): Promise<void> {
    do await (writing = writing.then(write))
    while (behind.value && !failed.value)
  }
  watch(() => draft.graph, flush)

  /** Call this when a draft has been opened. One from a file or a link is stored at once. */
  function begin(origin: Origin): void {
    opened = draft.graph
    entry.value = origin.entry
    writing = writing.then(() => claim(origin.entry?.id))
    remember({ id: origin.entry?.id, example: origin.example })
    if (origin.entry || origin.example || opened.nodes.length === 0) kept.value = opened
  }

  /** What this tab showed before a reload, or else the graph that was changed last. */
  async function lastShown(): Promise<Origin> {
    try {
      const entries = await storedGraphs.list()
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

  return { entry, failed, behind, flush, begin, lastShown }
})
