/** Where the plane lies on the screen. */
import { cornersOfHole, holeNamesOf, sidesOf, type Outline } from '../../mesh/outline/outline'
import { boxOf, type Vec2 } from '../../mesh/outline/plane'
import { extremesOf, radiusOf, type Side } from '../../mesh/outline/side'

export interface Paper {
  /** In pixels. */
  readonly width: number
  readonly height: number
  readonly centre: Vec2
  /** The length that a pixel stands for. */
  readonly pixel: number
}

/** In pixels: the least distance between lines of the grid, and that within which a point lines up with another. */
const [GRID, MAGNET] = [10, 5]

/** The outline and its open holes, and the filled holes and the regions. */
export function drawnLoops(outline: Outline): { bounds: Side[][]; regions: Side[][] } {
  const { points, holes, cutouts, regions, filled = [] } = outline
  const inner = [...holes.map(cornersOfHole), ...cutouts.values()]
  const isFilled = holeNamesOf(outline).map((name) => filled.includes(name))
  return {
    bounds: [points, ...inner.filter((_, k) => !isFilled[k])].map(sidesOf),
    regions: [...inner.filter((_, k) => isFilled[k]), ...(regions?.values() ?? [])].map(sidesOf),
  }
}

export function paperFor(outline: Outline, width: number, height: number, margin: number): Paper {
  const places = Object.values(drawnLoops(outline))
    .flat(2)
    .flatMap(extremesOf)
    .filter((place) => place.every(Number.isFinite))
  const { minX, minY, maxX, maxY } = boxOf(places.length > 0 ? places : [[0, 0]])
  const pixel = Math.max((maxX - minX) / (width - 2 * margin), (maxY - minY) / (height - 2 * margin))
  return { width, height, centre: [(minX + maxX) / 2, (minY + maxY) / 2], pixel: pixel > 0 ? pixel : 0.5 }
}

export const toScreen = ({ width, height, centre, pixel }: Paper, [x, y]: Vec2): Vec2 => [
  width / 2 + (x - centre[0]) / pixel,
  height / 2 - (y - centre[1]) / pixel,
]

export const toPlane = ({ width, height, centre, pixel }: Paper, [x, y]: Vec2): Vec2 => [
  centre[0] + (x - width / 2) * pixel,
  centre[1] - (y - height / 2) * pixel,
]

/** The least of 1, 2 and 5 times a power of ten that is at least `length`. */
export function roundStep(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length))
  return power * ([1, 2, 5].find((factor) => factor * power >= length) ?? 10)
}

export const gridStep = ({ pixel }: Paper): number => roundStep(GRID * pixel)

export const toMultiple = (value: number, step: number): number =>
  Number((step * Math.round(value / step)).toPrecision(12))

/** Each coordinate is that of a nearby guide, or else of the grid. */
export function snapped(paper: Paper, point: Vec2, guides: readonly Vec2[]): Vec2 {
  const [x, y] = point.map((value, c) => {
    const gapTo = (guide: Vec2): number => Math.abs(guide[c] - value)
    const [nearest] = guides.filter((guide) => gapTo(guide) < MAGNET * paper.pixel).sort((a, b) => gapTo(a) - gapTo(b))
    return nearest ? nearest[c] : toMultiple(value, gridStep(paper))
  })
  return [x, y]
}

/** SVG path data for sides that follow one another. */
export function pathOf(paper: Paper, sides: readonly Side[]): string {
  const commands = sides.map((side) => {
    const [to, radius] = [toScreen(paper, side.to), radiusOf(side) / paper.pixel]
    const flags = `${Number(Math.abs(side.sweep) > Math.PI)} ${Number(side.sweep < 0)}`
    return side.sweep ? `A${radius} ${radius} 0 ${flags} ${to}` : `L${to}`
  })
  return sides.length > 0 ? `M${toScreen(paper, sides[0].from)}${commands.join('')}` : ''
}
