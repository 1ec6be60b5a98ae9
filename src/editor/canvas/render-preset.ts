import { getDOMSocketPosition } from 'rete-render-utils'
import type { RenderPreset, VueArea2D } from 'rete-vue-plugin'
import CanvasNode from './CanvasNode.vue'
import CanvasWire from './CanvasWire.vue'
import type { Schemes } from './schemes'

/** Makes Rete draw our nodes and wires. Its stock preset would bundle components that are never shown. */
export function renderPreset(): RenderPreset<Schemes, VueArea2D<Schemes>> {
  const sockets = getDOMSocketPosition<Schemes, VueArea2D<Schemes>>({ offset: (centre) => centre })
  const propsOf = (data: Extract<VueArea2D<Schemes>, { type: 'render' }>['data']): object =>
    data.type === 'connection'
      ? { data: data.payload, pointer: data.start ?? data.end, sockets }
      : { data: data.payload }
  return {
    attach: (plugin) => sockets.attach(plugin as unknown as Parameters<typeof sockets.attach>[0]),
    update: ({ data }) => propsOf(data),
    render: ({ data }) => ({ component: data.type === 'connection' ? CanvasWire : CanvasNode, props: propsOf(data) }),
  }
}
