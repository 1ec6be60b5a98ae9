import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { embedFile } from '../../graph/embedded-file'
import { faultOf } from '../../graph/fault'
import { EMPTY_GRAPH, type Graph } from '../../graph/graph'
import type { JobSize } from '../../graph/job-size'
import { checkFileSize, readGraph } from '../../graph/read-graph'
import { writeGraph } from '../../graph/write-graph'
import { fileStem } from '../../plot/file-name'
import { download } from '../model/download'
import { addNode, freeId } from '../model/edits'
import { FIRST_VISIT, readExample } from '../model/examples'
import { loadTidy, withPositions } from '../model/lazy-tidy'
import { catalogue, definitions } from '../model/library'
import { graphOfFragment, hasGraph } from '../sharing/link'
import { measureJob } from '../solver/measure'
import * as shelf from '../storage/shelf'
import { useAutosave, type Origin } from './autosave'
import { useDraft } from './draft'
import { useNotice } from './notice'
import { useSolution } from './solution'

export type Decision = 'save' | 'discard' | 'cancel'

/** Opening and saving. No graph takes the place of work that is neither kept by the browser nor in a file. */
export const useFiles = defineStore('files', () => {
  const [draft, solution, notice, autosave] = [useDraft(), useSolution(), useNotice(), useAutosave()]
  /** Set while the user is being asked. */
  const decide = shallowRef<(decision: Decision) => void>()
  /** The size of a job that was opened and is too large to start unasked. */
  const waiting = shallowRef<JobSize>()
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
    notice.dismiss()
    waiting.value = undefined
    draft.open(graph)
    autosave.begin(origin)
    return true
  }

  /** Opens a graph of unknown size. It runs at once only if it is small and has no faults. */
  async function openUnknown(what: string, read: () => Promise<unknown>, origin?: Origin): Promise<boolean> {
    try {
      if (!(await replaceWith(readGraph(await read()), origin))) return false
    } catch (error) {
      notice.show(`Cannot open ${what}`, faultOf(error, null).text)
      return false
    }
    const { graph } = draft
    void measureJob(graph).then((size) => {
      if (draft.graph !== graph || solution.running || solution.outcome || !size) return
      if (size.large) waiting.value = size
      else void solution.run()
    })
    return true
  }

  async function openEmpty(): Promise<void> {
    await replaceWith(EMPTY_GRAPH)
  }

  async function openExample(example: string): Promise<void> {
    if (await replaceWith(await readExample(example), { example })) await solution.run()
  }

  const openKept = (entry: shelf.Entry): Promise<boolean> =>
    openUnknown(entry.title || 'the kept graph', async () => (await shelf.textOf(entry)) ?? '', { entry })

  /** A graph file takes the draft's place. A mesh or a table is added to it, in the node that reads such files. */
  async function openFile(file: File): Promise<void> {
    const readers = definitions.flatMap(({ type, params }) =>
      Object.entries(params).flatMap(([name, spec]) =>
        spec.kind === 'file' ? { type, name, accept: spec.accept } : [],
      ),
    )
    const reader = readers.find(({ accept }) => accept.some((ending) => file.name.toLowerCase().endsWith(ending)))
    try {
      checkFileSize(file.size)
      if (!reader) return void (await openUnknown(file.name, () => file.text()))
      const params = { [reader.name]: embedFile(file.name, new Uint8Array(await file.arrayBuffer())) }
      const { placeMissing } = await loadTidy()
      draft.edit((graph) =>
        placeMissing(addNode(graph, { id: freeId(graph, reader.type), type: reader.type, params }), catalogue),
      )
    } catch (error) {
      notice.show(`Cannot open ${file.name}`, faultOf(error, null).text)
    }
  }

  /** The link leaves the address, or a reload would open it again in place of the changes made since. */
  async function openLink(): Promise<boolean> {
    const fragment = location.hash
    if (!hasGraph(fragment)) return false
    history.replaceState(null, '', location.pathname + location.search)
    return openUnknown('this link', async () => graphOfFragment(fragment))
  }

  async function openAtStart(initial?: unknown): Promise<void> {
    if (await openLink()) return
    if (initial !== undefined) return void (await openUnknown('the graph', async () => initial))
    const refusal = notice.current
    const { entry, example } = await autosave.lastShown()
    const opened = entry && (await openKept(entry))
    const reason = refusal ?? notice.current
    if (!opened) await openExample(example ?? FIRST_VISIT)
    if (reason) notice.show(reason.title, reason.text)
  }

  return { decide, waiting, atRisk, save, openEmpty, openExample, openKept, openFile, openLink, openAtStart }
})
