import type { Pinia } from 'pinia'
import { NodeEditor } from 'rete'
import { AreaExtensions, AreaPlugin, Drag } from 'rete-area-plugin'
import { ConnectionPlugin } from 'rete-connection-plugin'
import { VuePlugin, type VueArea2D } from 'rete-vue-plugin'
import {
  computed,
  createApp,
  onMounted,
  onUpdated,
  shallowRef,
  watch,
  type Component,
  type ComputedRef,
  type ShallowRef,
  type VNode,
} from 'vue'
import { EMPTY_GRAPH, type Graph } from '../../graph/graph'
import { overlap, type Box } from '../model/box'
import { withContents } from '../model/frames'
import { gather, itemsOf } from '../model/items'
import type { LooseEnd } from '../model/wire-options'
import { useDraft } from '../stores/draft'
import { Commands } from './commands'
import { createGestures, type Gestures } from './gestures'
import { Mirror } from './mirror'
import { renderPreset } from './render-preset'
import { CANVAS, type Area, type Dragged, type Schemes } from './schemes'
import { visibleBox, ZOOM_RANGE } from './viewport'
import { WireFlow } from './wire-flow'

const RIGHT_BUTTON = 2
/** Below this scale, letters are three pixels high. */
const DETAILED_ZOOM = 0.25
/** Below this scale, they are eight pixels high. */
const LEGIBLE_ZOOM = 0.64

export interface Canvas {
  readonly area: Area
  readonly commands: Commands
  readonly gestures: Gestures
  /** The draft, or what a drag in progress would make of it. */
  readonly shown: ComputedRef<Graph>
  /** The part of the graph that is in view. */
  readonly view: ShallowRef<Box>
  /** The last wire that was let go away from any socket. */
  readonly dropped: ShallowRef<LooseEnd | undefined>
  /** Cancels the wire that is being dragged. Returns whether there was one. */
  cancelWire(): boolean
  destroy(): Promise<void>
}

/** What Rete mounts round each node and wire. */
interface Root {
  readonly render: () => VNode
  readonly mounted: () => void
  readonly updated: () => void
}

/** The site is built without Vue's options API, in which Rete states its hooks. */
const withHooks = ({ render, mounted, updated }: Root): Component => ({
  setup() {
    onMounted(mounted)
    onUpdated(updated)
    return render
  },
})

/** Sets up Rete in `container` as a view of the draft. */
export function createCanvas(container: HTMLElement, pinia: Pinia): Canvas {
  const draft = useDraft(pinia)
  const dragged = shallowRef<Dragged>()
  const dropped = shallowRef<LooseEnd>()
  const preview = shallowRef<Graph>()
  const shown = computed(() => preview.value ?? draft.level)
  const editor = new NodeEditor<Schemes>()
  const area: Area = new AreaPlugin(container)

  const wiring = new ConnectionPlugin<Schemes, VueArea2D<Schemes>>()
  wiring.addPreset(() => new WireFlow(dragged, dropped))

  const renderer = new VuePlugin<Schemes, VueArea2D<Schemes>>({
    setup: (root) =>
      createApp(withHooks(root as Root))
        .use(pinia)
        .provide(CANVAS, { area, dragged, detailed, distant, items, carried }),
  })
  renderer.addPreset(renderPreset())

  editor.use(area)
  area.use(wiring)
  area.use(renderer)
  AreaExtensions.restrictor(area, { scaling: ZOOM_RANGE })
  area.addPipe((signal) => {
    if (signal.type === 'zoom' && signal.data.source === 'dblclick') return undefined
    if (signal.type === 'translated' || signal.type === 'zoomed') measure()
    return signal
  })
  area.area.setDragHandler(new Drag({ down: ({ button }) => button !== RIGHT_BUTTON, move: () => true }))

  const view = shallowRef(visibleBox(area))
  const measure = (): void => void (view.value = visibleBox(area))
  const resizing = new ResizeObserver(measure)
  resizing.observe(container)

  // Panning slows down more than in proportion to the number of things that the browser paints.
  const items = computed(() => itemsOf(shown.value, draft.shapes))
  const detailed = computed((): ReadonlySet<string> => {
    const box = view.value
    const inView = items.value.filter((item) => overlap(box, item))
    return gather(area.area.transform.k < DETAILED_ZOOM ? [] : inView).nodes
  })

  const distant = computed(() => view.value && area.area.transform.k < LEGIBLE_ZOOM)

  const carried = computed(() => withContents(draft.level, draft.shapes, draft.selected).nodes)

  const mirror = new Mirror(editor, area)
  const unwatch = watch(shown, (graph) => mirror.show(graph, draft.shapes), { immediate: true })

  return {
    area,
    commands: new Commands(area),
    gestures: createGestures(area, preview),
    shown,
    view,
    dropped,
    cancelWire() {
      if (!dragged.value) return false
      dragged.value = undefined
      wiring.drop()
      return true
    },
    async destroy() {
      resizing.disconnect()
      unwatch()
      // Each node and wire is a Vue application of its own, unmounted only when Rete removes it.
      await mirror.show(EMPTY_GRAPH, new Map())
      area.destroy()
    },
  }
}
