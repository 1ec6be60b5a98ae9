import type { Position } from '../../graph/graph'
import type { Box } from '../model/box'
import type { Area } from './schemes'

const MARGIN = 10
export const ZOOM_RANGE = { min: 0.1, max: 2 }

/** The point of the graph under a point of the screen. */
export function toGraph({ area, container }: Area, clientX: number, clientY: number): Position {
  const { left, top } = container.getBoundingClientRect()
  const { x, y, k } = area.transform
  return [Math.round((clientX - left - x) / k), Math.round((clientY - top - y) / k)]
}

/** The part of the graph that is in view. */
export function visibleBox({ area, container }: Area): Box {
  const { x, y, k } = area.transform
  return { x: -x / k, y: -y / k, width: container.clientWidth / k, height: container.clientHeight / k }
}

export function boxStyle({ x, y, width, height }: Box): Record<string, string> {
  return { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` }
}

/** Puts the centre of `box` in the middle of the view, at the scale `zoom`. */
export async function centreOn({ area, container }: Area, box: Box, zoom: number): Promise<void> {
  const k = Math.min(Math.max(zoom, ZOOM_RANGE.min), ZOOM_RANGE.max)
  await area.zoom(k)
  await area.translate(
    container.clientWidth / 2 - k * (box.x + box.width / 2),
    container.clientHeight / 2 - k * (box.y + box.height / 2),
  )
}

/** Shows all of `box`, at a zoom of at most 100 %. */
export function fit(area: Area, box: Box): Promise<void> {
  const { clientWidth, clientHeight } = area.container
  return centreOn(
    area,
    box,
    Math.min((clientWidth - 2 * MARGIN) / box.width, (clientHeight - 2 * MARGIN) / box.height, 1),
  )
}
