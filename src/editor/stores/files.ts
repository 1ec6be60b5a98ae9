import pLimit from 'p-limit'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { faultOf } from '../../graph/fault'
import { EMPTY_GRAPH, type Graph } from '../../graph/graph'
import { writeGraph } from '../../graph/write-graph'
import { fileStem } from '../../plot/file-name'
import type { Workload } from '../../runtime/workload'
import { download } from '../model/download'
import { FIRST_VISIT, readExample } from '../model/examples'
import { readGraph } from '../model/lazy-read'
import { withPositions } from '../model/lazy-tidy'
import { definitions } from '../model/library'
import { graphOfFragment, hasGraph, hasOurGraph } from '../sharing/link'
import { measureWorkload } from '../solver/measure'
import type { DropTarget } from '../storage/open-files'
import * as storedGraphs from '../storage/stored-graphs'
import { useAutosave, type Origin } from './autosave'
import { useDraft } from './draft'
import { useNotice } from './notice'
import { useSolution } from './solution'

export type Decision = 'save' | 'discard' | 'cancel'

const wasReloaded = (): boolean =>
  performance.getEntriesByType('navigation').some((entry) => (entry as PerformanceNavigationTiming).type === 'reload')

/**
 * Opens and saves graphs. The user is asked before changes that are neither in the browser's storage nor in a file are
 * replaced.
 */
export const useFiles = defineStore('files', () => {
  const [draft, solution, notice, autosave] = [useDraft(), useSolution(), useNotice(), useAutosave()]
  /** Set while the user is being asked. */
  const decide = shallowRef<(decision: Decision) => void>()
  /** The workload of a graph that was opened and is too large to run automatically. */
  const waiting = shallowRef<Workload>()
  const measured = shallowRef<Graph>()
  /** Whether the draft has just been opened, and may still run automatically. */
  const measuring = computed(() => measured.value === draft.graph)
  const atRisk = computed(() => draft.unsaved && autosave.behind)

  function save(): void {
    const { graph } = draft
    download(`${fileStem(graph.title ?? '', 'graph')}.json`, writeGraph(graph, definitions), 'application/json')
    draft.markSaved()
  }

  async function replaceWith(given: Graph, origin: Origin = {}): Promise<boolean> {
    const graph = await withPositions(given)
    await autosave.flush()
    if (atRisk.value) {
      const decision = await new Promise<Decision>((resolve) => (decide.value = resolve))
      decide.value = undefined
      if (decision === 'cancel') return false
      if (decision === 'save') save()
    }
    await solution.clear()
    // The user may have made more changes meanwhile.
    await autosave.flush()
    notice.dismiss()
    waiting.value = undefined
    draft.open(graph)
    autosave.begin(origin)
    return true
  }

  async function runIfSmall(): Promise<void> {
    const graph = (measured.value = draft.graph)
    const size = await measureWorkload(graph)
      .catch((error: unknown) => notice.show('The solver could not be started', faultOf(error, null).text))
      .finally(() => (measured.value = undefined))
    if (draft.graph !== graph || solution.running || solution.outcome || !size) return
    if (size.large) waiting.value = size
    else await solution.run()
  }

  /** Opens a graph of unknown size. It runs at once only if it is small and has no faults. */
  async function openUnknown(what: string, read: () => Promise<unknown>, origin?: Origin): Promise<boolean> {
    try {
      if (!(await replaceWith(await readGraph(await read()), origin))) return false
    } catch (error) {
      notice.show(`Cannot open ${what}`, faultOf(error, null).text)
      return false
    }
    void runIfSmall()
    return true
  }

  async function openAndRun(graph: Graph, origin?: Origin): Promise<void> {
    if (await replaceWith(graph, origin)) void solution.run()
  }

  const openExample = async (example: string): Promise<void> => openAndRun(await readExample(example), { example })

  const openKept = (entry: storedGraphs.Entry): Promise<boolean> =>
    openUnknown(entry.title || 'the kept graph', async () => (await storedGraphs.textOf(entry)) ?? '', { entry })

  async function openFiles(files: readonly File[], target: DropTarget = {}): Promise<void> {
    const opener = await import('../storage/open-files').catch(() =>
      notice.show('Cannot open files', 'The code for that did not load. Reload the page.'),
    )
    await opener?.openFiles(files, target, (name, graph) => openUnknown(name, async () => graph))
  }

  /**
   * Removes the link from the address, or a reload would open it again and lose later changes. An embedded editor must
   * not change its host's address, so there a reload ignores the link.
   */
  async function openLink(embedded: boolean): Promise<boolean> {
    const fragment = location.hash
    if (!(embedded ? hasOurGraph : hasGraph)(fragment)) return false
    if (!embedded) history.replaceState(null, '', location.pathname + location.search)
    return openUnknown('this link', async () => graphOfFragment(fragment))
  }

  async function openAtStart(initial: unknown, embedded: boolean): Promise<void> {
    if (!(embedded && wasReloaded()) && (await openLink(embedded))) return
    if (initial !== undefined) return void (await openUnknown('the graph', async () => initial))
    const refusal = notice.current
    const { entry, example } = await autosave.lastShown()
    const opened = entry && (await openKept(entry))
    const reason = refusal ?? notice.current
    if (!opened) await openExample(example ?? FIRST_VISIT)
    if (reason) notice.show(reason.title, reason.text)
  }

  // Reading takes time, so a quick opening would overtake a slow one that was asked for before it.
  const inTurn = pLimit(1)
  return {
    decide,
    waiting,
    measuring,
    atRisk,
    save,
    openEmpty: () => inTurn(replaceWith, EMPTY_GRAPH),
    openStart: (graph: Graph) => inTurn(openAndRun, graph),
    openExample: (example: string) => inTurn(openExample, example),
    openKept: (entry: storedGraphs.Entry) => inTurn(openKept, entry),
    openFiles: (files: readonly File[], target?: DropTarget) => inTurn(openFiles, files, target),
    openLink: (embedded: boolean) => inTurn(openLink, embedded),
    openAtStart: (initial: unknown, embedded: boolean) => inTurn(openAtStart, initial, embedded),
  }
})
