import { faultOf } from '../../graph/fault'
import {
  EMPTY_GRAPH,
  withGroups,
  type Annotation,
  type Graph,
  type GraphNode,
  type Group,
  type Position,
} from '../../graph/graph'
import { writeGraph } from '../../graph/write-graph'
import { addAnnotation, freeAnnotationId, type AnnotationKind } from '../model/annotations'
import { boundsOf, contains, type Box } from '../model/box'
import { addNode } from '../model/edits'
import { addFrame, frameAround, withContents } from '../model/frames'
import {
  extractPiece,
  gather,
  itemSet,
  insertPiece,
  isIn,
  itemsOf,
  moveItems,
  sizeOf,
  type Item,
  type ItemSet,
} from '../model/items'
import { freeSpot } from '../model/layout'
import { loadTidy } from '../model/lazy-tidy'
import { adoptGroups } from '../model/levels'
import { catalogue, definitions } from '../model/library'
import { METRICS, shapesOf } from '../model/node-shape'
import { useDraft } from '../stores/draft'
import { useFocus } from '../stores/focus'
import { useLayout } from '../stores/layout'
import { useNotice } from '../stores/notice'
import { useShelf } from '../stores/shelf'
import { useSolution } from '../stores/solution'
import type { Area } from './schemes'
import { centreOn, fit, toGraph, visibleBox } from './viewport'

const NOTE_SIZE = { width: 200, height: 90 }
const EMPTY_FRAME_SIZE = { width: 420, height: 260 }
const VIEW_MARGIN = 14

/** What keys and buttons do on the canvas. Each is at most one step to undo. */
export class Commands {
  private readonly draft = useDraft()
  private readonly focus = useFocus()
  private nudging = { gesture: Symbol(), selected: this.draft.selected }

  constructor(private readonly area: Area) {}

  private get items(): Item[] {
    return itemsOf(this.draft.level, this.draft.shapes)
  }

  private get selectedItems(): Item[] {
    return this.items.filter((item) => isIn(this.draft.selected, item))
  }

  /** Finds an empty place of this size, near `at` or else the middle of the view. It may lie in a frame. */
  private room({ width, height }: Pick<Box, 'width' | 'height'>, at?: Position): Position {
    const view = visibleBox(this.area)
    const [x, y] = at ?? [view.x + (view.width - width) / 2, view.y + (view.height - height) / 2]
    return freeSpot({ x, y, width, height }, this.items.slice(this.draft.level.frames?.length))
  }

  /** The position of a node that is dropped by its header, if the drop is on the canvas. */
  placeUnder({ target, clientX, clientY }: MouseEvent): Position | undefined {
    if (!this.area.container.contains(target as Node)) return undefined
    const [x, y] = toGraph(this.area, clientX, clientY)
    return [x - METRICS.width / 2, y - Math.round(METRICS.header / 2)]
  }

  add(type: string, at?: Position, params?: GraphNode['params']): void {
    const kept = this.draft.types.has(type) ? undefined : useShelf().pieces.get(type)
    if (kept) return this.insert(kept, at)
    const alone = addNode(EMPTY_GRAPH, { id: type, type, position: [0, 0] })
    this.draft.addNode(type, this.room(itemsOf(alone, shapesOf(alone, this.draft.types))[0], at), params)
  }

  /** Every node must have a position. */
  insert(given: Graph, at?: Position): void {
    const { draft } = this
    // As files, so that a parameter that is left out equals its default.
    const textOf = (group: Group): string => writeGraph(withGroups(EMPTY_GRAPH, [group]), definitions)
    const { graph: host, piece } = adoptGroups(draft.level, given, (a, b) => a === b || textOf(a) === textOf(b))
    const items = itemsOf(piece, shapesOf(piece, catalogue))
    if (items.length === 0) return
    const bounds = boundsOf(items)
    const [x, y] = this.room(bounds, at)
    const { graph, added } = insertPiece(host, moveItems(piece, gather(items), [x - bounds.x, y - bounds.y]))
    if (!draft.fits(graph)) return
    const units = draft.graph.units ?? (draft.graph.nodes.length === 0 ? piece.units : undefined)
    draft.edit(() => ({ ...graph, units }))
    draft.select(added)
    this.reveal()
    if (piece.units && piece.units !== units) {
      const text = `These nodes come from a graph in ${piece.units}, and this one ${units ? `is in ${units}` : 'names no units'}.`
      useNotice().show('Check the units', `${text} Numbers that have no unit written are not converted.`)
    }
  }

  async group(): Promise<void> {
    const { collapse } = await import('../model/grouping')
    const { level, group, shapes, selected } = this.draft
    this.attempt('Cannot group', () => {
      const { graph, id } = collapse(level, group, withContents(level, shapes, selected), catalogue)
      return { graph, added: itemSet([id]) }
    })
  }

