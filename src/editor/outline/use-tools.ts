import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { distance, step, type Vec2 } from '../../mesh/outline/plane'
import { nearestShare, tangentAt } from '../../mesh/outline/side'
import { gridStep, paperFor, roundStep, snapped, toMultiple, type Paper } from './paper'
import { keyOf, loopOf, namingRows, type Item } from './sketch'
import { moved, nameIn, split, withField, withHole, withName, without, withPolygon } from './sketch-edits'
import type { Sketch } from './use-sketch'

export type Tool = 'select' | 'outline' | 'hole' | 'cutout' | 'region'

/** What the pointer and the keyboard both do to a sketch. */
export interface Tools {
  tool: Tool
  snaps: boolean
  paper: Paper
  /** Where the next point or hole would go. */
  cursor?: Vec2
  /** The corners of the polygon that is being drawn. */
  pending: readonly Vec2[]
  readonly canRemove: boolean
  fit(width?: number, height?: number): void
  zoom(factor: number, about?: Vec2): void
  /** `moving` is no guide for itself. */
  snap(point: Vec2, moving?: Item): Vec2
  /** Adds a hole or a corner, as the tool has it. */
  place(at: Vec2, step?: symbol): void
  closePolygon(): void
  nudge(direction: Vec2): void
  /** Bends the selected side, or widens the selected hole, by a number of notches. */
  adjust(notches: number): void
  addPoint(near?: Vec2): void
  remove(): void
  selectNext(offset: number): void
}

const MARGIN = 90
/** In degrees. */
export const ARC_NOTCH = 15

