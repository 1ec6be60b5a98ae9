import { withoutUtf16 } from '../../import/format'
import { listLabels, type Report } from '../../orient'
import { MAX_SIDES } from '../faults'
import type { Corner, Hole, Outline } from '../outline'
import { boxOf, diagonalOf, distance, formatPlace, meanOf, step, type Vec2 } from '../plane'
import { areaOf, centreOf, extremesOf, pointAt, type Side } from '../side'
import { arcsAlong, type Drawing } from './curves'
import { readDxf } from './dxf'
import { joinSides, type Joined } from './join-sides'
import { readSvg } from './svg'

export interface DrawingOptions {
  /** Names with commas between them. If there are none, all layers are read. */
  readonly layers: string
  readonly scale: number
}

/** Ends are joined within this share of the drawing's extent. Files round their numbers. */
const GAP = 5e-5

const extentOf = (sides: readonly Side[]): number => diagonalOf(boxOf(sides.flatMap(extremesOf)))

/** The outline in a DXF or SVG file. The loop with the largest area is the outer one, and the others are holes. */
export function readDrawing(bytes: Uint8Array, { layers, scale }: DrawingOptions, report: Report): Outline {
  const drawing = parseDrawing(new TextDecoder().decode(withoutUtf16(bytes)))
  const skipped = drawing.skipped.length > 0 ? `These are not read: ${listLabels(drawing.skipped)}. ` : ''
  const curves = onLayers(drawing, layers)
  const sides = curves.flatMap(({ curve }) => arcsAlong((t) => step([0, 0], curve(t), scale)))
  if (sides.length === 0) throw new Error(`The drawing has no lines or curves. ${skipped}Draw the outline with them.`)
  if (sides.length > 5 * MAX_SIDES) throw new Error('The drawing has more than 50,000 lines. Export the outline alone.')
  if (skipped) report('warning', `${skipped}If they belong to the outline, turn them into lines and curves.`)

  const joined = joinSides(sides, GAP * extentOf(sides))
  const [outer, ...inner] = joined.loops.toSorted((a, b) => Math.abs(areaOf(b)) - Math.abs(areaOf(a)))
  checkLoose(joined, outer, report)
  const { minX, minY, maxX, maxY } = boxOf(outer.flatMap(extremesOf))
  const unit = drawing.unit && scale === 1 ? ` ${drawing.unit}` : ''
  const found = [...new Set(curves.map(({ layer }) => layer))].filter(Boolean)
  report(
    'note',
    `The outline runs from ${formatPlace([minX, minY])} to ${formatPlace([maxX, maxY])}${unit}, and has ${inner.length} ${inner.length === 1 ? 'hole' : 'holes'}.` +
      (found.length > 1 ? ` It was read from the layers ${listLabels(found)}.` : ''),
  )
  // Holes keep the order of the file.
  const holes = joined.loops.filter((loop) => loop !== outer)
  return {
    points: cornersOf(outer),
    holes: holes.flatMap((loop) => circleOf(loop) ?? []),
    cutouts: new Map(holes.filter((loop) => !circleOf(loop)).map((loop, k) => [k + 1, cornersOf(loop)])),
  }
}

function parseDrawing(text: string): Drawing {
  if (/^\s*</.test(text)) return readSvg(text)
  if (/^\s*0+\s+SECTION\s*$/m.test(text.slice(0, 2 ** 16))) return readDxf(text)
  if (/^(AutoCAD Binary DXF|AC10\d\d)/.test(text)) throw new Error('This is a binary drawing. Save it as ASCII DXF.')
  throw new Error('This is not a drawing that can be read. Export the outline as ASCII DXF or as SVG.')
}

function onLayers({ curves }: Drawing, layers: string): Drawing['curves'] {
  const wanted = layers.split(',').flatMap((name) => name.trim() || [])
  const is = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()
  const known = [...new Set(curves.map(({ layer }) => layer))].filter(Boolean)
  const missing = wanted.find((name) => !known.some((layer) => is(layer, name)))
  if (missing) {
    const remedy = known.length > 0 ? `Choose from: ${listLabels(known)}.` : 'It has no layers, so leave that empty.'
    throw new Error(`The drawing shows nothing on a layer "${missing}". ${remedy}`)
  }
  return wanted.length > 0 ? curves.filter(({ layer }) => wanted.some((name) => is(layer, name))) : curves
}

/** Centre lines reach a little beyond a part. Loose lines that reach far beyond it are rather an outline with a gap. */
function checkLoose({ loose, looseEnds }: Joined, outer: readonly Side[] | undefined, report: Report): void {
  const ends = listLabels(looseEnds.map(formatPlace))
  if (!outer || (loose.length > 0 && extentOf(loose) > 1.5 * extentOf(outer)))
    throw new Error(`The outline is not closed. Lines end at ${ends}. Close the gap, or choose the outline’s layers.`)
  if (loose.length > 0)
    report(
      'warning',
      `Lines that close no loop were left out. They end at ${ends}. If they bound the part, close the gap.`,
    )
}

const cornersOf = (loop: readonly Side[]): Corner[] =>
  loop.map(({ from, sweep }) => ({ at: from, arc: (180 * sweep) / Math.PI }))

function circleOf(loop: readonly Side[]): Hole | undefined {
  if (loop.some(({ sweep }) => !sweep)) return undefined
  const centre = meanOf(loop.map(centreOf))
  const radius = distance(centre, loop[0].from)
  const isOn = (point: Vec2): boolean => Math.abs(distance(centre, point) - radius) < 1e-3 * radius
  return loop.every((side) => isOn(side.from) && isOn(pointAt(side, 0.5))) ? { centre, radius } : undefined
}
