<script setup lang="ts">
import { computed, type ShallowRef } from 'vue'
import { boundsOf, contains, type Box } from '../model/box'
import { itemsOf } from '../model/items'
import { socketColour } from '../model/library'
import { useDraft } from '../stores/draft'
import type { Area } from './schemes'
import { centreOn } from './viewport'

// The view comes as a reference, so that panning redraws this component alone.
const { area, view } = defineProps<{ area: Area; view: ShallowRef<Box> }>()
const draft = useDraft()

const items = computed(() =>
  itemsOf(draft.level, draft.shapes).map(({ kind, id, ...box }) => {
    const output = draft.types.get(draft.nodes.get(id)?.type ?? '')?.output.name
    return { ...box, style: kind === 'nodes' ? { fill: socketColour(output) } : { fill: 'var(--muted)', opacity: 0.2 } }
  }),
)
const bounds = computed(() => boundsOf(items.value))

function goTo({ buttons, clientX, clientY, currentTarget, pointerId }: PointerEvent): void {
  if (buttons !== 1) return
  const map = currentTarget as SVGSVGElement
  map.setPointerCapture(pointerId)
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(map.getScreenCTM()?.inverse())
  void centreOn(area, { x, y, width: 0, height: 0 }, area.area.transform.k)
}
</script>

<template>
  <svg
    v-if="items.length > 0"
    v-show="!contains(view.value, bounds)"
    role="img"
    aria-label="Minimap"
    :viewBox="`${bounds.x} ${bounds.y} ${bounds.width} ${bounds.height}`"
    @pointerdown="goTo"
    @pointermove="goTo"
  >
    <g v-memo="[items]">
      <rect v-for="(item, i) in items" :key="i" v-bind="item" rx="12" />
    </g>
    <rect class="view" v-bind="view.value" />
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  right: 10px;
  bottom: 10px;
  width: 140px;
  height: 84px;
  padding: 5px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  box-shadow: var(--shadow);
  cursor: pointer;
  touch-action: none;
  will-change: transform;
}
.view {
  fill: color-mix(in srgb, var(--accent) 12%, transparent);
  stroke: var(--accent);
  vector-effect: non-scaling-stroke;
}
</style>
