import { computed, ref, shallowRef, watch, type ComputedRef } from 'vue'
import { formatNumber } from '../../plot/format'
import type { Label, Tool } from './picture'
import { placeText, withoutNoise } from './quantities'
import { ARROWS, hitOn, pointAt, valueAt, type Hit, type Pixel } from './screen'
import { CUT_STEP, type Display } from './settings'
import type { ResultPicture } from './use-result-picture'
import { sharedViewer } from './viewer'

/** How many pixels the pointer may be from a bar. */
const REACH = 7

/** A value, its place on the undeformed model, and the point of the model at which it is drawn. */
interface Reading {
  readonly value: number
  readonly place: readonly number[]
  readonly point: readonly number[]
}

export interface Readings {
  /** The largest and the smallest value. A uniform field has neither. */
  readonly extremes: ComputedRef<(Label & { readonly reading: string; readonly isCutAway: boolean })[]>
  readonly tip: ComputedRef<Label | undefined>
  readonly tool: Tool
}

function readingOf({ shape, displaced, values }: ResultPicture, hit: Hit): Reading {
  const point = shape.unplace(pointAt(hit, displaced ?? shape.points))
  return { value: valueAt(hit, values), place: pointAt(hit, shape.geometry.points), point }
}

function readingUnder(picture: ResultPicture, at: Pixel): Reading | undefined {
  const { shape, values, cut } = picture
  const [viewer, points] = [sharedViewer(), picture.displaced ?? shape.points]
  if (!viewer) return undefined
  const screen = viewer.screen(points, shape.pieces.triangles)
  const isKept = (hit: Hit): boolean => cut?.keepsPlace(pointAt(hit, points)) ?? true
  const hit = screen.segmentNear(at, shape.pieces.bars, REACH) ?? screen.surfaceAt(at, isKept)
  if (cut) {
    const vertices = cut.sample(points, 3)
    const capScreen = viewer.screen(vertices, cut.triangles)
    const onCap = capScreen.surfaceAt(at)
    // With streamlines the skin is translucent, and the eye is on the cut behind it.
    if (onCap && (!hit || picture.streamlines || capScreen.depthOf(onCap) < screen.depthOf(hit))) {
      const place = pointAt(onCap, cut.sample(shape.geometry.points, 3)).map((x) => withoutNoise(x, shape.size))
      return { value: valueAt(onCap, cut.sample(values)), place, point: shape.unplace(pointAt(onCap, vertices)) }
    }
  }
  return hit && readingOf(picture, hit)
}

const keptPoints = ({ values, cut }: ResultPicture): number[] =>
  [...values.keys()].filter((point) => cut?.keeps(point) ?? true)

/** The extremes of the field in view, and its value under the pointer or at a point that the arrows move. */
export function useReadings(picture: () => ResultPicture | undefined, unit: () => string, display: Display): Readings {
  const [pointer, cursor] = [shallowRef<Pixel>(), ref<number>()]
  watch(
    () => picture()?.shape,
    () => (cursor.value = undefined),
  )

  function textOf({ value, place }: Reading): string {
    const isNoise = Math.abs(value) < 1e-12 * Math.max(...(picture()?.extent ?? []).map(Math.abs))
    const amount = Number.isNaN(value) ? 'No value' : `${formatNumber(isNoise ? 0 : value)} ${unit()}`.trim()
    return `${amount} at ${placeText(place, picture()?.shape.size ?? 0)}`
  }

  const extremes = computed(() => {
    const shown = picture()
    if (!shown) return []
    const [low, high] = shown.extent
    return Object.entries(low === high ? {} : { Max: high, Min: low }).map(([text, value]) => {
      const point = shown.values.indexOf(value)
      const [reading, isCutAway] = [readingOf(shown, hitOn(point)), shown.cut?.keeps(point) === false]
      return { text, point: reading.point, ringed: true, reading: textOf(reading), isCutAway }
    })
  })

  const tip = computed((): Label | undefined => {
    const [shown, at, point] = [picture(), pointer.value, cursor.value]
    const reading = shown && (point === undefined ? at && readingUnder(shown, at) : readingOf(shown, hitOn(point)))
    return reading && { text: textOf(reading), point: reading.point, ringed: point !== undefined }
  })

  function hover(at: Pixel | undefined): void {
    pointer.value = at
    if (at) cursor.value = undefined
  }

  /** Enter puts the cursor on the largest value that is not cut away. Until then the arrows belong to the camera. */
  function press({ key, shiftKey }: KeyboardEvent): boolean {
    const [shown, direction, from] = [picture(), ARROWS[key], cursor.value]
    if (!shown) return false
    const { values, cut } = shown
    if (cut && (key === 'PageUp' || key === 'PageDown')) {
      const moved = display.cutFraction + (key === 'PageUp' ? 1 : -1) * (shiftKey ? 10 : 1) * CUT_STEP
      display.cutFraction = Math.min(1 - CUT_STEP, Math.max(CUT_STEP, moved))
    } else if (from === undefined && key === 'Enter') {
      cursor.value = keptPoints(shown).reduce((a, b) => (values[b] > values[a] || Number.isNaN(values[a]) ? b : a))
    } else if (from !== undefined && (key === 'Enter' || key === 'Escape')) cursor.value = undefined
    else if (from !== undefined && direction && !shiftKey) {
      const screen = sharedViewer()?.screen(shown.displaced ?? shown.shape.points, [])
      cursor.value = screen?.step(from, direction, keptPoints(shown))
    } else return false
    return true
  }

  return { extremes, tip, tool: { hover, press, click: hover } }
}
