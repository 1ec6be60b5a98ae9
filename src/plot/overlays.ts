import type { Overlay } from '../graph/result'
import { line, marks, type Axis, type Figure, type Look, type Point, type Series } from './traces'

const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond']

/** Tables of one name are numbered. */
export function overlayNames(overlays: readonly Overlay[]): string[] {
  return overlays.map(({ name }, place) => {
    const twins = overlays.slice(0, place).filter((other) => other.name === name).length
    return twins > 0 ? `${name} #${twins + 1}` : name
  })
}

/** Data from outside is drawn in the colour of text, so that it is never taken for a run. */
export function overlaySeries(overlays: readonly Overlay[], { x, y }: Figure, look: Look): Series[] {
  const placed = (value: number, { scale }: Axis): number => (scale === 'decades' ? Math.log10(value) : value)
  const names = overlayNames(overlays)
  return overlays.map(({ style, points }, place) => {
    const pen = {
      name: names[place],
      colour: look.theme.text,
      symbol: SYMBOLS[place % SYMBOLS.length],
      dash: [2 + 4 * place, 3],
      rank: 0,
    }
    const data = points.map(([across, up]): Point => [placed(across, x), placed(up, y)])
    if (style === 'line') return line(pen, data, look)
    return marks(pen, data, { symbolSize: look.compact ? 2 : 5, z: 3, large: true })
  })
}
