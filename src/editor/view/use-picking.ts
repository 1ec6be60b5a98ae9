import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import { primitivesOf, type Feature, type Features, type Kind } from '../../preview/picking/features'
import { toggled } from '../../preview/picking/group-text'
import { centreOf } from '../../preview/picking/topology'
import { setParam } from '../model/edits'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import { useView } from '../stores/view'
import type { Label, Tool } from './picture'
import { ARROWS, pointAt, type Pixel, type Screen } from './screen'
import type { Shape } from './shape'
import { sharedViewer } from './viewer'

/** How many pixels the pointer may be from a corner and from an edge. */
const [CORNER_REACH, EDGE_REACH] = [9, 7]
const KEYS: Record<string, Kind | undefined> = { a: undefined, n: 'node', e: 'edge', f: 'face' }
const NAMES: Record<Kind, string> = { node: 'Node', edge: 'Edge', face: 'Face' }

export interface Picking {
  /** Without one, a click takes the corner, edge or face that lies under the pointer. */
  readonly kind: Ref<Kind | undefined>
  /** Whether a `where` is being filled in, and not a place. */
  readonly isWhere: ComputedRef<boolean>
  readonly tool: ComputedRef<Tool | undefined>
  readonly pointed: Ref<Feature | undefined>
  readonly tip: ComputedRef<Label | undefined>
  fill(text: string, adding: boolean): void
}

