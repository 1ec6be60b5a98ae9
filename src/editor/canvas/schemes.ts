import type { ClassicPreset, GetSchemes } from 'rete'
import type { AreaPlugin } from 'rete-area-plugin'
import type { VueArea2D } from 'rete-vue-plugin'
import type { ComputedRef, InjectionKey, ShallowRef } from 'vue'
import type { Connection } from '../../graph/graph'
import type { Item } from '../model/items'

export type ViewNode = ClassicPreset.Node
export type ViewWire = ClassicPreset.Connection<ViewNode, ViewNode> & { isPseudo?: boolean }
export type Schemes = GetSchemes<ViewNode, ViewWire>
export type Area = AreaPlugin<Schemes, VueArea2D<Schemes>>

export type Side = 'input' | 'output'

/** A wire that the user is dragging. */
export interface Dragged {
  /** The end that is attached. */
  readonly side: Side
  readonly type?: string
  /** The wire that was pulled off its input, if it is not a new one. */
  readonly lifted?: Connection
}

/** What the components that Rete mounts need to know of their canvas. */
export const CANVAS: InjectionKey<{
  readonly area: Area
  readonly dragged: ShallowRef<Dragged | undefined>
  /** Whether the view is so far out that nodes show their titles large, in place of their small print. */
  readonly distant: ComputedRef<boolean>
  /** The nodes that are in view and large enough to have details. The others are drawn as plain boxes. */
  readonly detailed: ComputedRef<ReadonlySet<string>>
  readonly items: ComputedRef<readonly Item[]>
  /** The nodes that are selected, or held by a frame that is. */
  readonly carried: ComputedRef<ReadonlySet<string>>
}> = Symbol('canvas')

export function wireOf({ source, sourceOutput, target, targetInput }: ViewWire): Connection {
  return { from: `${source}.${sourceOutput}`, to: `${target}.${targetInput}` }
}
