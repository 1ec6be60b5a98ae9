import { shallowRef, type ShallowRef } from 'vue'
import type { Graph, Position } from '../../graph/graph'
import { updateAnnotation } from '../model/annotations'
import { contains, overlap, type Box } from '../model/box'
import { withContents } from '../model/frames'
import { gather, isIn, itemsOf, moveItems, type Item } from '../model/items'
import { useDraft } from '../stores/draft'
import type { Area } from './schemes'
import { toGraph } from './viewport'

/** The pointer may move this many pixels during a click. */
const CLICK_SLACK = 3
const MIN_SIZE = [100, 44]

export interface Gestures {
  /** The selection rectangle that is being drawn. */
  readonly band: ShallowRef<Box | undefined>
  /** Handles a press before Rete does. Only panning and wiring are left to Rete. */
  press(event: PointerEvent): void
}

/** Selecting, moving and resizing. A drag is shown in `preview`, and becomes one edit unless Esc ends it. */
export function createGestures(area: Area, preview: ShallowRef<Graph | undefined>): Gestures {
  const draft = useDraft()
  const band = shallowRef<Box>()
  const items = (): Item[] => itemsOf(draft.level, draft.shapes)

  function follow(start: PointerEvent, move: (by: Position, from: Position) => void, click?: () => void): void {
    const from = toGraph(area, start.clientX, start.clientY)
    const listening = new AbortController()
    let moved = false
    const track = ({ clientX, clientY }: PointerEvent): void => {
      moved ||= Math.hypot(clientX - start.clientX, clientY - start.clientY) > CLICK_SLACK
      const [x, y] = toGraph(area, clientX, clientY)
      if (moved) move([x - from[0], y - from[1]], from)
    }
    const end = ({ type }: Event): void => {
      listening.abort()
      const result = preview.value
      preview.value = band.value = undefined
      if (type !== 'pointerup') return
      if (result) draft.place(() => result)
      if (!moved) click?.()
    }
    const cancel = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return
      event.preventDefault()
      end(event)
    }
    window.addEventListener('keydown', cancel, { signal: listening.signal, capture: true })
    window.addEventListener('pointermove', track, { signal: listening.signal })
    window.addEventListener('pointerup', end, { signal: listening.signal })
    window.addEventListener('pointercancel', end, { signal: listening.signal })
  }

  function selectBox(event: PointerEvent): void {
    const before = draft.selected
    follow(event, ([dx, dy], [x, y]) => {
      const box = { x: x + Math.min(dx, 0), y: y + Math.min(dy, 0), width: Math.abs(dx), height: Math.abs(dy) }
      // A box drawn inside a frame is meant for the nodes, so a frame has to be enclosed.
      const caught = (item: Item): boolean => (item.kind === 'nodes' ? overlap : contains)(box, item)
      band.value = box
      draft.select(gather(items().filter((item) => caught(item) || (event.shiftKey && isIn(before, item)))))
    })
  }

  function drag(event: PointerEvent, item: Item): void {
    const selectAlone = (): void => draft.select(gather([item]))
    if (!isIn(draft.selected, item)) selectAlone()
    const carried = withContents(draft.level, draft.shapes, draft.selected)
    follow(event, (by) => (preview.value = moveItems(draft.level, carried, by)), selectAlone)
  }

  function resize(event: PointerEvent, { id, width, height }: Item): void {
    follow(event, ([dx, dy]) => {
      const size = [Math.max(width + dx, MIN_SIZE[0]), Math.max(height + dy, MIN_SIZE[1])] as const
      preview.value = updateAnnotation(draft.level, id, { size })
    })
  }

  function press(event: PointerEvent): void {
    const target = event.target as Element
    if (event.button !== 0 || target.closest('[data-socket], [data-wire]')) return
    const { node, annotation } = target.closest<HTMLElement>('[data-node], [data-annotation]')?.dataset ?? {}
    const all = items()
    const item = all.find(({ kind, id }) => id === (kind === 'nodes' ? node : annotation))
    const extending = event.shiftKey || event.ctrlKey || event.metaKey
    if (!item && !extending)
      return follow(
        event,
        () => undefined,
        () => (draft.selection = undefined),
      )
    event.stopPropagation()
    if (!item) selectBox(event)
    else if (extending) draft.select(gather(all.filter((each) => isIn(draft.selected, each) !== (each === item))))
    else if (target.matches('.corner')) resize(event, item)
    else if (!target.matches('input')) drag(event, item)
  }

  return { band, press }
}