/** Fills in the parameter that is being picked, from clicks, boxes and keys in the 3D view. */
export function usePicking(model: () => { shape: Shape; features: Features } | undefined): Picking {
  const [draft, view, notice] = [useDraft(), useView(), useNotice()]
  const [kind, pointed] = [ref<Kind>(), shallowRef<Feature>()]
  /** Where the tip stands, and the node at which a box was started by keyboard. */
  const [spot, anchor] = [shallowRef<readonly number[]>(), ref<number>()]

  const node = computed(() => draft.nodes.get(view.selected ?? ''))
  const spec = computed(() => draft.types.get(node.value?.type ?? '')?.params[view.picking ?? ''])
  const isWhere = computed(() => spec.value?.kind === 'where')
  const target = computed(() => (view.picking ? model() : undefined))
  const drawn = computed(() => {
    const { facets = [], sharpEdges = [], meshEdges = [] } = target.value?.features ?? {}
    const [sharp, all] = [sharpEdges, meshEdges].map((edges) => primitivesOf(edges).segments)
    return { triangles: primitivesOf(facets).triangles, sharp, all }
  })

  watch(spec, (now) => (kind.value = now?.kind === 'where' ? now.picks : 'node'), { immediate: true })
  watch([() => view.picking, kind], () => (pointed.value = anchor.value = undefined))

  const tip = computed((): Label | undefined => {
    const [feature, features] = [pointed.value, target.value?.features]
    if (!feature || !features || !spot.value) return undefined
    const place = (of: number): string => `(${features.placeOf(of).join(', ')})`
    const [[first]] = feature.pieces
    if (anchor.value !== undefined)
      return { point: spot.value, text: `Box from ${place(anchor.value)} to ${place(first)}` }
    const text = isWhere.value ? (features.whereOf(feature) ?? 'it has no short formula') : place(first)
    return { point: spot.value, text: `${NAMES[feature.kind]}: ${text}` }
  })

  function set(value: unknown): void {
    if (node.value && view.picking) draft.edit(setParam, node.value.id, view.picking, value)
  }

  function fill(text: string, adding: boolean): void {
    const before = node.value?.params?.[view.picking ?? '']
    set(adding && typeof before === 'string' ? toggled(before, text, view.groups) : text)
  }

  function toolOn(shape: Shape, features: Features): Tool {
    const screen = (): Screen | undefined => sharedViewer()?.screen(shape.points, drawn.value.triangles)
    const coordinates = (of: number): number[] => [...shape.geometry.points.subarray(3 * of, 3 * of + 3)]

    /** The centre of the piece that is nearest to the mean of them all. */
    function middleOf({ pieces }: Feature): number[] {
      const centres = pieces.map((piece) => coordinates(centreOf(piece)))
      const mean = [0, 1, 2].map((c) => centres.reduce((sum, centre) => sum + centre[c], 0) / centres.length)
      const gap = (centre: number[]): number => Math.hypot(...centre.map((x, c) => x - mean[c]))
      return centres.reduce((best, centre) => (gap(centre) < gap(best) ? centre : best))
    }

    function point(feature: Feature | undefined, at?: readonly number[]): void {
      const isSame = feature?.kind === pointed.value?.kind && feature?.pieces[0][0] === pointed.value?.pieces[0][0]
      if (!isSame || feature?.kind !== 'node') pointed.value = feature
      spot.value = at ?? (feature && middleOf(feature))
    }

    function hover(at: Pixel | undefined): void {
      const [seen, wanted, { sharp, all }] = [at && screen(), kind.value, drawn.value]
      if (!at || !seen) return point(undefined)
      const surface = seen.surfaceAt(at)
      const corner =
        wanted === 'edge' || wanted === 'face' ? undefined : seen.pointNear(at, features.corners, CORNER_REACH)
      const nearest =
        corner ?? (wanted === 'node' ? seen.pointNear(at, features.nodes, surface ? Infinity : 20) : undefined)
      if (nearest !== undefined || wanted === 'node')
        return point(nearest === undefined ? undefined : features.node(nearest))
      const edge = wanted === 'face' ? undefined : seen.segmentNear(at, sharp, (wanted ? 2 : 1) * EDGE_REACH)
      const hit = edge ?? (wanted === 'edge' ? seen.segmentNear(at, all, EDGE_REACH) : surface)
      point(hit && features.around(hit.corners[0]), hit && pointAt(hit, shape.geometry.points))
    }

    function take(adding: boolean): void {
      if (!pointed.value) return
      if (!isWhere.value) return set(features.placeOf(pointed.value.pieces[0][0]))
      const text = features.whereOf(pointed.value)
      if (text) fill(text, adding)
      else notice.show('Nothing was picked', 'No plane, cylinder or box sets it apart. Drag a box, or give it a group.')
    }

    /** Takes what lies between two points, in every coordinate that `placeOf` gives. */
    function takeBox(
      from: readonly number[],
      to: readonly number[],
      placeOf: (of: number) => readonly number[],
      adding: boolean,
    ): void {
      const isInside = (of: number): boolean =>
        placeOf(of).every((x, c) => x >= Math.min(from[c], to[c]) && x <= Math.max(from[c], to[c]))
      const text = features.whereIn(isInside, kind.value)
      if (text) fill(text, adding)
    }

    /** Nodes are walked by direction. Corners, edges and faces are few, so they are gone through in turn. */
    function move(direction: Pixel): void {
      const current = pointed.value
      if (kind.value === 'node' || anchor.value !== undefined) {
        const from = current?.pieces[0][0]
        const to = from === undefined ? features.nodes[0] : screen()?.step(from, direction, features.nodes)
        return point(to === undefined ? undefined : features.node(to))
      }
      const list = (kind.value ? [kind.value] : (['edge', 'face', 'node'] as const)).flatMap((k) => features.all(k))
      const index = list.findIndex(({ pieces }) =>
        current?.pieces.some((piece) => centreOf(piece) === centreOf(pieces[0])),
      )
      const by = direction[0] + direction[1]
      point(list.at((Math.max(index, by < 0 ? 0 : -1) + by) % list.length))
    }

    function press({ key, shiftKey }: KeyboardEvent): boolean {
      const [direction, at] = [ARROWS[key], pointed.value?.kind === 'node' ? pointed.value.pieces[0][0] : undefined]
      if (direction && !shiftKey) move(direction)
      else if (Object.hasOwn(KEYS, key) && isWhere.value) kind.value = KEYS[key]
      else if (key === ' ' && isWhere.value) anchor.value = at
      else if (key === 'Escape' && anchor.value !== undefined) anchor.value = undefined
      else if (key !== 'Enter') return false
      else if (anchor.value === undefined || at === undefined) take(shiftKey)
      else {
        takeBox(features.placeOf(anchor.value), features.placeOf(at), (of) => features.placeOf(of), shiftKey)
        anchor.value = undefined
      }
      return true
    }

    function box(from: Pixel, to: Pixel, adding: boolean): void {
      const seen = screen()
      if (seen) takeBox(from, to, (of) => seen.pixelOf(of), adding)
    }

    function click(at: Pixel, adding: boolean): void {
      hover(at)
      take(adding)
    }

    return { hover, press, click, box: isWhere.value ? box : undefined }
  }

  const tool = computed(() => target.value && toolOn(target.value.shape, target.value.features))
  return { kind, isWhere, tool, pointed, tip, fill }
}