  async ungroup(): Promise<void> {
    const { ungroup } = await import('../model/grouping')
    const { level, group, selection } = this.draft
    this.attempt('Cannot ungroup', () => ungroup(level, group, selection?.node ?? '', catalogue))
  }

  /** Adds a copy of an analysis that runs every solver with every accelerator, and solves it. */
  async compareAll(id: string): Promise<void> {
    const { comparisonFor } = await import('../model/compare-all')
    const { graph, level, shapes } = this.draft
    const [{ x }, { y, height }] = [
      boundsOf(itemsOf(level, shapes).filter((item) => item.id === id)),
      boundsOf(this.items),
    ]
    this.insert(comparisonFor(level, id), [x - 240, y + height + 40])
    if (this.draft.graph === graph) return
    useLayout().tab = 'compare'
    useLayout().showResults()
    await useSolution().run()
  }

  private attempt(failure: string, change: () => { graph: Graph; added: ItemSet }): void {
    try {
      const { graph, added } = change()
      if (!this.draft.fits(graph)) return
      this.draft.place(() => graph)
      this.draft.select(added)
      this.focus.toCanvas()
    } catch (error) {
      useNotice().show(failure, faultOf(error, null).text)
    }
  }

  /** The selection as a graph of its own, including the contents of selected frames. */
  copy(options?: { keepInputs: boolean }): Graph {
    const { level: graph, shapes, selected } = this.draft
    return extractPiece(graph, withContents(graph, shapes, selected), options)
  }

  duplicate(): void {
    if (this.selectedItems.length === 0) return
    const { x, y, height } = boundsOf(this.selectedItems)
    this.insert(this.copy({ keepInputs: true }), [x, y + height])
  }

  selectAll(): void {
    this.draft.select(gather(this.items))
  }

  /** Successive key presses on one selection are undone together. */
  nudge(by: Position): void {
    const { level: graph, shapes, selected } = this.draft
    if (sizeOf(selected) === 0) {
      const view = visibleBox(this.area)
      return void centreOn(this.area, { ...view, x: view.x + 4 * by[0], y: view.y + 4 * by[1] }, this.zoom)
    }
    if (selected !== this.nudging.selected) this.nudging = { gesture: Symbol(), selected }
    this.draft.asOneStep(this.nudging.gesture, () =>
      this.draft.place(moveItems, withContents(graph, shapes, selected), by),
    )
  }

  addNote(at?: Position): void {
    const [x, y] = this.room(NOTE_SIZE, at)
    const note = this.annotation('note', '', { x, y, ...NOTE_SIZE })
    this.draft.place(addAnnotation, 'note', note)
    this.startTyping(note)
  }

  /** The new frame holds the selection. If nothing is selected, it holds whatever is later put inside it. */
  addFrame(): void {
    const { draft } = this
    const chosen = withContents(draft.level, draft.shapes, draft.selected)
    const inside = this.items.filter((item) => isIn(chosen, item))
    const [x, y] = this.room(EMPTY_FRAME_SIZE)
    const box = inside.length > 0 ? frameAround(boundsOf(inside)) : { x, y, ...EMPTY_FRAME_SIZE }
    const frame = this.annotation('frame', 'Frame', box)
    if (inside.length > 0) draft.edit(addFrame, frame, chosen)
    else draft.edit(addAnnotation, 'frame', frame)
    this.startTyping(frame)
  }

  private annotation(kind: AnnotationKind, text: string, { x, y, width, height }: Box): Annotation {
    return { id: freeAnnotationId(this.draft.level, kind), text, position: [x, y], size: [width, height] }
  }

  private startTyping({ id }: Annotation): void {
    this.draft.select(itemSet([], [id]))
    this.reveal()
    void this.focus.toForm()
  }

  async tidy(): Promise<void> {
    const { tidy } = await loadTidy()
    if (this.items.length > 0) this.draft.edit(tidy, catalogue)
    this.showAll()
  }

  private get zoom(): number {
    return this.area.area.transform.k
  }

  zoomBy(factor: number): void {
    void centreOn(this.area, visibleBox(this.area), this.zoom * factor)
  }

  showAll(): void {
    if (this.items.length > 0) void fit(this.area, boundsOf(this.items))
  }

  showSelection(): void {
    if (this.selectedItems.length > 0) void fit(this.area, boundsOf(this.selectedItems))
    else this.showAll()
  }

  /** Moves the view no further than it takes to see the selection. */
  reveal(): void {
    if (this.selectedItems.length === 0) return
    const [view, box] = [visibleBox(this.area), boundsOf(this.selectedItems)]
    if (contains(view, box)) return
    if (box.width > view.width || box.height > view.height) return this.showSelection()
    const x = Math.min(Math.max(view.x, box.x + box.width + VIEW_MARGIN - view.width), box.x - VIEW_MARGIN)
    const y = Math.min(Math.max(view.y, box.y + box.height + VIEW_MARGIN - view.height), box.y - VIEW_MARGIN)
    void centreOn(this.area, { ...view, x, y }, this.zoom)
  }
}
