import { computed, ref, shallowRef, watch, type ComputedRef } from 'vue'
import { formatNumber } from '../../plot/format'
import type { Label, Tool } from './picture'
import { placeText } from './quantities'
import { ARROWS, hitOn, pointAt, valueAt, type Hit, type Pixel } from './screen'
import { section } from './tessellate'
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
  readonly extremes: ComputedRef<(Label & { readonly reading: string })[]>
  readonly tip: ComputedRef<Label | undefined>
  readonly tool: Tool
}

function readingOf({ shape, displaced, values }: ResultPicture, hit: Hit): Reading {
  const point = shape.unplace(pointAt(hit, displaced ?? shape.points))
  return { value: valueAt(hit, values), place: pointAt(hit, shape.geometry.points), point }
}

function readingUnder(picture: ResultPicture, at: Pixel): Reading | undefined {
  const { shape, values, cut } = picture
  const [viewer, points, plane] = [sharedViewer(), picture.displaced ?? shape.points, cut && shape.planeOf(cut)]
  if (!viewer) return undefined
  const screen = viewer.screen(points, shape.pieces.triangles)
  const isKept = (hit: Hit): boolean => !plane || valueAt(hit, points, 3, plane.axis) <= plane.level
  const hit = screen.segmentNear(at, shape.pieces.bars, REACH) ?? screen.surfaceAt(at, isKept)
  if (plane) {
    const cap = section(points, shape.pieces.tetrahedra, values, plane)
    const capScreen = viewer.screen(cap.points, [...cap.values.keys()])
    const onCap = capScreen.surfaceAt(at)
    // With streamlines the skin is translucent, and the eye is on the cut behind it.
    if (onCap && (!hit || picture.streamlines || capScreen.depthOf(onCap) < screen.depthOf(hit))) {
      const undeformed = (axis: number): number => {
        const coordinates = values.map((_, k) => shape.geometry.points[3 * k + axis])
        return valueAt(onCap, section(points, shape.pieces.tetrahedra, coordinates, plane).values)
      }
      const point = shape.unplace(pointAt(onCap, cap.points))
      return { value: valueAt(onCap, cap.values), place: picture.displaced ? [0, 1, 2].map(undeformed) : point, point }
    }
  }
  return hit && readingOf(picture, hit)
}

/** The extremes of the field in view, and its value under the pointer or at a point that the arrows move. */
export function useReadings(picture: () => ResultPicture | undefined, unit: () => string): Readings {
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
      const reading = readingOf(shown, hitOn(shown.values.indexOf(value)))
      return { text, point: reading.point, ringed: true, reading: textOf(reading) }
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

  /** Enter puts the cursor on the largest value. Until then the arrows belong to the camera. */
  function press({ key, shiftKey }: KeyboardEvent): boolean {
    const [shown, direction, from] = [picture(), ARROWS[key], cursor.value]
    if (!shown) return false
    if (from === undefined && key === 'Enter') cursor.value = Math.max(0, shown.values.indexOf(shown.extent[1]))
    else if (from !== undefined && (key === 'Enter' || key === 'Escape')) cursor.value = undefined
    else if (from !== undefined && direction && !shiftKey) {
      const screen = sharedViewer()?.screen(shown.displaced ?? shown.shape.points, [])
      cursor.value = screen?.step(from, direction, shown.values.keys())
    } else return false
    return true
  }

  return { extremes, tip, tool: { hover, press, click: hover } }
}
