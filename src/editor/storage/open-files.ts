import { nextTick } from 'vue'
import { meshImport } from '../../../nodes/mesh/import'
import type { EmbeddedFile } from '../../graph/embedded-file'
import { faultOf } from '../../graph/fault'
import { checkFileSize } from '../../graph/file-size'
import type { Position } from '../../graph/graph'
import { readGraph } from '../../graph/read-graph'
import { decksAmong, nodeIncluding, withFile } from '../model/decks'
import { setParam } from '../model/edits'
import { graphIn, readerOf } from '../model/file-kinds'
import { withPositions } from '../model/lazy-tidy'
import { embed } from '../model/user-files'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'

/** What files were dropped on: a node or its form, and a place on the canvas. */
export interface DropTarget {
  readonly node?: string
  readonly at?: Position
}

/** A graph takes the draft's place, and a shared group joins it. A mesh or a table goes to the node it was dropped on, or else to a new one. */
export async function openFiles(
  files: readonly File[],
  target: DropTarget,
  openGraph: (name: string, text: string) => Promise<boolean>,
): Promise<void> {
  const decks = await decksAmong(files)
  for (const file of files) {
    const deck = decks.get(file)
    if (deck && deck.name !== file.name) continue
    try {
      checkFileSize(file.size)
      const bytes = new Uint8Array(await file.arrayBuffer())
      const graph = graphIn(file.name, bytes)
      if (graph === undefined) {
        const taken = addFile(deck ?? (await embed(file)), bytes, target)
        // A second file would otherwise replace the first.
        if (taken) target = { at: target.at }
      } else if (/"piece": *true/.test(graph) && readGraph(graph).piece) {
        useCanvas().commands?.insert(await withPositions(readGraph(graph)), target.at)
      } else if (await openGraph(file.name, graph)) {
        target = {}
        // The files that follow need the new graph's canvas.
        await nextTick()
      }
    } catch (error) {
      useNotice().show(`Cannot open ${file.name}`, faultOf(error, null).text)
    }
  }
}

/** Tells whether the file went to a node that was there already. */
function addFile(file: EmbeddedFile, bytes: Uint8Array, { node: id, at }: DropTarget): boolean {
  const draft = useDraft()
  checkFileSize((file.included ?? []).reduce((sum, { gzip }) => sum + gzip.length, file.gzip.length))
  const target = id === undefined ? undefined : draft.nodes.get(id)
  const including = nodeIncluding(draft.level, file, target)
  const { type, param } = including ? { type: including.type, param: 'file' } : readerOf(file.name, bytes, target?.type)
  const node = including ?? (target?.type === type ? target : undefined)
  if (node) {
    draft.edit(setParam, node.id, param, type === meshImport.type ? withFile(node, file) : file)
    draft.selection = { node: node.id }
  } else {
    useCanvas().commands?.add(type, at, { [param]: file })
  }
  return node !== undefined
}
