<script setup lang="ts">
import type { SocketPositionWatcher } from 'rete-render-utils'
import { computed, inject, onScopeDispose, shallowRef, type ComputedRef } from 'vue'
import type { Connection } from '../../graph/graph'
import { sameWire } from '../model/edits'
import { socketColour } from '../model/library'
import { useDraft } from '../stores/draft'
import { CANVAS, wireOf, type Side, type ViewWire } from './schemes'

type Point = { x: number; y: number }

defineOptions({ inheritAttrs: false })
/** A wire that is being dragged has one end at `pointer`. */
const { data, pointer, sockets } = defineProps<{
  data: ViewWire
  pointer?: Point
  sockets: SocketPositionWatcher<never>
}>()
const draft = useDraft()
const canvas = inject(CANVAS)

const isThis = (wire?: Connection): boolean => wire !== undefined && !data.isPseudo && sameWire(wire, wireOf(data))
const selected = computed(() => isThis(draft.selection?.wire))
const lifted = computed(() => isThis(canvas?.dragged.value?.lifted))
const touchesSelection = computed(() => [data.source, data.target].some((id) => draft.selected.nodes.has(id)))

const colour = computed(() => {
  const output = draft.shapes.get(data.source)?.outputs.find(({ name }) => name === data.sourceOutput)
  return socketColour(data.isPseudo ? canvas?.dragged.value?.type : output?.type)
})

function endAt(node: string, side: Side, socket: string): ComputedRef<Point> {
  const position = shallowRef<Point>()
  onScopeDispose(sockets.listen(node, side, socket, (moved) => (position.value = moved)))
  return computed(() => position.value ?? pointer ?? { x: 0, y: 0 })
}

const ends = [endAt(data.source, 'output', data.sourceOutput), endAt(data.target, 'input', data.targetInput)]

/** The curve is horizontal at both ends, and swings out further when it runs from right to left. */
const curve = computed(() => {
  const [start, end] = ends.map(({ value }) => value)
  const reach = Math.max(Math.abs(end.x - start.x) / 2, 28)
  return `M${start.x} ${start.y}C${start.x + reach} ${start.y} ${end.x - reach} ${end.y} ${end.x} ${end.y}`
})
</script>

<template>
  <svg v-show="!lifted" class="wire" :class="{ strong: selected || touchesSelection }" :style="{ color: colour }">
    <path class="line" :d="curve" />
    <path
      v-if="!data.isPseudo"
      class="grip"
      :class="{ selected }"
      :d="curve"
      :data-wire="`${wireOf(data).from} ${wireOf(data).to}`"
      @pointerdown.stop="draft.selection = { wire: wireOf(data) }"
    />
  </svg>
</template>

<style scoped>
.wire {
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: visible;
  fill: none;
  stroke: currentColor;
  pointer-events: none;
}
.line {
  stroke-width: 2;
  stroke-opacity: 0.8;
}
.strong .line {
  stroke-width: 3;
  stroke-opacity: 1;
}
.grip {
  stroke-width: 12;
  stroke-opacity: 0;
  pointer-events: stroke;
  cursor: pointer;
}
.grip:hover,
.grip.selected {
  stroke-opacity: 0.25;
}
</style>
