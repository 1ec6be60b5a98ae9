import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { faultOf } from '../../graph/fault'
import { EMPTY_GRAPH, type Graph } from '../../graph/graph'
import { checkFileSize, readGraph } from '../../graph/read-graph'
import { writeGraph } from '../../graph/write-graph'
import { fileStem } from '../../plot/file-name'
import { download } from '../model/download'
import type { Example } from '../model/examples'
import { definitions } from '../model/library'
import { useDraft } from './draft'
import { useNotice } from './notice'
import { useSolution } from './solution'

export type Decision = 'save' | 'discard' | 'cancel'

/** Opening and saving. No graph takes the place of unsaved work until the user has decided what becomes of it. */
export const useFiles = defineStore('files', () => {
  const [draft, solution, notice] = [useDraft(), useSolution(), useNotice()]
  /** Set while the user is being asked. */
  const decide = shallowRef<(decision: Decision) => void>()

  function save(): void {
    const { graph } = draft
    download(`${fileStem(graph.title ?? '', 'graph')}.json`, writeGraph(graph, definitions), 'application/json')
    draft.markSaved()
  }

  async function replaceWith(graph: Graph): Promise<boolean> {
    if (draft.unsaved) {
      const decision = await new Promise<Decision>((resolve) => (decide.value = resolve))
      decide.value = undefined
      if (decision === 'cancel') return false
      if (decision === 'save') save()
    }
    await solution.clear()
    notice.dismiss()
    draft.open(graph)
    return true
  }

  async function openEmpty(): Promise<void> {
    await replaceWith(EMPTY_GRAPH)
  }

  async function openExample({ graph }: Example): Promise<void> {
    if (await replaceWith(graph)) await solution.run()
  }

  /** It waits for Run, since a file may hold a job of any size. */
  async function openFile(file: File): Promise<void> {
    try {
      checkFileSize(file.size)
      await replaceWith(readGraph(await file.text()))
    } catch (error) {
      notice.show(`Cannot open ${file.name}`, faultOf(error, null).text)
    }
  }

  return { decide, save, openEmpty, openExample, openFile }
})
