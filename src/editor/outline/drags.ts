import { distance, minus, step, type Vec2 } from '../../mesh/outline/plane'
import { sweepThrough } from '../../mesh/outline/side'
import { gridStep, roundStep, toMultiple } from './paper'
import type { Item } from './sketch'
import { moved, withField } from './sketch-edits'
import type { Sketch } from './use-sketch'
import { ARC_NOTCH, type Tools } from './use-tools'

/** Follows the pointer's place in the plane. */
export type Drag = (to: Vec2) => void

/** An item's body moves it. Its `grip` bends a side, or resizes a hole. */
export function dragOf(sketch: Sketch, tools: Tools, item: Item, grip: boolean, start: Vec2, undoStep: symbol): Drag {
  // Each move starts again from the tables as they were, so a cell that comes back to its value gets its formula back.
  const { tables } = sketch
  return (to) => {
    if (grip && item.kind === 'hole') {
      const stride = tools.snaps ? gridStep(tools.paper) / 2 : roundStep(tools.paper.pixel / 2)
      const radius = Math.max(stride, toMultiple(distance(item.at, to), stride))
      sketch.reshape(withField(tables, 'holes', item.row, 'radius', radius), undoStep)
    } else if (grip && item.kind === 'side') {
      const degrees = (180 * sweepThrough(item.side.from, to, item.side.to)) / Math.PI
      const arc = toMultiple(degrees, tools.snaps ? ARC_NOTCH : 0.1)
      if (Math.abs(arc) < 360) sketch.reshape(withField(tables, item.table, item.row, 'arc', arc), undoStep)
    } else {
      const origin = item.kind === 'side' ? item.side.from : item.at
      const free = step(origin, minus(to, start), 1)
      // A coordinate that the pointer hardly changes stays as it is, even off the grid.
      const [x, y] = tools
        .snap(free, item)
        .map((value, c) => (tools.snaps && Math.abs(free[c] - origin[c]) < 5 * tools.paper.pixel ? origin[c] : value))
      sketch.reshape(moved(tables, item, [x, y]), undoStep)
    }
  }
}
