import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Feature, Features, Kind } from '../../preview/picking/features'
import { toggled } from '../../preview/picking/group-text'
import { setParam } from '../model/edits'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import { useView } from '../stores/view'
import type { Label, Tool } from './picture'
import { ARROWS, type Pixel, type Screen } from './screen'
import type { Shape } from './shape'
import { Targets, type Target } from './targets'
import { sharedViewer } from './viewer'

const KEYS: Record<string, Kind | undefined> = { a: undefined, n: 'node', e: 'edge', f: 'face' }
const NAMES: Record<Kind, string> = { node: 'Node', edge: 'Edge', face: 'Face' }

type Place = readonly number[]

export interface Picking {
  /** Without one, a click takes the corner, edge or face that lies under the pointer. */
  readonly kind: Ref<Kind | undefined>
  /** Whether a `where` is being filled in, and not a place. */
  readonly isWhere: ComputedRef<boolean>
  readonly tool: ComputedRef<Tool | undefined>
  readonly pointed: ComputedRef<Feature | undefined>
  readonly tip: ComputedRef<Label | undefined>
  fill(text: string, adding: boolean): void
}

/** Fills in the parameter that is being picked, from clicks, boxes and keys in the 3D view. */
export function usePicking(body: () => { shape: Shape; features: Features } | undefined): Picking {
  const [draft, view, notice] = [useDraft(), useView(), useNotice()]
  const [kind, target] = [ref<Kind>(), shallowRef<Target>()]
  /** The corner of a box that was started by keyboard. */
  const anchor = shallowRef<Place>()

  const node = computed(() => draft.nodes.get(view.selected ?? ''))
  const spec = computed(() => draft.types.get(node.value?.type ?? '')?.params[view.picking ?? ''])
  const isWhere = computed(() => spec.value?.kind === 'where')
  const picked = computed(() => (view.picking ? body() : undefined))
  const targets = computed(() => picked.value && new Targets(picked.value.shape, picked.value.features))
  const pointed = computed(() => target.value?.feature)
  /** Of the node that is pointed at. */
  const place = computed(() =>
    pointed.value?.kind === 'node' ? picked.value?.features.placeOf(pointed.value.pieces[0][0]) : undefined,
  )
  const where = computed(() => pointed.value && picked.value?.features.whereOf(pointed.value))

  watch(spec, (now) => (kind.value = now?.kind === 'where' ? now.picks : 'node'), { immediate: true })
  watch([picked, kind], () => (target.value = anchor.value = undefined), { flush: 'sync' })

  const tip = computed((): Label | undefined => {
    if (!target.value) return undefined
    const [{ feature, point }, here] = [target.value, `(${place.value?.join(', ')})`]
    if (anchor.value && place.value) return { point, text: `Box from (${anchor.value.join(', ')}) to ${here}` }
    return {
      point,
      text: `${NAMES[feature.kind]}: ${isWhere.value ? (where.value ?? 'it has no short formula') : here}`,
    }
  })

  const screen = (): Screen | undefined =>
    targets.value && sharedViewer()?.screen(targets.value.shape.points, targets.value.triangles)

  function set(value: unknown): void {
    if (node.value && view.picking) draft.edit(setParam, node.value.id, view.picking, value)
  }

  function fill(text: string, adding: boolean): void {
    const before = node.value?.params?.[view.picking ?? '']
    set(adding && typeof before === 'string' ? toggled(before, text, view.groups) : text)
  }

  function take(adding: boolean): void {
    if (!target.value) return
    if (!isWhere.value) set(place.value)
    else if (where.value) fill(where.value, adding)
    else notice.show('Nothing was picked', 'No plane, cylinder or box sets it apart. Drag a box, or give it a group.')
  }

  /** Takes what lies between two corners, in every coordinate that `placeOf` gives. */
  function takeBox(from: Place, to: Place, placeOf: (node: number) => Place, adding: boolean): void {
    const isInside = (each: number): boolean => placeOf(each).every((x, c) => (x - from[c]) * (x - to[c]) <= 0)
    const text = picked.value?.features.whereIn(isInside, kind.value)
    if (text) fill(text, adding)
    anchor.value = undefined
  }

  function hover(at: Pixel | undefined): void {
    const seen = at && screen()
    target.value = seen && targets.value?.under(seen, at, kind.value)
  }

  function click(at: Pixel, adding: boolean): void {
    hover(at)
    take(adding)
  }

  function box(from: Pixel, to: Pixel, adding: boolean): void {
    const seen = screen()
    if (seen) takeBox(from, to, (each) => seen.pixelOf(each), adding)
  }

  function press({ key, shiftKey }: KeyboardEvent): boolean {
    const [direction, seen, features] = [ARROWS[key], screen(), picked.value?.features]
    if (!seen || !features) return false
    if (direction && !shiftKey)
      target.value = targets.value?.after(pointed.value, seen, direction, anchor.value ? 'node' : kind.value)
    else if (Object.hasOwn(KEYS, key)) kind.value = isWhere.value ? KEYS[key] : 'node'
    else if (key === ' ' && isWhere.value) anchor.value = place.value
    else if (key === 'Escape' && anchor.value) anchor.value = undefined
    else if (key !== 'Enter') return false
    else if (anchor.value && place.value) takeBox(anchor.value, place.value, (each) => features.placeOf(each), shiftKey)
    else take(shiftKey)
    return true
  }

  const tool = computed(() => picked.value && { hover, press, click, box: isWhere.value ? box : undefined })
  return { kind, isWhere, tool, pointed, tip, fill }
}
