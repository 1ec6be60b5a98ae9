import { nextTick } from 'vue'
import { meshImport } from '../../../nodes/mesh/import'
import type { EmbeddedFile } from '../../graph/embedded-file'
import { faultOf } from '../../graph/fault'
import { checkFileSize } from '../../graph/file-size'
import type { Graph, Position } from '../../graph/graph'
import { readGraph } from '../../graph/read-graph'
import { decksAmong, nodeIncluding, withFile } from '../model/decks'
import { setParam } from '../model/edits'
import { graphIn, readerOf } from '../model/file-kinds'
import { withPositions } from '../model/lazy-tidy'
import { embed } from '../model/user-files'
import { useCanvas } from '../stores/canvas'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import { graphOfDeck } from './open-deck'

/** What files were dropped on: a node or its form, and a place on the canvas. */
export interface DropTarget {
  readonly node?: string
  readonly at?: Position
}

/**
 * A graph or a whole deck takes the draft's place, and a shared group joins it. A mesh or a table goes to the node it was
 * dropped on, or else to a new one.
 */
export async function openFiles(
  files: readonly File[],
  target: DropTarget,
  openGraph: (name: string, graph: Graph | string) => Promise<boolean>,
): Promise<void> {
  const decks = await decksAmong(files)
  for (const file of files) {
    const deck = decks.get(file)
    if (deck && deck.name !== file.name) continue
    try {
      checkFileSize(file.size)
      const bytes = new Uint8Array(await file.arrayBuffer())
      let graph: Graph | string | undefined = graphIn(file.name, bytes)
      if (graph === undefined) {
        const embedded = deck ?? (await embed(file))
        const meant = isForNode(embedded, target) ? 'mesh' : await graphOfDeck(embedded, bytes)
        // A second file would otherwise replace the first.
        if (meant === 'mesh' && addFile(embedded, bytes, target)) target = { at: target.at }
        if (typeof meant === 'string') continue
        graph = meant
      }
      if (typeof graph === 'string' && /"piece": *true/.test(graph) && readGraph(graph).piece) {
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

/** Whether it was dropped on a mesh node, or is a file that one of them lacks. */
function isForNode(file: EmbeddedFile, { node }: DropTarget): boolean {
  const { nodes, level } = useDraft()
  return nodes.get(node ?? '')?.type === meshImport.type || nodeIncluding(level, file) !== undefined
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
