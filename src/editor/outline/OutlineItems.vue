<script setup lang="ts">
import { computed } from 'vue'
import { sidesOf } from '../../mesh/outline/outline'
import { leftOf, step, type Vec2 } from '../../mesh/outline/plane'
import { areaOf, lengthOf, pointAt, tangentAt } from '../../mesh/outline/side'
import { pathOf, toScreen, type Paper } from './paper'
import { loopOf, type Item } from './sketch'
import type { Sketch } from './use-sketch'

/** In pixels. A shorter side shows its grip and its name only while it is selected. */
const ROOMY = 44

const { sketch, paper } = defineProps<{ sketch: Sketch; paper: Paper }>()
const emit = defineEmits<{ grab: [event: PointerEvent, item: Item, grip: boolean] }>()

const at = (point: Vec2): { cx: number; cy: number } => {
  const [cx, cy] = toScreen(paper, point)
  return { cx, cy }
}

/** A region's name stands once, at its longest side. */
function showsName(item: Item & { kind: 'side' }): boolean {
  if (item.table !== 'regions') return !/^cutout\d+_\d+$/.test(item.name)
  const [longest] = loopOf(sketch.items, item).sort((a, b) => lengthOf(b.side) - lengthOf(a.side) || a.row - b.row)
  return longest.key === item.key
}

const sides = computed(() => {
  const outer = sidesOf(sketch.outline.points)
  const outwards = outer.length > 0 && areaOf(outer) < 0 ? 1 : -1
  return sketch.items
    .filter((item) => item.kind === 'side')
    .filter(({ side }) => lengthOf(side) > 0)
    .map((item) => {
      const [middle, away] = [pointAt(item.side, 0.5), step([0, 0], leftOf(tangentAt(item.side, 0.5)), outwards)]
      const [x, y] = toScreen(paper, step(middle, away, 13 * paper.pixel))
      const anchor = away[0] > 0.4 ? 'start' : away[0] < -0.4 ? 'end' : 'middle'
      const isChosen = item.key === sketch.chosen
      const isRoomy = isChosen || lengthOf(item.side) > ROOMY * paper.pixel
      const isNamed = isChosen || (isRoomy && showsName(item))
      return { item, middle, isRoomy, label: isNamed && { x, y, 'text-anchor': anchor } }
    })
})
const holes = computed(() => sketch.items.filter((item) => item.kind === 'hole').filter(({ radius }) => radius > 0))
const points = computed(() => sketch.items.filter((item) => item.kind === 'point'))

const common = (item: Item): object => ({ 'data-item': item.title, class: { chosen: item.key === sketch.chosen } })
</script>

<template>
  <g aria-hidden="true">
    <g v-for="{ item, middle, isRoomy, label } in sides" :key="item.key" v-bind="common(item)">
      <path class="edge" :d="pathOf(paper, [item.side])" />
      <path class="reach" :d="pathOf(paper, [item.side])" @pointerdown="emit('grab', $event, item, false)" />
      <circle v-if="isRoomy" class="grip" v-bind="at(middle)" r="3.5" @pointerdown="emit('grab', $event, item, true)" />
      <text v-if="label" v-bind="label"
        >{{ item.name }}<tspan v-if="item.alias">, {{ item.alias }}</tspan></text
      >
    </g>
    <g v-for="item in holes" :key="item.key" v-bind="common(item)">
      <circle class="edge" v-bind="at(item.at)" :r="item.radius / paper.pixel" />
      <circle
        class="reach rim"
        v-bind="at(item.at)"
        :r="item.radius / paper.pixel"
        @pointerdown="emit('grab', $event, item, true)"
      />
      <circle
        class="body"
        v-bind="at(item.at)"
        :r="Math.max(4, item.radius / paper.pixel - 5)"
        @pointerdown="emit('grab', $event, item, false)"
      />
      <text v-if="item.radius > 18 * paper.pixel" :x="at(item.at).cx" :y="at(item.at).cy" text-anchor="middle">{{
        item.name
      }}</text>
    </g>
    <g v-for="item in points" :key="item.key" v-bind="common(item)">
      <circle class="point" v-bind="at(item.at)" r="4.5" />
      <circle class="body" v-bind="at(item.at)" r="9" @pointerdown="emit('grab', $event, item, false)" />
    </g>
  </g>
</template>

<style scoped>
.edge {
  fill: none;
  stroke-width: 3;
  pointer-events: none;
}
.reach {
  fill: none;
  stroke: transparent;
  stroke-width: 12;
  cursor: move;
}
.rim {
  cursor: nwse-resize;
}
.body {
  fill: transparent;
  cursor: move;
}
.grip {
  fill: var(--socket-mesh);
  stroke: transparent;
  stroke-width: 10;
  cursor: pointer;
}
.point {
  fill: var(--panel);
  stroke: var(--text);
  stroke-width: 1.5;
}
[data-item]:hover :is(.edge, .point) {
  stroke: color-mix(in srgb, var(--accent) 60%, transparent);
}
[data-item].chosen :is(.edge, .point) {
  stroke: var(--accent);
}
.chosen :is(.point, .grip, text) {
  fill: var(--accent);
}
tspan {
  fill: var(--muted);
}
text {
  fill: var(--text);
  font-size: 11.5px;
  dominant-baseline: central;
  pointer-events: none;
}
</style>