export function useTools(sketch: Sketch): Tools {
  const [tool, snaps] = [ref<Tool>('select'), ref(true)]
  const paper = shallowRef(paperFor(sketch.outline, 600, 400, MARGIN))
  const [cursor, pending] = [shallowRef<Vec2>(), shallowRef<readonly Vec2[]>([])]
  watch(tool, () => (pending.value = []), { flush: 'sync' })

  const isMinimal = (item: Item): boolean => item.kind !== 'hole' && loopOf(sketch.items, item).length <= 3
  const canRemove = computed(() => {
    const { selected, isReadable } = sketch
    return isReadable && selected !== undefined && !(selected.table === 'points' && isMinimal(selected))
  })

  function finish(key?: string): void {
    tool.value = 'select'
    sketch.chosen = key
  }

  function closePolygon(): void {
    if (pending.value.length < 3) return
    const { tables, outline } = sketch
    const table = tool.value === 'cutout' ? 'cutouts' : tool.value === 'region' ? 'regions' : undefined
    const loop = table && ({ table, number: Math.max(0, ...(outline[table]?.keys() ?? [])) + 1 } as const)
    sketch.write(withPolygon(tables, pending.value, loop))
    finish(table ? keyOf('point', table, tables[table].length) : keyOf('point', 'points', 0))
  }

  function place(at: Vec2, step?: symbol): void {
    const isAt = (corner?: Vec2): boolean => corner !== undefined && distance(corner, at) < 6 * paper.value.pixel
    if (!sketch.isReadable) return
    if (tool.value === 'hole') {
      sketch.write(withHole(sketch.tables, at, roundStep(20 * paper.value.pixel)), step)
      finish(keyOf('hole', 'holes', sketch.tables.holes.length - 1))
    } else if (isAt(pending.value[0]) || isAt(pending.value.at(-1))) closePolygon()
    else pending.value = [...pending.value, at]
  }

  function snap(point: Vec2, moving?: Item): Vec2 {
    const fine = roundStep(paper.value.pixel / 2)
    if (!snaps.value) return [toMultiple(point[0], fine), toMultiple(point[1], fine)]
    const rows = moving?.kind === 'side' ? [moving.row, moving.end] : [moving?.row]
    const others = sketch.items.filter(({ table, row }) => table !== moving?.table || !rows.includes(row))
    return snapped(paper.value, point, [
      ...pending.value,
      ...others.flatMap((item) => (item.kind === 'side' ? [] : [item.at])),
    ])
  }

  function nudge(direction: Vec2): void {
    const [{ selected }, stride] = [sketch, gridStep(paper.value)]
    const shifted = (from: Vec2): Vec2 => step(from, direction, snaps.value ? stride : stride / 10)
    if (tool.value !== 'select') cursor.value = shifted(cursor.value ?? snap(paper.value.centre))
    else if (!selected) paper.value = { ...paper.value, centre: step(paper.value.centre, direction, 4 * stride) }
    else if (sketch.isReadable)
      sketch.reshape(
        moved(sketch.tables, selected, shifted(selected.kind === 'side' ? selected.side.from : selected.at)),
      )
  }

  function adjust(notches: number): void {
    const { selected, tables, isReadable } = sketch
    if (!selected || !isReadable || selected.kind === 'point') return
    if (selected.kind === 'hole') {
      const radius = selected.radius + (notches * gridStep(paper.value)) / 2
      if (radius > 0) sketch.write(withField(tables, 'holes', selected.row, 'radius', radius))
    } else {
      const arc = toMultiple((180 * selected.side.sweep) / Math.PI + notches * ARC_NOTCH, ARC_NOTCH)
      if (Math.abs(arc) < 360) sketch.reshape(withField(tables, selected.table, selected.row, 'arc', arc))
    }
  }

  function addPoint(near?: Vec2): void {
    if (!sketch.selected || sketch.selected.kind === 'hole' || !sketch.isReadable) return
    const [item] = loopOf(sketch.items, sketch.selected)
    // Only along an axis can a point be on both its side and the grid.
    const onGrid = near && !item.side.sweep && tangentAt(item.side, 0).includes(0)
    const wanted = near ? nearestShare(item.side, onGrid ? snap(near) : near) : 0.5
    const t = wanted > 1e-3 && wanted < 1 - 1e-3 ? wanted : 0.5
    sketch.write(split(sketch.renumberable(item), item, t))
    sketch.chosen = keyOf('point', item.table, item.row + 1)
  }

  /** A cut-out or a region that would enclose nothing goes altogether. A region that stays keeps its name. */
  function remove(): void {
    const { selected } = sketch
    if (!selected || !canRemove.value) return
    const { table } = selected
    const rows = isMinimal(selected) ? loopOf(sketch.items, selected).map(({ row }) => row) : [selected.row]
    const [tables, naming] = [sketch.renumberable(selected), namingRows(sketch.items, selected)]
    const heirs = naming.filter((row) => !rows.includes(row))
    sketch.write(without(withName(tables, table, heirs, nameIn(tables, table, naming)), table, rows))
    sketch.chosen = undefined
  }

  const tools = reactive({
    tool,
    snaps,
    paper,
    cursor,
    pending,
    canRemove,
    fit(width: number = paper.value.width, height: number = paper.value.height): void {
      paper.value = paperFor(sketch.outline, width, height, Math.min(MARGIN, width / 6, height / 5))
    },
    zoom(factor: number, about: Vec2 = paper.value.centre): void {
      const { centre, pixel } = paper.value
      const size = Math.max(...centre.map(Math.abs), 1e-3)
      if (pixel / factor < 1e-9 * size || pixel / factor > 1e9 * size) return
      const [x, y] = centre.map((value, c) => about[c] + (value - about[c]) / factor)
      paper.value = { ...paper.value, centre: [x, y], pixel: pixel / factor }
    },
    snap,
    place,
    closePolygon,
    nudge,
    adjust,
    addPoint,
    remove,
    selectNext(offset: number): void {
      const { items, selected } = sketch
      const index = selected ? items.indexOf(selected) + offset : Math.min(offset, 0)
      sketch.chosen = items.at(index % items.length)?.key
    },
  })
  return tools
}
