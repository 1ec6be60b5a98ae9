import type { Pinia } from 'pinia'
import { NodeEditor } from 'rete'
import { AreaExtensions, AreaPlugin } from 'rete-area-plugin'
import { ConnectionPlugin } from 'rete-connection-plugin'
import { getDOMSocketPosition } from 'rete-render-utils'
import { Presets, VuePlugin, type VueArea2D } from 'rete-vue-plugin'
import { createApp, shallowRef, watch } from 'vue'
import { EMPTY_GRAPH } from '../../graph/graph'
import { updateNode } from '../model/edits'
import { useDraft } from '../stores/draft'
import CanvasNode from './CanvasNode.vue'
import CanvasWire from './CanvasWire.vue'
import { Mirror } from './mirror'
import { CANVAS, type Area, type Dragged, type Schemes } from './schemes'
import { ZOOM_RANGE } from './viewport'
import { WireFlow } from './wire-flow'

export interface Canvas {
  readonly area: Area
  destroy(): Promise<void>
}

/** Sets up Rete in `container` as a view of the draft. */
export function createCanvas(container: HTMLElement, pinia: Pinia): Canvas {
  const draft = useDraft(pinia)
  const dragged = shallowRef<Dragged>()
  const editor = new NodeEditor<Schemes>()
  const area: Area = new AreaPlugin(container)

  const wiring = new ConnectionPlugin<Schemes, VueArea2D<Schemes>>()
  wiring.addPreset(() => new WireFlow(dragged))

  const renderer = new VuePlugin<Schemes, VueArea2D<Schemes>>({
    setup: (root) => createApp(root).use(pinia).provide(CANVAS, { area, dragged }),
  })
  renderer.addPreset(
    Presets.classic.setup({
      socketPositionWatcher: getDOMSocketPosition({ offset: (centre) => centre }),
      customize: { node: () => CanvasNode, connection: () => CanvasWire },
    }),
  )

  editor.use(area)
  area.use(wiring)
  area.use(renderer)
  AreaExtensions.restrictor(area, { scaling: ZOOM_RANGE })
  area.addPipe((signal) => {
    if (signal.type === 'zoom' && signal.data.source === 'dblclick') return undefined
    if (signal.type === 'pointerdown') draft.selection = undefined
    if (signal.type === 'nodepicked') draft.selection = { node: signal.data.id }
    if (signal.type === 'nodedragged') recordMove(signal.data.id)
    return signal
  })

  function recordMove(id: string): void {
    const [shown, stored] = [area.nodeViews.get(id)?.position, draft.nodes.get(id)?.position]
    // Rete reports a click as a drag of no length, which is no edit.
    if (!shown || (shown.x === stored?.[0] && shown.y === stored[1])) return
    draft.edit(updateNode, id, { position: [Math.round(shown.x), Math.round(shown.y)] })
  }

  const mirror = new Mirror(editor, area)
  const unwatch = watch(
    () => draft.graph,
    (graph) => mirror.show(graph, draft.shapes),
    { immediate: true },
  )

  return {
    area,
    async destroy() {
      unwatch()
      // Each node and wire is a Vue application of its own, unmounted only when Rete removes it.
      await mirror.show(EMPTY_GRAPH, new Map())
      area.destroy()
    },
  }
}
