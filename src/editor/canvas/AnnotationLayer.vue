<script setup lang="ts">
import type { Graph } from '../../graph/graph'
import { annotationsOf, boxOf } from '../model/annotations'
import { itemSet } from '../model/items'
import { useDraft } from '../stores/draft'
import { boxStyle } from './viewport'

defineProps<{ graph: Graph }>()
const draft = useDraft()
</script>

<template>
  <div
    v-for="each in annotationsOf(graph)"
    :key="each.id"
    class="annotation"
    :class="[graph.notes?.includes(each) ? 'note' : 'frame', { selected: draft.selected.annotations.has(each.id) }]"
    :style="boxStyle(boxOf(each))"
    :data-annotation="each.id"
    role="note"
    tabindex="0"
    @mousedown.prevent
    @focus="draft.select(itemSet([], [each.id]))"
  >
    <p>{{ each.text }}</p>
    <span class="corner" />
  </div>
</template>

<style scoped>
.annotation {
  position: absolute;
  overflow: hidden;
  border: 1px solid var(--line-strong);
  border-radius: 8px;
  outline: none;
  cursor: grab;
}
.selected {
  border-color: var(--accent);
  box-shadow: 0 0 0 1.5px var(--accent);
}
p {
  padding: 4px 10px;
  overflow-wrap: anywhere;
  pointer-events: auto;
}
.note {
  z-index: 1;
  background: var(--note);
  white-space: pre-wrap;
}
/* A drag inside a frame pans the canvas. The frame itself is dragged by its title. */
.frame {
  pointer-events: none;
}
.frame::before {
  content: '';
  position: absolute;
  inset: 0;
  z-index: -1;
  background: color-mix(in srgb, var(--accent) 8%, transparent);
}
/* The title lies above the nodes, which could otherwise cover it. */
.frame p {
  position: relative;
  z-index: 3;
  width: fit-content;
  min-width: 60px;
  height: 26px;
  border-radius: 0 0 8px;
  background: color-mix(in srgb, var(--accent) 20%, var(--canvas));
  font-weight: 600;
  white-space: nowrap;
}
.corner {
  position: absolute;
  right: 0;
  bottom: 0;
  width: 16px;
  height: 16px;
  background: linear-gradient(135deg, transparent 55%, var(--line-strong) 55%);
  cursor: nwse-resize;
  pointer-events: auto;
}
</style>
