export interface Box {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export function contains(outer: Box, inner: Box): boolean {
  const across = inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width
  return across && inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
}

export function boundsOf(boxes: readonly Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))]
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) - y }
}

/** How far `box` could grow downwards before it met one of `others`. */
export function roomBelow(box: Box, others: readonly Box[]): number {
  const bottom = box.y + box.height
  const strip = { ...box, y: bottom, height: Infinity }
  return Math.max(Math.min(...others.filter((other) => overlap(strip, other)).map(({ y }) => y - bottom)), 0)
}
