import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { NodeInterface } from '../../graph/define-node'
import { faultOf } from '../../graph/fault'
import { EMPTY_GRAPH, typeOfGroup, withGroups, type Graph, type Group } from '../../graph/graph'
import { typesOf } from '../../graph/groups/interface'
import { writeGraph } from '../../graph/write-graph'
import { fileStem } from '../../plot/file-name'
import { download } from '../model/download'
import { freeId } from '../model/edits'
import { readGraph } from '../model/lazy-read'
import { groupsUsed } from '../model/levels'
import { catalogue, definitions } from '../model/library'
import { useWindowEvent } from '../shell/window-events'
import * as stored from '../storage/stored-graphs'
import { useDraft } from './draft'
import { useNotice } from './notice'

/** The user's library of groups, which the browser keeps for all graphs, and the files in which groups are shared. */
export const useShelf = defineStore('shelf', () => {
  const [draft, notice] = [useDraft(), useNotice()]
  /** Graphs of one node each, by the type of that node. */
  const pieces = shallowRef<ReadonlyMap<string, Graph>>(new Map())

  /** Every type that can be added. A group of the graph hides the library's group of the same name. */
  const offered = computed((): NodeInterface[] => {
    const kept = [...pieces.value].flatMap(([type, piece]) =>
      draft.types.has(type) ? [] : (typesOf(piece, catalogue).get(type) ?? []),
    )
    return [...draft.types.values(), ...kept]
  })

  /** The file of a group is a graph with one use of it, and says that it is to be added to another. */
  function fileOf(group: Group): string {
    const type = typeOfGroup(group)
    const use = { id: freeId(EMPTY_GRAPH, type), type, position: [0, 0] as const }
    const piece = { ...EMPTY_GRAPH, title: group.name, units: draft.graph.units, piece: true, nodes: [use] }
    return writeGraph(withGroups(piece, groupsUsed(draft.graph, piece)), definitions)
  }

  async function refresh(): Promise<void> {
    // Without storage there is no library, and nothing to say until the user wants to keep something.
    const texts = await stored.groupTexts().catch(() => [])
    const read = await Promise.allSettled(texts.map(readGraph))
    const graphs = read.flatMap((each) => (each.status === 'fulfilled' ? each.value : []))
    pieces.value = new Map(graphs.map((piece) => [piece.nodes[0]?.type, piece]))
  }

  async function write(name: string, text?: string): Promise<void> {
    await stored.putGroup(name, text).catch((error: unknown) => {
      notice.show('The library cannot be changed', `${faultOf(error, null).text} Save the group as a file instead.`)
    })
    await refresh()
  }

  void refresh()
  // Another tab may have changed the library.
  useWindowEvent('focus', () => void refresh())
  return {
    pieces,
    offered,
    keep: (group: Group) => write(group.name, fileOf(group)),
    remove: (name: string) => write(name),
    save: (group: Group) => download(`${fileStem(group.name, 'group')}.group.json`, fileOf(group), 'application/json'),
  }
})
